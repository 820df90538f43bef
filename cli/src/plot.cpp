#include "plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "markup.h"

namespace closurecheck::cli {
namespace {

constexpr double left = 62;
constexpr double right = 485;
constexpr double top = 10;
constexpr double bottom = 240;

class Axis {
 public:
  Axis(const std::vector<double>& values, double from, double to) : from_(from), to_(to) {
    const double least = values.empty() ? 0 : *std::min_element(values.begin(), values.end());
    const double most = values.empty() ? 0 : *std::max_element(values.begin(), values.end());
    isLog_ = least > 0 && most / least > 40;
    if (isLog_) {
      low_ = std::floor(std::log10(least));
      high_ = std::ceil(std::log10(most));
      return;
    }
    const double rough = (most > 0 ? most : 1) / 5;
    step_ = std::pow(10, std::floor(std::log10(rough)));
    step_ *= rough > 5 * step_ ? 10 : rough > 2 * step_ ? 5 : rough > step_ ? 2 : 1;
    high_ = std::max(1.0, std::ceil(most / step_)) * step_;
  }

  double place(double value) const {
    const double scaled = isLog_ ? std::log10(std::max(value, 1e-300)) : value;
    return from_ + std::clamp((scaled - low_) / (high_ - low_), 0.0, 1.0) * (to_ - from_);
  }

  std::vector<double> ticks() const {
    std::vector<double> values(static_cast<std::size_t>(std::lround((high_ - low_) / step_)) + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double at = low_ + static_cast<double>(i) * step_;
      values[i] = isLog_ ? std::pow(10, at) : at;
    }
    return values;
  }

  std::string title(const std::string& label) const {
    return escaped(isLog_ ? label + " (log scale)" : label);
  }

 private:
  double from_;
  double to_;
  bool isLog_;
  double low_ = 0;
  double high_;
  double step_ = 1;
};

std::string drawn(const Curve& curve, const Axis& x, const Axis& y) {
  std::string line;
  std::string upper;
  std::string lower;
  std::string marks;
  const auto point = [&](double across, double up) {
    return fmt::format("{:.1f},{:.1f} ", x.place(across), y.place(up));
  };
  for (const Dot& dot : curve.dots) {
    line += point(dot.x, dot.y);
    upper += point(dot.x, dot.high);
    lower.insert(0, point(dot.x, dot.low));
    marks += fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"><title>{:g}: {:.4g}</title></circle>)",
        x.place(dot.x), y.place(dot.y), curve.dashed ? 1.5 : 2.5, dot.x, dot.y);
  }
  // Earlier curves are wider, so that one with the same values still shows from under a later one.
  const double width = std::array{5.0, 3.0, 1.5}.at(std::min<std::size_t>(curve.colour, 2));
  return fmt::format(
      R"(<g fill="{0}"><polygon points="{1}{2}" opacity=".18"/>)"
      R"(<polyline points="{3}" fill="none" stroke="{0}" {4}/>{5}</g>)",
      colour(curve.colour), upper, lower, line,
      curve.dashed ? R"(stroke-dasharray="4 3")" : fmt::format(R"(stroke-width="{}")", width),
      marks);
}

}  // namespace

std::string colour(std::size_t number) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#555555", "#8f8400"};
  return colours.at(number % colours.size());
}

std::string plot(const std::vector<Curve>& curves, const std::string& xLabel,
                 const std::string& yLabel) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Curve& curve : curves) {
    for (const Dot& dot : curve.dots) {
      xs.push_back(dot.x);
      ys.insert(ys.end(), {dot.y, dot.high});
    }
  }
  const Axis x(xs, left, right);
  const Axis y(ys, bottom, top);
  std::string svg = fmt::format(
      R"(<svg viewBox="0 0 505 285" role="img" aria-label="{} against {}" font-size="12" text-anchor="middle">)",
      escaped(yLabel), escaped(xLabel));
  for (const double tick : x.ticks()) {
    svg += fmt::format(
        R"(<path d="M{0:.1f} {1}V{2}" stroke="#e4e4e4"/><text x="{0:.1f}" y="{3}">{4:g}</text>)",
        x.place(tick), top, bottom, bottom + 16, tick);
  }
  for (const double tick : y.ticks()) {
    svg += fmt::format(
        R"(<path d="M{1} {0:.1f}H{2}" stroke="#e4e4e4"/><text x="{3}" y="{0:.1f}" dy="4" text-anchor="end">{4:g}</text>)",
        y.place(tick), left, right, left - 6, tick);
  }
  svg += fmt::format(
      R"svg(<text x="{}" y="278">{}</text><text transform="translate(12 {}) rotate(-90)">{}</text>)svg",
      (left + right) / 2, x.title(xLabel), (top + bottom) / 2, y.title(yLabel));
  for (const Curve& curve : curves) svg += drawn(curve, x, y);
  return svg + "</svg>";
}

}  // namespace closurecheck::cli
