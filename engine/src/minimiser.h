#pragma once

// Minimising a failure that repeats alone. The stages are:
//
//   descent       The kind proposes smaller cases, and the first that fails takes the case's place.
//   scouting      In turns with the descent, the smallest cases that take a step. Without it a
//                 machine could spend all the time on a long way to a small fault. One that is
//                 slow even on these would never get through them, so there the descent comes
//                 first.
//   search below  A case that stays large may stand in front of a small fault, so the search goes
//                 on under a ceiling of half its extent. What it finds is shrunk in its turn.
//   proof         The smallest cases are tried in order, up to the size of the witness.
//   thorough      If that did not get there, a descent with the kind's dearer moves.
//   steadiness    The witness is asked again and again. If the answers vary, nothing is claimed.
//
// 1. The witness is a real failure at every moment, so an interruption loses nothing.
// 2. A descent keeps the kind of failure, or its symptom, unless that is a time-out. The thorough
//    one may pass between a wrong answer and an error. The other stages take any smaller fault.
// 3. No candidate is past the bounds, so a fault cannot shrink into a limit. A stored case is the
//    user's own, and knows no bounds.
// 4. Candidates are tried in haste, in a process that has seen others. A descent therefore counts
//    only if its result fails in a fresh machine. If not, it is done again, confirming each step.
// 5. The clock ends stages, which can leave the witness larger. It is called minimal only if every
//    smaller case was tried in every spelling.

#include "closurecheck/detail/engine/engine.h"

namespace closurecheck::detail {

class FaultFinder;

/// For a failure that the search has found. In a run that keeps going it gets only the descent.
void minimiseFound(Witness& witness, Subject& subject, const Settings& settings,
                   FaultFinder& finder, ShrinkClock& clock);

/// For a case that the user has given to be shrunk, below which nothing is searched.
void minimiseChosen(Witness& witness, Subject& subject, const Settings& settings,
                    const ShrinkClock& clock);

/// For a failure that needs earlier cases: shrinks those and its own. It may then show alone.
void minimiseSequence(Witness& witness, Subject& subject, const Settings& settings,
                      const Extent& bounds, const ShrinkClock& clock);

/// What is left of a witness that is shrunk on, whatever way it fails in.
Trial coreOf(Witness witness, const Setup& setup, const Extent& bounds, const ShrinkClock& clock);

/// A descent for a case that stands for a fault already. It keeps its symptom and gains no need, or
/// it could become the case of another fault. Says whether it came to its end.
bool shrinkToItsNeeds(Reproduction& found, const Setup& setup, const Extent& bounds,
                      const Deadline& deadline);

/// A hunt's first turn at a failure of a batch, which confirms nothing. Says whether it came to its
/// end.
bool shrinkInBatches(Reproduction& found, const Setup& setup, const Extent& bounds,
                     const ShrinkClock& clock);

/// A descent that confirms nothing: enough to see whether a case stays large. It counts cases and
/// not seconds, since a pass may rest on it.
void shrinkRoughly(Reproduction& found, Subject& subject, const Settings& settings,
                   const Extent& bounds);

}  // namespace closurecheck::detail
