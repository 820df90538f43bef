#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>

#include "closurecheck/krivine.h"

namespace closurecheck {

/// A state of a user's machine, as text and as the term that it denotes.
struct Snapshot {
  std::string state;
  Term denotes;
};

/// A user's machine, one step at a time.
class Stepper {
 public:
  /// Gives the first state, then each next one, then nothing.
  using Walk = std::function<std::optional<Snapshot>()>;

  /// No machine.
  Stepper() = default;

  /// For a machine with states of its own: `load(closure)` gives a state, `step(state)` the next as
  /// a `std::optional`, `denote(state)` a term and `show(state)` a string.
  template <class Load, class Step, class Denote, class Show>
  Stepper(Load load, Step step, Denote denote, Show show)
      : start_([=](const Closure& closure) -> Walk {
          auto state = std::make_shared<std::optional<decltype(load(closure))>>();
          return [=]() -> std::optional<Snapshot> {
            *state = *state ? step(**state) : std::optional(load(closure));
            if (!*state) return std::nullopt;
            return Snapshot{show(**state), denote(**state)};
          };
        }) {}

  /// For a function from a Krivine state to the next, which gives nothing when it stops.
  template <class Step>
  requires std::is_invocable_r_v < std::optional<KrivineState>, Step,
  const KrivineState& > Stepper(Step step)  // NOLINT(google-explicit-constructor)
      : Stepper([](const Closure& closure) { return KrivineState{closure}; }, step,
                [](const KrivineState& state) { return readBack(state); },
                [](const KrivineState& state) { return KrivineMachine(state).text(200); }) {}

  explicit operator bool() const { return static_cast<bool>(start_); }
  Walk start(const Closure& closure) const { return start_(closure); }

 private:
  std::function<Walk(const Closure&)> start_;
};

}  // namespace closurecheck
