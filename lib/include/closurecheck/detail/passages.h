#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/errors.h"

namespace closurecheck::detail {

/// The text of one case of a file, with the comment on its last line if there is one, and with
/// a note on spelling that stands on the next.
struct Passage {
  std::string_view text;
  std::size_t line;
};

/// Whether a text without comments could be a case in binary lambda calculus.
bool looksLikeBits(std::string_view text);

/// A comment that starts like this, and goes on as below, says how a stored case is written.
inline constexpr std::string_view spellingNote = " -- spelling ";

/// The words of the first such note in a text; none if it has no note. The first word is a number,
/// an idiom, a way of shadowing or `names`, which tells a note from a user's remark on spelling.
std::vector<std::string> spellingNoteIn(std::string_view text);

/// Splits a text where the readers of closures and of programs end a case. Throws ParseError, also
/// for a note on spelling that belongs to no case.
std::vector<Passage> passagesOf(std::string_view text, const std::string& file);

}  // namespace closurecheck::detail
