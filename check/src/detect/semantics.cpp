// Small cases whose answers tell what an evaluator takes and computes.

#include "quiz.h"

namespace closurecheck::detail {
namespace {

/// The first takes no step, the others one or two, for an evaluator that shows its steps. The last
/// two tell the bases of indices apart, and give numerals, which some evaluators print as numbers.
constexpr std::array simpleCases{R"(\\0 (0 1) (\0))",
                                 R"((\0) (\\1))",
                                 R"((\\\0 2 0) (\0) (\\0))",
                                 R"((\\0 1 1) (\\1))",
                                 R"((\0) (\0 0))",
                                 R"((\\1) (\\1 (1 0)) (\0))",
                                 R"((\\0) (\0) (\\1 (1 (1 0))))"};
/// For a machine that shows only numbers. All have simple types, and their values differ.
constexpr std::array simpleNumberCases{R"((\0) 7)",
                                       "5",
                                       R"((\\1) 3 8)",
                                       R"((\\0) 2 6)",
                                       R"((\0 5) (\0))",
                                       R"((\\1 (1 0)) (\0) 9)",
                                       R"((\(\(\1 0) 5) (\1)) 1)"};
/// Any two strategies or comparisons part ways on at least two of these, or else on a loop.
constexpr std::array tellingCases{R"(\(\0) 0)",
                                  R"(\\(\0) 1)",  // under λ
                                  R"(\0 ((\0) 0))",
                                  R"(\\0 ((\0) 1))",  // in arguments
                                  R"((\\1) ((\0) (\0)))",
                                  R"((\\0 1) ((\0) (\\0)))",  // by value
                                  R"((\0 (\1)) ((\0) (\0)))",
                                  R"((\0 (\\2)) ((\\0) (\0)))",  // by need
                                  R"(\\1 0)",
                                  R"(\\\1 2 0)"};  // η
/// The loop is put under a binder before it is dropped, since a strict evaluator in a lazy language
/// may skip it unless it has to look for capture.
constexpr const char* endsIfLazy = R"((\\(\\0) 1 0) ((\0 0) (\0 0)) (\0))";
constexpr const char* endsIfStrongByValue = R"((\\(\\0) 1 0) (\(\0 0) (\0 0)) (\0))";
constexpr const char* endsIfApplicative = R"((\(\\0) (0 0)) (\0 0))";
constexpr std::array openCases{"0", "1", R"(\1)", R"(\\2)", "0 0", R"((\0) 0 (\0))"};
constexpr std::array closureCases{R"(<0, [<\0, []>]>)", R"(<0, [<\\1, []>]>)",
                                  R"(<1, [<\0, []>, <\\0, []>]>)"};
/// It needs three names at once, and no renaming.
constexpr const char* namingCase = R"((\0) (\\\0 1 2 0))";
constexpr const char* namingCaseOfNumbers = R"((\\\(\\\1) 0 1 2) 4 5 6)";
/// With the most shadowing, each makes an evaluator rename, if it goes so far.
constexpr std::array renamingCases{R"(\(\\1) 0)", R"((\\1) 0)", R"((\0 0) (\\1 0))"};

/// The strictest claim that all answers but one fit. A looser one could hide that one's fault.
std::optional<Claim> claimFitting(const std::vector<Trial>& trials,
                                  const std::vector<Strategy>& strategies, Claim claim) {
  for (const Comparison comparison : allComparisons) {
    for (const Strategy strategy : strategies) {
      claim.compare = comparison;
      claim.strategy = strategy;
      const auto misfits = [&](const Trial& trial) {
        if (!trial.actual) return true;
        const ClosureCase& asked = caseOf(trial);
        return !std::holds_alternative<Agreed>(compare(
            *answerOf(trial), expectationFor(asked, claim).term, claim, limitsFor(asked, claim)));
      };
      if (std::count_if(trials.begin(), trials.end(), misfits) <= 1) return claim;
    }
  }
  return std::nullopt;
}

std::optional<Guess> withClaim(const Inquiry& inquiry, Guess guess) {
  Quiz quiz(inquiry, withSimplestNames(guess));
  std::vector<Trial> trials;
  trials.reserve(tellingCases.size());
  for (const char* text : tellingCases) trials.push_back(quiz.ask(text));
  if (inquiry.deadline.hasPassed()) return std::nullopt;
  const bool isLazy = quiz.givesIdentityFor(endsIfLazy);
  inquiry.say(isLazy ? "it skips an argument that loops"
                     : "it does not get past an unused argument that loops");
  const std::vector<Strategy> lazy{Strategy::Normal, Strategy::Head, Strategy::WeakHead};
  const std::vector<Strategy> strict{Strategy::StrongCallByValue, Strategy::CallByValue};
  const Claim usual = inquiry.planOf(guess).claim;
  std::optional<Claim> claim = claimFitting(trials, isLazy ? lazy : strict, usual);
  if (!claim) claim = claimFitting(trials, isLazy ? strict : lazy, usual);
  if (!claim) {
    inquiry.say("its answers fit no strategy");
    return std::nullopt;
  }
  if (claim->strategy == Strategy::StrongCallByValue &&
      !quiz.givesIdentityFor(endsIfStrongByValue)) {
    claim->strategy = Strategy::Applicative;
    if (!quiz.givesIdentityFor(endsIfApplicative)) {
      inquiry.say(
          "it loops where each known order ends, so it gets only typed cases, which end in any");
      guess = guess.with(Setting{"--typed"});
    }
  }
  inquiry.say("its answers fit " + std::string(name(claim->strategy)) + ", compared as " +
              std::string(name(claim->compare)));
  if (claim->compare != Comparison::Exact)
    guess = guess.with(Setting{"--compare", std::string(name(claim->compare))});
  return guess.with(Setting{"--strategy", std::string(name(claim->strategy))});
}

Guess withClass(const Inquiry& inquiry, const Guess& claimed) {
  Guess guess = claimed;
  const ClosurePlan plan = inquiry.planOf(guess);
  const auto answers = [&](const Guess& tried, Questions questions) {
    Quiz quiz(inquiry, withSimplestNames(tried));
    // The first answer is waited for in full, so it must be one that comes.
    quiz.ask(simpleCases[1]);
    return quiz.answersNearlyAll(questions);
  };
  if (!plan.draws.domain.scope.isClosed() && !answers(guess, openCases))
    guess = guess.with(Setting{"--closed"});
  inquiry.say(inquiry.planOf(guess).draws.domain.scope.isClosed() ? "it takes only closed cases"
                                                                  : "it takes free variables");
  if (plan.target == Target::Command && !plan.dialect && plan.format.input == Input::Term) {
    Inquiry hurried = inquiry;
    hurried.startTimeout = 1;
    const Guess wider = guess.without("--input");
    if (Quiz(hurried, withSimplestNames(wider)).answersNearlyAll(closureCases)) guess = wider;
  }
  inquiry.say(inquiry.planOf(guess).format.input == Input::Term ? "it takes only terms"
                                                                : "it takes closures");
  return guess;
}

Guess withNames(const Inquiry& inquiry, const Guess& guess) {
  const ClosurePlan plan = inquiry.planOf(guess);
  if (plan.format.cases.notation != Notation::Named) return guess;
  const char* const question = plan.arithmetic ? namingCaseOfNumbers : namingCase;
  const auto narrowed = [&](Names names) {
    return guess.with(Setting{"--names", std::string(name(names))});
  };
  // The first two families hold a kind's own names; with any names, the second and the sixth.
  const auto takes = [&](Names names, std::size_t spelling, std::size_t otherSpelling) {
    Quiz quiz(inquiry, narrowed(names));
    quiz.ask(plan.arithmetic ? simpleNumberCases[0] : simpleCases[4]);
    // A machine may keep some names for itself. A wrong answer is a fault, and no refusal.
    for (std::size_t family = 0; family < nameFamilies; ++family) {
      const Trial trial = quiz.ask(question, family);
      if (!trial.is<Agreed>() && !trial.failedAs(FailureKind::Wrong)) return false;
    }
    return quiz.ask(question, spelling).is<Agreed>() ||
           quiz.ask(question, otherSpelling).is<Agreed>();
  };
  constexpr std::size_t otherSpellingWithPrimes = 5;
  Names names = Names::Letter;
  if (takes(Names::Alphanumeric, 0, 1)) {
    names = takes(Names::Any, 1, otherSpellingWithPrimes) ? Names::Any : Names::Alphanumeric;
  } else if (takes(Names::Letters, 0, 1)) {
    names = Names::Letters;
  }
  inquiry.say("the names that it takes: " + std::string(name(names)));
  return names == Names::Any ? guess : narrowed(names);
}

/// Fresh names such as `x:1` and `x#2` can be read only if the dialect knows their signs.
Guess withFreshNames(const Inquiry& inquiry, const Guess& guess) {
  if (!guess.keys.contains("answer.lambda")) return guess;
  Quiz quiz(inquiry, withSimplestNames(guess));
  for (const char* text : renamingCases) {
    const Trial trial = quiz.ask(text);
    if (!trial.failed()) continue;
    for (const char sign : std::string_view(":#$@~%!*^`-?+")) {
      if (trial.reply.line.find(sign) == std::string::npos) continue;
      Guess tried = guess.with(DraftKeys{{"answer.name-characters", std::string(1, sign)}});
      if (Quiz(inquiry, withSimplestNames(tried)).ask(text).is<Agreed>()) return tried;
    }
  }
  return guess;
}

/// Many evaluators give the term that they have reached after so many steps, which would be wrong.
Guess withStepCap(const Inquiry& inquiry, const Guess& guess) {
  // So many doublings take more steps than a long run.
  constexpr int mostDoublings = 18;
  const Deadline deadline = Deadline::earlierOf(inquiry.deadline, Deadline(1));
  Quiz quiz(inquiry, withSimplestNames(guess));
  const Claim claim = inquiry.planOf(guess).claim;
  std::uint64_t answered = 0;
  std::string doubled = R"(\0)";
  for (int doublings = 1; doublings <= mostDoublings && !deadline.hasPassed(); ++doublings) {
    doubled.insert(0, R"((\\1 (1 0)) ()").append(")");
    const Trial trial = quiz.askLong("(" + doubled + R"() (\0))");
    if (trial.is<Agreed>()) {
      answered = trial.expected->steps;
      continue;
    }
    if (!trial.failed() || !trial.actual ||
        !stoppedEarly(caseOf(trial), *answerOf(trial), expectedOf(trial).reduction, claim))
      break;
    inquiry.say("it stops without a word, between " + std::to_string(answered) + " and " +
                std::to_string(trial.expected->steps) + " steps");
    return guess.with(Setting{"--max-steps", std::to_string(answered)});
  }
  return guess;
}

}  // namespace

Guess withSimplestNames(const Guess& guess) { return guess.with(Setting{"--names", "letter"}); }

Grade gradeOnSimpleCases(const Inquiry& inquiry, const Guess& guess, double timeout) {
  try {
    return Quiz(inquiry, withSimplestNames(guess), timeout)
        .grade(inquiry.planOf(guess).arithmetic ? simpleNumberCases : simpleCases);
  } catch (const ParseError&) {
    // Not every draft is a dialect: one that takes the last line needs to see the end.
    return {Grade::Few};
  }
}

std::optional<Guess> fitOfFunction(const Inquiry& inquiry, const Guess& given) {
  // The cases that tell strategies apart have no types.
  if (inquiry.planOf(given).draws.domain.scope.isTyped()) return std::nullopt;
  Quiz quiz(inquiry, given);
  const auto fails = [&](const char* text) { return quiz.ask(text).failed(); };
  if (std::none_of(tellingCases.begin(), tellingCases.end(), fails) &&
      std::none_of(openCases.begin(), openCases.end(), fails))
    return std::nullopt;
  const std::optional<Guess> claimed =
      withClaim(inquiry, given.without("--strategy").without("--compare").without("--closed"));
  return claimed ? std::optional(withClass(inquiry, *claimed)) : std::nullopt;
}

std::optional<Guess> withSemantics(const Inquiry& inquiry, const Guess& contact) {
  if (inquiry.planOf(contact).arithmetic) {
    Guess whole = contact;
    for (const auto complete : {withClassOfNumbers, withNames, withWordsForGivingUp})
      whole = complete(inquiry, whole);
    return inquiry.deadline.hasPassed() ? std::nullopt : std::optional(whole);
  }
  const std::optional<Guess> defining = withDefinitions(inquiry, contact);
  const std::optional<Guess> readable = withLongAnswers(inquiry, defining.value_or(contact));
  const std::optional<Guess> claimed = readable ? withClaim(inquiry, *readable) : std::nullopt;
  if (!claimed) return std::nullopt;
  Guess whole = *claimed;
  for (const auto complete :
       {withFreshNames, withClass, withNames, withWordsForGivingUp, withStepCap})
    whole = complete(inquiry, whole);
  return inquiry.deadline.hasPassed() ? std::nullopt : std::optional(whole);
}

}  // namespace closurecheck::detail
