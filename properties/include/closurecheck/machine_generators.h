#pragma once

// Generators of machine states and λυ-terms.

#include <gmpxx.h>

#include "closurecheck/arbitrary.h"
#include "closurecheck/krivine.h"
#include "closurecheck/u_state.h"
#include "closurecheck/upsilon_term.h"

namespace closurecheck {

/// The largest size of λυ-term that is counted or sampled.
inline constexpr Size largestUpsilonSize = 500;

/// The number of λυ-terms of a size. Throws LimitExceeded past `largestUpsilonSize`.
mpz_class countUpsilonTerms(Size size);

/// An exactly uniform λυ-term of a positive size. Throws LimitExceeded past `largestUpsilonSize`.
UpsilonTerm sampleUpsilonTerm(Size size, Random& random);

/// Lazy, deterministic and terminating shrinks.
rc::Seq<KrivineState> shrinks(const KrivineState& state, Scope scope = {});
rc::Seq<UState> shrinks(const UState& state);
rc::Seq<UpsilonTerm> shrinks(const UpsilonTerm& term);

namespace gen {

/// Picks a size up to RapidCheck's, and is uniform among the states of that size.
rc::Gen<KrivineState> krivineState(Scope scope = {});
/// A state that a live closure reaches, perhaps with more arguments.
rc::Gen<KrivineState> liveKrivineState(Scope scope = {});
/// States with arbitrary lifts and shifts, also those that no closure reaches. Not uniform.
rc::Gen<UState> uState();
/// A state that the U-machine reaches while it normalises a live closure.
rc::Gen<UState> liveUState(Scope scope = {});
/// Picks a size up to RapidCheck's, and is uniform among the λυ-terms of that size.
rc::Gen<UpsilonTerm> upsilonTerm();

}  // namespace gen
}  // namespace closurecheck

namespace rc {

template <>
struct Arbitrary<closurecheck::KrivineState> {
  static Gen<closurecheck::KrivineState> arbitrary() { return closurecheck::gen::krivineState(); }
};

template <>
struct Arbitrary<closurecheck::UState> {
  static Gen<closurecheck::UState> arbitrary() { return closurecheck::gen::uState(); }
};

template <>
struct Arbitrary<closurecheck::UpsilonTerm> {
  static Gen<closurecheck::UpsilonTerm> arbitrary() { return closurecheck::gen::upsilonTerm(); }
};

}  // namespace rc
