#pragma once

#include <string>
#include <vector>

namespace closurecheck::cli {

/// A value, and the band around it.
struct Dot {
  double x;
  double y;
  double low = y;
  double high = y;
};

struct Curve {
  std::vector<Dot> dots;
  std::size_t colour;
  bool dashed = false;
};

/// Colours that readers with any kind of colour vision can tell apart, after Okabe and Ito.
std::string colour(std::size_t number);

/// A line plot as SVG. An axis is logarithmic when its values are positive and span a wide range.
std::string plot(const std::vector<Curve>& curves, const std::string& xLabel,
                 const std::string& yLabel);

}  // namespace closurecheck::cli
