#pragma once

#include "parsers.h"

namespace closurecheck::detail {

/// The two readings of one value's text, if its writer may have meant the compact one.
std::optional<Ambiguity> ambiguityOf(std::string_view text, const Reading& reading,
                                     const ParseOptions& options);

}  // namespace closurecheck::detail
