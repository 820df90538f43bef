#pragma once

#include <string>
#include <vector>

#include "subject.h"

namespace closurecheck::detail {

/// A program that speaks the line protocol.
Subjects commandSubjects(const std::vector<std::string>& command);

}  // namespace closurecheck::detail
