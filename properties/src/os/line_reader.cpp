#include <unistd.h>

#include <cerrno>

#include "closurecheck/detail/files.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {

bool LineReader::fill() {
  ssize_t count = 0;
  do {
    count = read(descriptor_, buffer_.data(), buffer_.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) throwSystemError("cannot read a line");
  unread_ = {buffer_.data(), static_cast<std::size_t>(count)};
  return count > 0;
}

std::optional<std::string> LineReader::next() {
  std::string line;
  std::size_t length = 0;
  bool fits = true;
  bool isWhole = false;
  while (!isWhole && (!unread_.empty() || fill())) {
    const std::string_view piece = unread_.substr(0, unread_.find('\n'));
    isWhole = piece.size() < unread_.size();
    unread_.remove_prefix(piece.size() + (isWhole ? 1 : 0));
    length += piece.size();
    fits = fits && length <= longestText;
    try {
      if (fits) line += piece;
    } catch (const std::bad_alloc&) {
      fits = false;
    }
    if (!fits) std::string().swap(line);
  }
  if (fits) return isWhole || length > 0 ? std::optional(std::move(line)) : std::nullopt;
  const std::string what = "a line of " + std::to_string(length) + " bytes ";
  if (length <= longestText) throw LimitExceeded(Limit::Memory, what + "does not fit in memory");
  throw LimitExceeded(Limit::Fixed, what + "is past the fixed limit of " +
                                        std::to_string(longestText) + " bytes for one input");
}

}  // namespace closurecheck::detail
