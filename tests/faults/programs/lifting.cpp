// Lambda lifting. A function that is only ever called moves to the top, and takes its free
// variables as further parameters.

#include <algorithm>
#include <map>

#include "family.h"

namespace closurecheck::program_faults {
namespace {

class Lifter {
 public:
  enum class Fault {
    None,
    LiftsOverOutsideWrite,
    ChainStopsShort,
    ExtrasAfterOptionals,
    SiblingsNotJoined,
    ExtrasInOtherOrder,
    CallsInDefaultsUnseen,
  };

  Lifter(const Program& program, Planted fault) : program_(program), has_(fault) {
    findCandidates();
    while (gatherExtras(), dropUnfit()) continue;
  }

  Node lift() {
    Node body = program_.body();
    rewrite(body, false);
    if (!lifted_.parts.empty()) body.parts.insert(body.parts.begin(), std::move(lifted_));
    return body;
  }

 private:
  struct Candidate {
    const Node* function;
    const Node* group;
    std::vector<Identity> extras = {};
  };

  void findCandidates() {
    std::map<Identity, int> otherUses;
    forEachNode(program_.body(), [&](const Node& one) {
      if (namesVariable(one)) ++otherUses[one.variable];
      if (one.form == Form::Call && one.parts[0].form == Form::Variable)
        --otherUses[one.parts[0].variable];
      for (const Node& let : one.parts) {
        if (let.form == Form::Let && let.parts[0].form == Form::Function)
          candidates_[let.variable] = {let.parts.data(), one.form == Form::Rec ? &one : nullptr};
      }
    });
    std::erase_if(candidates_, [&](const auto& one) { return otherUses[one.first] > 0; });
  }

  /// A function needs the variables that it uses, and those of the lifted functions that it calls.
  void gatherExtras() {
    for (auto& [name, candidate] : candidates_) {
      candidate.extras.clear();
      std::set<Identity> seen{name};
      gather(candidate, candidate, seen, 0);
    }
  }

  void gather(Candidate& lifted, const Candidate& callee, std::set<Identity>& seen, int distance) {
    constexpr int shortChain = 2;
    for (const Identity free : freeVariablesOf(*callee.function)) {
      if (!seen.insert(free).second) continue;
      const auto next = candidates_.find(free);
      if (next == candidates_.end()) {
        lifted.extras.push_back(free);
        continue;
      }
      const bool isSibling = callee.group != nullptr && callee.group == next->second.group;
      if (!(has_(Fault::ChainStopsShort) && distance == shortChain) &&
          !(has_(Fault::SiblingsNotJoined) && isSibling))
        gather(lifted, next->second, seen, distance + 1);
    }
  }

  /// A copy of an assigned variable would go stale.
  bool dropUnfit() {
    const auto isUnfit = [&](const auto& entry) {
      const Candidate& candidate = entry.second;
      return std::any_of(candidate.extras.begin(), candidate.extras.end(), [&](Identity extra) {
        bool writes = false;
        forEachNode(*candidate.function, [&](const Node& one) {
          writes = writes || (one.form == Form::Set && one.variable == extra);
        });
        return has_(Fault::LiftsOverOutsideWrite) ? writes : program_.variables()[extra].isAssigned;
      });
    };
    return std::erase_if(candidates_, isUnfit) > 0;
  }

  void addExtras(Node& call) const {
    const Candidate& callee = candidates_.at(call.parts[0].variable);
    std::vector<Identity> extras = callee.extras;
    if (has_(Fault::ExtrasInOtherOrder)) std::sort(extras.begin(), extras.end());
    const bool goLast = comeLast(*callee.function) && call.parts.back().form != Form::Spread;
    auto place = goLast ? call.parts.end() : call.parts.begin() + 1;
    for (const Identity extra : extras)
      place = call.parts.insert(place, programs::variable(extra)) + 1;
  }

  bool comeLast(const Node& function) const {
    const auto parameters = parametersOf(function);
    return has_(Fault::ExtrasAfterOptionals) && !parameters.empty() &&
           !parameters.back().parts.empty();
  }

  void rewrite(Node& code, bool isInDefault) {
    for (Node& part : code.parts) rewrite(part, isInDefault || code.form == Form::Parameter);
    if (code.form == Form::Call && code.parts[0].form == Form::Variable &&
        candidates_.contains(code.parts[0].variable) &&
        !(isInDefault && has_(Fault::CallsInDefaultsUnseen)))
      addExtras(code);
    std::vector<Node> kept;
    for (Node& part : code.parts) {
      if (part.form == Form::Let && candidates_.contains(part.variable)) {
        addParameters(part.parts[0], candidates_.at(part.variable).extras);
        lifted_.parts.push_back(std::move(part));
      } else if (part.form != Form::Rec || !part.parts.empty()) {
        kept.push_back(std::move(part));
      }
    }
    code.parts = std::move(kept);
  }

  void addParameters(Node& function, const std::vector<Identity>& extras) const {
    const bool goLast = comeLast(function);
    auto place = goLast ? function.parts.end() - 2 : function.parts.begin();
    for (const Identity extra : extras) {
      Node parameter =
          goLast ? node(Form::Parameter, extra, programs::number(0)) : node(Form::Parameter, extra);
      place = function.parts.insert(place, std::move(parameter)) + 1;
    }
  }

  const Program& program_;
  Planted has_;
  std::map<Identity, Candidate> candidates_;
  Node lifted_{Form::Rec};
};

}  // namespace

Family liftingFamily() {
  return {"lifting",
          {"none", "lifts-over-outside-write", "chain-stops-short", "extras-after-optionals",
           "siblings-not-joined", "extras-in-other-order", "calls-in-defaults-unseen"},
          [](const Program& program, Planted fault) {
            return runResult(Lifter(program, fault).lift(), program);
          }};
}

}  // namespace closurecheck::program_faults
