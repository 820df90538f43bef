#include "machines.h"

#include "closurecheck/detail/inspect.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {
namespace {

/// What a function gave for a case.
struct Returned {
  TermResponse response;
  std::optional<std::uint64_t> betaSteps = {};
  /// The names that came with it, if any did.
  std::optional<Wording> names = {};
};

Returned returnedOf(const Term& term) { return {term}; }
Returned returnedOf(const Closure& closure) { return {denotationOf(closure)}; }
Returned returnedOf(const KrivineState& state) { return {denotationOf(state)}; }
Returned returnedOf(const NamedTerm& named) {
  return {named.term, {}, Wording{{Notation::Named}, {}, named.free, named.bound, {}}};
}
Returned returnedOf(const NamedClosure& named) {
  return {denotationOf(named.closure), {}, Wording{{Notation::Named}, {}, named.free, {}, {}}};
}

template <class Function, class Given>
Returned callMachine(const Function& function, const Given& asked) {
  CountedAnswer given;
  try {
    given = function(asked);
  } catch (...) {
    return {responseToException<TermResponse>()};
  }
  if (!given.answer) return {Declined(), given.betaSteps};
  Returned returned = std::visit([](const auto& one) { return returnedOf(one); }, *given.answer);
  returned.betaSteps = given.betaSteps;
  return returned;
}

/// A case without names gives a free name no meaning.
Returned callWithIndices(const MachineFunction& function, const Closure& asked) {
  Returned returned = callMachine(function, asked);
  const auto* term = std::get_if<Term>(&returned.response);
  if (term != nullptr && returned.names && !term->isClosed()) {
    return {Failed{FailureKind::Wrong,
                   "the answer has a free name, though the function takes indices; "
                   "let it take a NamedTerm or a NamedClosure"}};
  }
  return returned;
}

/// Shared cells can stand for more nodes than any text could hold.
bool isTooLargeToWrite(const Term& answer) {
  constexpr Size mostNodes = 30'000'000;
  return answer.size() > mostNodes && !isModest(answer, unbounded, mostNodes);
}

Response responseOf(const Returned& returned,
                    const std::function<std::string(const Term&)>& write) {
  if (const auto* failed = std::get_if<Failed>(&returned.response)) return *failed;
  if (const auto* declined = std::get_if<Declined>(&returned.response)) return *declined;
  const Term& term = std::get<Term>(returned.response);
  if (isTooLargeToWrite(term)) return Declined{"the answer is too large to write"};
  return Answered{write(term) +
                  (returned.betaSteps ? " -- beta " + std::to_string(*returned.betaSteps) : "")};
}

bool isReadableName(const std::string& name) {
  return wordsOf(name) == std::set{name} && (isAsciiLetter(name[0]) || name[0] == '_') &&
         name != "let" && name != "in" && name != "lambda" && !name.starts_with(freePrefix);
}

/// A function may make up names that no text can hold. A binder can do without its own, and a free
/// variable that the case lacks is wrong under any name.
std::string textWithNames(const Term& answer, Wording names) {
  for (std::string& name : names.bound) {
    if (!isReadableName(name)) name.clear();
  }
  for (const Index index : freeIndices(answer)) {
    if (std::string& name = names.free[index]; !isReadableName(name))
      name = "unknown" + std::to_string(index);
  }
  return printAsWritten(answer, names);
}

}  // namespace

Machine machineOf(const MachineFunction& function, const Plan& plan) {
  const auto call = [function](const PlannedKind& kind, Trial& trial) {
    const Returned returned = callWithIndices(function, caseOf(trial).closure);
    static_cast<const ClosureKind&>(kind).judge(trial, returned.response, returned.betaSteps);
  };
  const auto respond = [function](const std::string& text) {
    return responseOf(callWithIndices(function, parseClosure(text)),
                      [](const Term& term) { return print(term); });
  };
  return functionMachine(call, respond, R"(\0)", plan);
}

/// An answer with indices numbers its free variables as the case that it was given does.
Machine namedMachineOf(const NamedFunction& function, const Plan& plan) {
  const auto respond = [function](const std::string& text) {
    const NamedClosure asked = parseNamedClosure(text);
    const Returned returned = callMachine(function, asked);
    return responseOf(returned, [&](const Term& term) {
      return textWithNames(
          term, returned.names.value_or(Wording{{Notation::Named}, {}, asked.free, {}, {}}));
    });
  };
  return respondingMachine(respond, R"(\x.x)", plan);
}

Machine numberMachineOf(const NumberFunction& function, const Plan& plan) {
  const Notation notation =
      plan.target == Target::NamedFunction ? Notation::Named : Notation::DeBruijn;
  const auto respond = [function, notation](const std::string& text) -> Response {
    FreeNames free;
    Wording wording;
    const Closure closure = parseClosure(
        text, {.notation = notation, .literals = true, .freeNames = &free, .wording = &wording});
    try {
      const std::optional<std::int64_t> number = function({closure, std::move(wording.bound)});
      return number ? Response(Answered{std::to_string(*number)}) : Declined();
    } catch (...) {
      return responseToException<Response>();
    }
  };
  return respondingMachine(respond, "1", plan);
}

void smokeTest(const SubjectMaker& maker, const ClosureKind& kind) {
  requireInstalled(kind.plan());
  if (!kind.plan().dialect->isOfLanguage()) return;
  Trial trial{&kind, kind.smallCase(kind.simplestCase(), 0)};
  maker(kind)->answer(trial, {});
  requireAnswer(trial, kind.plan(), "the simplest program");
}

}  // namespace closurecheck::detail
