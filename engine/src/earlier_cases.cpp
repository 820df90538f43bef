// Minimising a failure that needs earlier cases. Each case in turn is shrunk, while the others
// stay.

#include "minimiser.h"
#include "reproduce.h"
#include "shrinking.h"

namespace closurecheck::detail {
namespace {

/// That the last case fails in a fresh machine, if a candidate takes one place in the sequence.
class SequencePredicate final : public Predicate {
 public:
  /// The place after all earlier cases is that of the last.
  SequencePredicate(const Reproduction& found, std::size_t place, Subject& subject,
                    const Extent& bounds)
      : earlier_(found.earlier),
        last_(found.trial),
        place_(place),
        subject_(subject),
        bounds_(bounds) {}

  std::optional<Trial> test(const CasePtr& candidate) override {
    Trial own = last_.kind->expect(candidate);
    return own.isWithin(bounds_) ? std::optional(confirm(own)) : std::nullopt;
  }

  /// An earlier case is given the outcome of the last.
  Trial confirm(const Trial& candidate) override {
    const Moment until = last_.failure().moment;
    if (place_ == earlier_.size()) return subject_.askAfter(earlier_, candidate, until);
    earlier_[place_] = candidate.asked;
    const Trial last = subject_.askAfter(earlier_, last_, until);
    return {.kind = last.kind,
            .asked = candidate.asked,
            .expected = candidate.expected,
            .outcome = last.outcome,
            .reply = last.reply};
  }

  std::uint64_t cost() const override { return subject_.cost(); }

 private:
  std::vector<CasePtr> earlier_;
  Trial last_;
  std::size_t place_;
  Subject& subject_;
  Extent bounds_;
};

}  // namespace

void minimiseSequence(Witness& witness, Subject& subject, const Settings& settings,
                      const Extent& bounds, const ShrinkClock& clock) {
  // Where more are needed, it is their number that counts.
  constexpr std::size_t mostEarlier = 12;
  if (witness.trial.timedOut() || witness.wasStored) return;
  subject.guardAsFor(witness.trial);
  const std::size_t count = witness.earlier.size();
  const std::size_t places = count <= mostEarlier ? count + 1 : 1;
  for (std::size_t done = 0; done < places; ++done) {
    const std::size_t place = count - done;
    SequencePredicate predicate(witness, place, subject, bounds);
    Trial smallest = place == count
                         ? witness.trial
                         : predicate.confirm(witness.trial.kind->expect(witness.earlier[place]));
    if (!smallest.failed()) continue;
    // Each place has its share of the time, and what the ones before have left.
    const double share =
        ShrinkClock::proof * static_cast<double>(done + 1) / static_cast<double>(places);
    Shrinking shrinking{smallest, predicate, settings};
    if (!descend(shrinking, {Likeness::Kind, clock.upTo(share)})) witness.isCutShort = true;
    std::vector<CasePtr> earlier = witness.earlier;
    if (place < count) earlier[place] = smallest.asked;
    const Trial last = subject.askAfter(earlier, place == count ? smallest : witness.trial,
                                        smallest.failure().moment);
    if (!last.failed()) continue;
    witness.earlier = std::move(earlier);
    witness.trial = last;
  }
  if (const std::optional<Reproduction> alone = reproduceAlone({witness.trial}, subject))
    static_cast<Reproduction&>(witness) = *alone;
}

}  // namespace closurecheck::detail
