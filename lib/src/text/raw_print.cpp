#include "closurecheck/detail/raw_print.h"

#include <array>
#include <charconv>
#include <utility>

namespace closurecheck::detail {
namespace {

/// Punctuation, then perhaps a term, or the rest of an environment.
struct RawPiece {
  std::string_view text;
  const Term* term = nullptr;
  const Environment* entries = nullptr;
};

class RawPrinter {
 public:
  void print(const Closure& closure, void (*write)(std::string_view)) {
    write_ = write;
    open(closure);
    while (waiting_ > 0) {
      const RawPiece piece = pieces_[--waiting_];
      put(piece.text);
      if (waiting_ + mostAddedAtOnce > pieces_.size()) {
        put("...");
      } else if (piece.term != nullptr) {
        open(*piece.term);
      } else if (piece.entries != nullptr && !piece.entries->empty()) {
        const Environment& rest = piece.entries->rest();
        push({rest.empty() ? "" : ", ", nullptr, &rest});
        open(piece.entries->front());
      }
    }
    flush();
  }

 private:
  static constexpr std::size_t mostAddedAtOnce = 4;

  void open(const Closure& closure) {
    push({"]>"});
    push({", [", nullptr, &closure.environment()});
    push({"<", &closure.term()});
  }

  void open(const Term& term) {
    if (term.isAbstraction()) return push({"\\", &term.body()});
    if (term.isIndex()) {
      std::array<char, 20> digits{};
      return put({digits.data(), std::to_chars(digits.begin(), digits.end(), term.index()).ptr});
    }
    const bool wrapsArgument = !term.argument().isIndex();
    push({wrapsArgument ? ")" : ""});
    push({wrapsArgument ? " (" : " ", &term.argument()});
    if (term.isRedex()) push({")"});
    push({term.isRedex() ? "(" : "", &term.function()});
  }

  void push(const RawPiece& piece) { pieces_[waiting_++] = piece; }

  void put(std::string_view text) {
    if (used_ + text.size() > buffer_.size()) flush();
    used_ += text.copy(buffer_.data() + used_, text.size());
  }

  void flush() { write_({buffer_.data(), std::exchange(used_, 0)}); }

  std::array<RawPiece, 1 << 16> pieces_{};
  std::size_t waiting_ = 0;
  std::array<char, 4096> buffer_{};
  std::size_t used_ = 0;
  void (*write_)(std::string_view) = nullptr;
};

constinit RawPrinter rawPrinter;

}  // namespace

void printWithoutAllocating(const Closure& closure, void (*write)(std::string_view)) {
  rawPrinter.print(closure, write);
}

}  // namespace closurecheck::detail
