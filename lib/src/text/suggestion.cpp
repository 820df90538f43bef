#include <algorithm>
#include <cctype>
#include <numeric>

#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

/// Insertions, deletions, changes and swaps of neighbours. The case of a letter is free.
std::size_t slipsBetween(std::string_view typed, std::string_view known) {
  const auto isSame = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(typed[i - 1])) ==
           std::tolower(static_cast<unsigned char>(known[j - 1]));
  };
  std::vector slips(typed.size() + 1, std::vector<std::size_t>(known.size() + 1));
  std::iota(slips[0].begin(), slips[0].end(), 0);
  for (std::size_t i = 1; i <= typed.size(); ++i) {
    slips[i][0] = i;
    for (std::size_t j = 1; j <= known.size(); ++j) {
      slips[i][j] = std::min(
          {slips[i - 1][j] + 1, slips[i][j - 1] + 1, slips[i - 1][j - 1] + (isSame(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && isSame(i, j - 1) && isSame(i - 1, j))
        slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
    }
  }
  return slips.back().back();
}

}  // namespace

std::string didYouMean(std::string_view typed, const std::vector<std::string>& known) {
  constexpr std::size_t longestWord = 40;
  constexpr std::size_t lettersForSlip = 4;
  if (typed.size() > longestWord) return "";
  const std::size_t allowed = 1 + typed.size() / (lettersForSlip + 2);
  std::size_t fewest = allowed + 1;
  std::string nearest;
  for (const std::string& word : known) {
    const bool isPart =
        typed.size() >= lettersForSlip && (word.starts_with(typed) || word.ends_with(typed));
    const std::size_t slips = std::min(slipsBetween(typed, word), isPart ? allowed : fewest);
    if (slips >= fewest) continue;
    fewest = slips;
    nearest = word;
  }
  return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

void refuseChoice(const std::string& option, const std::string& text,
                  const std::vector<std::string>& names) {
  throw InvalidArgument(option + " takes one of " + joined(names, ", ") + ", not '" + text + "'" +
                        didYouMean(text, names));
}

std::size_t readChoice(const std::string& option, const std::string& text,
                       const std::vector<std::string>& names) {
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) refuseChoice(option, text, names);
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace closurecheck::detail
