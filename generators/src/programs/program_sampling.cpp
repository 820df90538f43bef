#include <bit>

#include "closurecheck/detail/program_checks.h"
#include "drafter.h"
#include "helpers.h"

namespace closurecheck {
namespace programs::detail {
namespace {

/// A larger program is put together from drafts, since one bad line would cost it all.
constexpr Size largestDraft = 200;

std::optional<Sample> fitSample(Node body, const ProgramOptions& options, Size size, bool isWide) {
  // A draft that takes more is mostly one that does not end.
  constexpr std::uint64_t stepsForNode = 20;
  constexpr std::size_t usualNesting = 150;
  constexpr std::uint64_t stepsForWidth = 4'000;
  try {
    Sample sample{Program(std::move(body)), {}};
    const std::uint64_t fuel = stepsForNode * sample.program.size();
    sample.run = isWide ? execute(sample.program, fuel + stepsForWidth * options.width)
                        : execute(sample.program, fuel, usualNesting);
    const bool isNear = isWide || sample.program.size() <= 2 * size;
    if (sample.run->finished() && !sample.run->output.empty() && isNear) return sample;
  } catch (const Flaw&) {
    // The types of a function that never gets a value are a guess, which other guesses can spoil.
  }
  return std::nullopt;
}

Sample sampleDraft(const ProgramOptions& options, Size size, std::optional<WidePart> wide,
                   Random& random) {
  for (unsigned dropped = 0;; ++dropped) {
    Node body = Drafter(options, random).program(static_cast<int>(size), wide);
    std::optional<Sample> sample = fitSample(std::move(body), options, size, wide.has_value());
    if (!sample) continue;
    sample->dropped = dropped;
    return std::move(*sample);
  }
}

/// In a scope of its own, so that the locals of the whole stay few.
Node asSection(const Program& section, Features without) {
  if (!without.has(Feature::Blocks)) return node(Form::Block, section.body());
  const auto unused = static_cast<Identity>(section.variables().size());
  Node function = node(Form::Function, node(Form::Parameter, unused), section.body(), number(0));
  return node(Form::Do, node(Form::Call, std::move(function), number(0)));
}

}  // namespace

void validate(const ProgramOptions& options) {
  const auto require = [](Size value, Size least, Size most, const std::string& what) {
    if (value >= least && value <= most) return;
    throw InvalidArgument("the " + what + " of a program must be from " + std::to_string(least) +
                          " to " + std::to_string(most) + ", not " + std::to_string(value));
  };
  require(options.size, 1, largestSample, "size");
  require(options.width, narrowestSample, widestSample, "width");
  if (!(options.wideShare >= 0 && options.wideShare <= 1))
    throw InvalidArgument("the share of wide programs must be from 0 to 1, not " +
                          std::to_string(options.wideShare));
}

std::optional<WidePart> drawWidePart(const ProgramOptions& options, Random& random) {
  constexpr Size halvings = 5;
  if (!random.chance(options.wideShare)) return std::nullopt;
  const auto kind = static_cast<Wide>(random.below(wideKinds));
  const Size power =
      std::max(std::bit_floor(options.width) >> random.below(halvings), narrowestSample);
  const Size near = random.chance(odds::sometimes) ? options.width : power + random.below(4) - 1;
  return WidePart{kind, std::clamp(near, narrowestSample, options.width)};
}

bool allowsStyles(const ProgramOptions& options) {
  const Features needed{Feature::Arity, Feature::Blocks};
  return (leftOutBy(options) & needed).empty();
}

Sample sampleIn(Style style, const ProgramOptions& options, Random& random) {
  if (style == Style::Usual) return sampleWith(options, std::nullopt, random);
  for (;;) {
    Node body =
        (style == Style::Helpers ? draftHelpers : draftNamesakes)(leftOutBy(options), random);
    if (std::optional<Sample> sample = fitSample(std::move(body), options, options.size, false))
      return std::move(*sample);
  }
}

Sample sampleWith(const ProgramOptions& options, std::optional<WidePart> wide, Random& random) {
  if (options.size <= largestDraft) return sampleDraft(options, options.size, wide, random);
  Node body;
  unsigned dropped = 0;
  for (Size size = 0; size < options.size; wide.reset()) {
    const Size room = std::min<Size>(ProgramOptions().size, options.size - size);
    const Sample section = sampleDraft(options, room, wide, random);
    body.parts.push_back(asSection(section.program, leftOutBy(options)));
    size += wide ? room : section.program.size() + 1;
    dropped += section.dropped;
  }
  // Its sections have their types.
  return {
      Program::untyped(options.pure ? purified(std::move(body)) : std::move(body)), {}, dropped};
}

}  // namespace programs::detail

Program sampleProgram(const ProgramOptions& options, Random& random) {
  programs::detail::validate(options);
  const auto wide = programs::detail::drawWidePart(options, random);
  return programs::detail::sampleWith(options, wide, random).program;
}

}  // namespace closurecheck
