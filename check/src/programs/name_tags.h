#pragma once

#include "closurecheck/program_text.h"

namespace closurecheck::detail {

/// Carries the names of a program through shrinking, in the upper half of each binder's tag.
class NameTags {
 public:
  explicit NameTags(programs::VariableNames names) : names_(std::move(names)) {}

  /// For the program that has these names. It keeps the lower half of each tag.
  Program tagged(const Program& program) const;
  /// For a program that was made from that one. Empty if that had no names.
  programs::VariableNames namesOf(const Program& program) const;

 private:
  programs::VariableNames names_;
};

}  // namespace closurecheck::detail
