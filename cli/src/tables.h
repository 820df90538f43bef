#pragma once

#include "results.h"

namespace closurecheck::cli {

/// A heading, then a line for each size.
using Cells = std::vector<std::vector<std::string>>;

/// The table for people, which the text and the page share.
Cells cellsOf(const Series& series);

std::string toText(const std::vector<Series>& table);
/// A line for each size and measure.
std::string toCsv(const std::vector<Series>& table);

}  // namespace closurecheck::cli
