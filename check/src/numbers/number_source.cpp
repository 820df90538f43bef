#include "number_source.h"

#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/live.h"
#include "closurecheck/sampling.h"
#include "closures/case_source.h"

namespace closurecheck::detail {
namespace number_mix {
namespace {

/// The places in each round of slots that hold the smallest cases, the edges and the uniform ones.
/// The others hold questions to live terms.
constexpr std::uint64_t placeOfSmall = 0;
constexpr std::array<std::uint64_t, 2> placesOfEdges{4, 9};
constexpr std::uint64_t placeOfUniform = 6;

constexpr Size sizeOfDraft = 200;
/// Drafts are written for each of these, since the machine may have any strategy.
constexpr std::array strategiesOfDrafts{Strategy::CallByValue, Strategy::CallByValue,
                                        Strategy::WeakHead, Strategy::StrongCallByValue};
constexpr double closedShare = 0.8;
constexpr Size largestUniform = 60;
constexpr double wideShare = 0.12;
/// Drafts with free variables have literals all through them, and not only at the end.
constexpr Index freeVariablesOfDraft = 4;
constexpr Size deepestQuestion = 5;
constexpr std::uint64_t mostStepsOfQuestion = 3000;

/// One question shows one path through a term, so most cases ask several.
constexpr double shareOfJoint = 0.9;
constexpr std::size_t mostJoined = 5;

/// Each case with names has many spellings, so fewer of those can be tried.
constexpr Size mostNodesOfSmall = 11;
constexpr Size mostNodesOfSmallWithNames = 9;

template <Term (*shape)(Size)>
Closure bare(Size width) {
  return Closure(shape(width));
}

struct EdgeRow {
  Closure (*shape)(Size width);
  Size mostPower;
};

constexpr Size leastPower = 8;
constexpr Size usualPower = 256;
constexpr Size farPower = 4096;

/// In the first two every position bears on the answer.
constexpr std::array edgeRows{
    EdgeRow{asWideAs<argumentsCalled>, usualPower}, EdgeRow{asWideAs<entriesCalled>, usualPower},
    EdgeRow{bare<numeric::longCall>, farPower},     EdgeRow{bare<numeric::manyLets>, farPower},
    EdgeRow{bare<numeric::deepCalls>, usualPower},  EdgeRow{bare<numeric::deepRedexes>, farPower}};

}  // namespace
}  // namespace number_mix

NumberSource::NumberSource(const DrawOptions& draws, NumberClass numbers, bool hasNames)
    : draws_(draws),
      numbers_(numbers),
      small_(numbers.isTyped,
             hasNames ? number_mix::mostNodesOfSmallWithNames : number_mix::mostNodesOfSmall) {
  for (const int offset : {1, 0, -1}) {
    for (Size power = number_mix::leastPower; power <= number_mix::farPower; power *= 2) {
      for (const auto& [shape, mostPower] : number_mix::edgeRows) {
        if (power <= mostPower && (draws.goesFar || power < draws.maxDepth))
          edges_.push_back({shape, power + offset});
      }
    }
  }
}

std::optional<ClosureCase> NumberSource::edgeAt(std::uint64_t number, Random& random) const {
  if (number >= edges_.size()) return std::nullopt;
  const auto [shape, width] = edges_[number];
  const Closure closure = withTypeIn(draws_.domain.scope, shape(width));
  const std::optional<Term> asked =
      questionTo(entriesAsRedexes(closure, true), 0, numbers_, unbounded, random);
  if (!asked) return std::nullopt;
  return ClosureCase(Closure(*asked), Generator::Live, width);
}

Closure NumberSource::draft(bool isUniform, unsigned halvings, Random& random) const {
  const Strategy strategy = random.among(number_mix::strategiesOfDrafts);
  const bool isClosed = strategy == Strategy::CallByValue || random.chance(number_mix::closedShare);
  const Scope scope =
      Scope::open(isClosed ? 0 : number_mix::freeVariablesOfDraft).typed(numbers_.isTyped);
  if (isUniform) {
    const Size largest = numbers_.isTyped ? largestQuickTypedSample : number_mix::largestUniform;
    return toClosure(
        sampleUpTo({ValueKind::Term, scope}, std::max<Size>(largest >> halvings, 2), random));
  }
  return sampleLive(
      {.domain = {scope, strategy == Strategy::CallByValue ? Entries::Values : Entries::Any},
       .size = number_mix::sizeOfDraft >> halvings,
       .wideShare = number_mix::wideShare,
       .maxDepth = draws_.maxDepth >> halvings,
       .strategy = strategy},
      random);
}

std::optional<Term> NumberSource::ask(const Term& term, Random& random) const {
  // A draft has no operations, so its free variable 0 is no operator.
  const auto question = [&] {
    return questionTo(term, random.below(number_mix::deepestQuestion + 1), {numbers_.isTyped},
                      number_mix::mostStepsOfQuestion, random);
  };
  std::optional<Term> first = question();
  if (!first || !term.isClosed() || !random.chance(number_mix::shareOfJoint)) return first;
  std::vector questions{*first};
  for (std::size_t more = random.between(1, number_mix::mostJoined - 1); more > 0; --more)
    questions.push_back(question().value_or(*first));
  const Term joint = jointQuestion(term, questions, numbers_.hasOperator, random);
  // Some order may run an inner question many times over.
  return surveyOf(joint, number_mix::mostStepsOfQuestion) ? joint : first;
}

ClosureCase NumberSource::questionAt(std::uint64_t slot, unsigned halvings, Random& random) const {
  const bool isUniform =
      draws_.generator == Generator::Uniform ||
      (draws_.generator != Generator::Live && slot % period == number_mix::placeOfUniform);
  while (true) {
    const Closure drafted = draft(isUniform, halvings, random);
    if (const std::optional<Term> asked = ask(entriesAsRedexes(drafted, random.flip()), random))
      return ClosureCase(Closure(*asked), isUniform ? Generator::Uniform : Generator::Live);
  }
}

std::optional<ClosureCase> NumberSource::at(std::uint64_t slot, unsigned halvings) const {
  using number_mix::placesOfEdges;
  if (halvings > CaseSource::mostHalvings) return std::nullopt;
  Random random(draws_.seed, slot);
  if (std::optional<ClosureCase> loop = longRunOf(draws_, slot, halvings, random)) return loop;
  const bool isMixed = draws_.generator == Generator::All;
  if (draws_.generator == Generator::Exhaustive ||
      (isMixed && slot % period == number_mix::placeOfSmall)) {
    if (const std::optional<Term> small = small_.at(isMixed ? slot / period : slot))
      return halvings == 0 ? std::optional(ClosureCase(Closure(*small), Generator::Exhaustive))
                           : std::nullopt;
  }
  const auto* place = std::find(placesOfEdges.begin(), placesOfEdges.end(), slot % period);
  if (isMixed && halvings == 0 && place != placesOfEdges.end()) {
    const std::uint64_t number =
        slot / period * placesOfEdges.size() + (place - placesOfEdges.begin());
    if (std::optional<ClosureCase> edge = edgeAt(number, random)) return edge;
  }
  return questionAt(slot, halvings, random);
}

}  // namespace closurecheck::detail
