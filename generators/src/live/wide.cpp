#include "wide.h"

#include <array>
#include <bit>

#include "closurecheck/parse.h"
#include "writer.h"

namespace closurecheck::detail {
namespace {

using Role = LiveWriter::Role;

Term under(Size binders, Term body) {
  for (; binders > 0; --binders) body = Term::lam(std::move(body));
  return body;
}

class WideWriter {
 public:
  WideWriter(const LiveOptions& options, Random& random)
      : options_(options),
        random_(random),
        writer_(options.domain, random),
        offset_(random.below(7)) {
    // What passes a large threshold passes the small ones too, so the largest comes most often.
    const Size largest =
        std::bit_floor(std::max<Size>(saturatingSubtract(options.maxDepth, 24), 2));
    const Size threshold =
        random.chance(0.7)
            ? largest
            : std::min(largest, Size{8} << random.below(std::bit_width(largest / 16 + 1)));
    width_ = threshold + random.among(std::array<Size, 7>{0, 1, 1, 2, 3, 5, 7});
  }

  Closure write() {
    const bool hasEntries = options_.domain.entries != Entries::None;
    switch (random_.below(10)) {
      case 0:
      case 1: return hasEntries ? longEnvironment() : manyArguments();
      case 2: return manyArguments();
      case 3:
      case 7: return longSpine();
      case 4: return hasEntries && random_.chance(0.6) ? nestedEntries() : manySteps();
      case 5:
      case 6: return deepBinders();
      default: return largeIndices();
    }
  }

 private:
  /// Small values that tell positions apart. There are seven, so no power of two maps one to
  /// itself.
  Term marker(Size position) const {
    static const std::array markers{
        parseTerm(R"(\0)"),   parseTerm(R"(\\0)"),  parseTerm(R"(\\1)"),  parseTerm(R"(\\\0)"),
        parseTerm(R"(\\\1)"), parseTerm(R"(\\\2)"), parseTerm(R"(\\0 1)")};
    return markers[(position + offset_) % markers.size()];
  }

  /// A term whose result shows what some of the `bound` variables stand for.
  Term probe(Index bound) {
    if (random_.chance(0.2)) return writer_.term(random_.between(3, 10), bound, Role::Head);
    if (random_.chance(0.3)) return Term::var(bound - 1 - random_.below(std::min<Index>(bound, 2)));
    Term tuple = Term::app(Term(), Term::var(bound));
    if (bound < 80 && random_.chance(0.5)) {
      for (Index i = 1; i < bound; ++i) tuple = Term::app(tuple, Term::var(i));
    }
    for (Size i = random_.between(2, 12); i > 0; --i)
      tuple = Term::app(tuple, writer_.variable(bound + 1));
    return Term::lam(tuple);
  }

  Term withMarkers(Term head, Size count) const {
    for (Size i = 0; i < count; ++i) head = Term::app(std::move(head), marker(i));
    return head;
  }

  Closure longEnvironment() {
    Environment entries;
    for (Size i = 0; i < width_; ++i) {
      entries = {i < 3 && random_.chance(0.3) ? writer_.entry(4) : Closure(marker(i)),
                 std::move(entries)};
    }
    return {probe(width_), std::move(entries)};
  }

  Closure manyArguments() {
    // A free index would have the oracle rebuild every binder at every step.
    if (width_ > 32) writer_.avoidFree();
    const Term function = under(width_, probe(width_));
    return Closure(withMarkers(function, width_ + random_.among(std::array{0, 1, 1, 1, 2}) - 1));
  }

  Closure longSpine() {
    const Term spine = withMarkers(Term(), width_);
    if (options_.domain.scope == Scope::closed() || random_.chance(0.3)) {
      return Closure(Term::app(under(2, Term::app(spine, Term::var(1))), marker(0)));
    }
    return Closure(random_.chance(0.5) ? spine : Term::app(Term::lam(spine), Term()));
  }

  Closure nestedEntries() {
    const bool values = options_.domain.entries == Entries::Values;
    const Term link = values || random_.chance(0.3) ? Term::lam(Term::var(1)) : Term();
    Closure chain = writer_.entry(4);
    for (Size i = 0; i < width_; ++i) chain = Closure(link, Environment(chain, Environment()));
    return chain;
  }

  Closure manySteps() {
    const Term identity = Term::lam(Term());
    const bool nested = random_.chance(0.5);
    Term chain = nested ? writer_.term(5, 0, Role::Value) : identity;
    for (Size i = 0; i < width_; ++i) {
      chain =
          nested ? Term::app(identity, std::move(chain)) : Term::app(std::move(chain), identity);
    }
    return Closure(nested ? chain : Term::app(chain, writer_.term(5, 0, Role::Value)));
  }

  /// A value, open where it can be, is carried under many binders.
  Closure deepBinders() {
    const Term body = under(width_, probe(width_ + 1));
    const bool closed = options_.domain.scope == Scope::closed();
    const Term open = random_.chance(0.5) ? Term() : Term::lam(Term::app(Term(), Term::var(1)));
    if (closed && random_.chance(0.5)) return Closure(Term::lam(Term::app(Term::lam(body), open)));
    const Term value = closed || options_.domain.entries == Entries::Values ? marker(0) : open;
    if (options_.domain.entries == Entries::None || random_.chance(0.5)) {
      return Closure(Term::app(Term::lam(body), value));
    }
    return {body, Environment(Closure(value), Environment())};
  }

  Closure largeIndices() {
    const Index room =
        std::min({options_.maxIndex, saturatingSubtract(options_.domain.scope.bound(), 3),
                  largestIndex / 4});
    if (room < 8) return deepBinders();
    const Index largest = std::bit_floor(room);
    const Index power =
        random_.chance(0.6) ? largest : largest >> random_.below(std::bit_width(largest) - 3);
    writer_.freeFrom(power - 1);
    return writer_.closure(random_.between(4, 16));
  }

  const LiveOptions& options_;
  Random& random_;
  LiveWriter writer_;
  Size offset_;
  Size width_ = 0;
};

}  // namespace

Closure sampleWide(const LiveOptions& options, Random& random) {
  return WideWriter(options, random).write();
}

}  // namespace closurecheck::detail
