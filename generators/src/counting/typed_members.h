#pragma once

#include "code_typer.h"

namespace closurecheck::detail {

/// Goes through the typed members of one size, by writing every code and backing off at a clash.
class TypedMembers {
 public:
  TypedMembers(const Family& family, Size size);

  /// Moves to the next member, and says whether there was one.
  bool advance();
  Value current() const;

 private:
  /// One mark of the code, with all that is needed to try the next in its place.
  struct Choice {
    CodeTyper::Mark before;
    Size sizeLeft;
    std::uint32_t tried = 0;
    std::uint64_t mark = 0;
  };

  bool chooseNextMark(Choice& choice) const;

  Family family_;
  CodeTyper typer_;
  std::vector<Choice> choices_;
};

/// Throws LimitExceeded where counting would take more than a few minutes.
std::uint64_t countTyped(const Family& family, Size size, const Progress& progress);

}  // namespace closurecheck::detail
