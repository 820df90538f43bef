#pragma once

#include <span>

#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closures/machines.h"
#include "inquiry.h"
#include "numbers/number_kind.h"

namespace closurecheck::detail {

using Questions = std::span<const char* const>;

/// One evaluator, asked under one guess.
class Quiz {
 public:
  Quiz(const Inquiry& inquiry, const Guess& guess, std::optional<double> seconds = {})
      : inquiry_(inquiry),
        owned_(kindOf(timed(inquiry.planOf(guess), seconds))),
        subject_(inquiry.machineUnder(kind_.plan())(kind_)) {}

  Trial ask(const char* text, std::size_t spelling = 0) {
    return ask(kind_.smallCase(text, spelling));
  }
  /// With the names that the text has.
  Trial askAsWritten(const std::string& text) {
    Wording wording;
    ClosureCase made(parseClosure(text, {.wording = &wording}), Generator::Exhaustive);
    const NamedClosure own{made.closure, wording.bound};
    const NameWishes wishes{
        [&](const Closure& sent) { return withNamesOf(own, sent, Match::ByShape); }};
    return ask(kind_.spelled(std::move(made), 0, &wishes));
  }

  /// It gives up early where no answer has been right, and where misses have to be waited for.
  Grade grade(Questions questions) {
    std::size_t right = 0;
    std::size_t misses = 0;
    std::string firstMiss;
    for (const char* text : questions) {
      const Trial trial = ask(text);
      if (trial.is<Agreed>()) ++right;
      if (!trial.is<Agreed>()) ++misses;
      if (trial.failed() && firstMiss.empty()) firstMiss = accountOf(trial);
      if (trial.timedOut() && (right == 0 || misses > 1)) return {Grade::Few, firstMiss};
      if ((misses > 1 && right == 0) || 2 * misses > questions.size())
        return {Grade::Few, firstMiss, true};
    }
    return {misses <= 1 ? Grade::AllButOne : Grade::Most, firstMiss, true};
  }
  bool answersNearlyAll(Questions questions) { return grade(questions).share == Grade::AllButOne; }

  /// For a case on which the oracle needs more than its usual fuel.
  Trial askLong(const std::string& text) {
    ClosureCase asked(parseClosure(text), Generator::Exhaustive);
    asked.isProbe = true;
    return subject_->ask(kind_.expect(kind_.spelled(asked, 0)), wait);
  }

  /// The oracle is not asked, since it may not end either.
  Trial askEndless(const char* text) {
    Trial trial{&kind_, kind_.smallCase(text, 0)};
    subject_->answer(trial, wait);
    return trial;
  }
  bool givesIdentityFor(const char* text) {
    return answerOf(askEndless(text)) == Term::lam(Term());
  }

  /// For a trial with an answer. A name of the case is a variable that got loose.
  FreeNames unknownNamesIn(const Trial& trial) const {
    FreeNames names = kind_.codec()
                          .parse(std::get<Answered>(trial.reply.response).text, caseOf(trial))
                          .unknownNames;
    const std::set<std::string> sent = wordsOf(kind_.write(*trial.asked));
    std::erase_if(names, [&](const auto& free) { return sent.contains(free.second); });
    return names;
  }

  std::string accountOf(const Trial& failed) const {
    constexpr std::size_t widest = 70;
    const std::string& line = failed.reply.line;
    return "sent " + kind_.write(*failed.asked) + ", which is " + kind_.expectedText(failed) +
           ", and it said " + (line.empty() ? "nothing" : cut(line, widest));
  }

 private:
  static constexpr Wait wait{TimeOutPolicy::Adaptive};

  /// A case with free variables or entries that the guess rules out is inconclusive.
  Trial ask(CasePtr asked) {
    Domain domain = kind_.plan().draws.domain;
    domain.scope = domain.scope.typed(false);
    if (inquiry_.deadline.hasPassed() || !domain.contains(caseOf(*asked).closure)) return {};
    return subject_->ask(kind_.expect(std::move(asked)), wait);
  }

  /// `seconds` are for the start and the answer together.
  static ClosurePlan timed(ClosurePlan plan, std::optional<double> seconds) {
    constexpr double usualTimeout = 2;
    plan.runner.timeout = seconds ? *seconds / 2 : usualTimeout;
    if (seconds) plan.runner.startTimeout = *seconds / 2;
    return plan;
  }

  const Inquiry& inquiry_;
  std::unique_ptr<const ClosureKind> owned_;
  const ClosureKind& kind_ = *owned_;
  std::unique_ptr<Subject> subject_;
};

}  // namespace closurecheck::detail
