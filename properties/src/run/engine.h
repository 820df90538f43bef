#pragma once

#include "subject/subject.h"

namespace closurecheck::detail {

/// The one engine behind every check: searches, reproduces, shrinks, proves and explains.
/// `hasSyntax` says whether the subjects read and write text in the options' syntax.
Report runCheck(const Subjects& subjects, const CheckOptions& given, bool hasSyntax);

}  // namespace closurecheck::detail
