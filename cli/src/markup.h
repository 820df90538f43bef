#pragma once

#include "results.h"

namespace closurecheck::cli {

/// Any bytes, as text for XML or HTML content or a quoted attribute.
std::string escaped(const std::string& text);

std::string toJunit(const std::vector<Part>& parts);

/// One page that needs no other file and no script.
std::string toHtml(const std::vector<Series>& table);

}  // namespace closurecheck::cli
