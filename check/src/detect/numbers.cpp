// What `detect` asks only of a machine that shows no functions.

#include "quiz.h"

namespace closurecheck::detail {
namespace {

struct OperatorRow {
  Arithmetic arithmetic;
  const char* pattern;
};

/// The first two are those of our own syntaxes.
constexpr std::array knownOperators{OperatorRow{Arithmetic::Add, "{left} + {right}"},
                                    OperatorRow{Arithmetic::Subtract, "{left} - {right}"},
                                    OperatorRow{Arithmetic::Add, "({left} + {right})"},
                                    OperatorRow{Arithmetic::Add, "(+ {left} {right})"},
                                    OperatorRow{Arithmetic::Subtract, "(- {left} {right})"},
                                    OperatorRow{Arithmetic::Subtract, "-({left}, {right})"}};
constexpr std::size_t ownOperators = 2;

/// The free variable 0 is the operator. Between them they have it in each place that a case can.
constexpr std::array operatorCases{"0 7 2", R"((\1 0 4) 9)", R"(0 (0 ((\0) 9) 2) ((\\1) 3 4))",
                                   R"((\1 (0 8) (1 (0 5) (0 2))) (\0))"};

bool answersAll(const Inquiry& inquiry, const Guess& guess, Questions questions) {
  Quiz quiz(inquiry, withSimplestNames(guess));
  // The first answer is waited for in full, so it must be one that comes.
  quiz.ask(R"((\0) 1)");
  return std::all_of(questions.begin(), questions.end(),
                     [&](const char* text) { return quiz.ask(text).is<Agreed>(); });
}

Guess withOperator(const Inquiry& inquiry, const Guess& guess) {
  const bool hasPatterns = guess.keys.contains("lambda");
  for (const auto& [arithmetic, pattern] :
       std::span(knownOperators).first(hasPatterns ? knownOperators.size() : ownOperators)) {
    const std::string word(name(arithmetic));
    Guess tried = hasPatterns ? guess.with(DraftKeys{{word, pattern}})
                              : guess.with(Setting{"--arithmetic", word});
    if (!answersAll(inquiry, tried, operatorCases)) continue;
    inquiry.say("it can " + word + ", so one answer can show many paths");
    return tried;
  }
  return guess;
}

}  // namespace

std::vector<Guess> guessesForNumbers(const std::vector<Guess>& forTerms) {
  std::vector<Guess> guesses;
  std::set<std::string> known;
  for (const Guess& guess : forTerms) {
    const Guess changed = guess.without("--input").with(forNumbers);
    const std::string text = changed.dialectFile({});
    // Nothing tells how a dialect with indices would write a literal.
    const bool hasLiterals = !guess.keys.contains("variable") && text.find("\"blc\"") == text.npos;
    if (hasLiterals && known.insert(text).second) guesses.push_back(changed);
  }
  return guesses;
}

std::vector<Guess> guessesOfLanguages() {
  std::vector<Guess> guesses;
  for (const char* lambda : {"fun {name} -> {body}", "fn {name} => {body}"}) {
    for (const char* around : {"{term};;", "{term};"})
      guesses.push_back(Guess{.keys = {{"lambda", lambda}, {"case", around}}}.with(forNumbers));
  }
  for (const char* around : {"{term}", "{term};"}) {
    for (const char* lambda :
         {"{name} => {body}", "lambda {name}: {body}", "fn({name}) { {body} }",
          "fun({name}) {body}", "function({name}) {body}", "|{name}| {body}"}) {
      guesses.push_back(
          Guess{.keys = {{"lambda", lambda}, {"apply", "{function}({argument})"}, {"case", around}}}
              .with(forNumbers));
    }
  }
  return guesses;
}

Guess withClassOfNumbers(const Inquiry& inquiry, const Guess& guess) {
  // A fault may spoil one of them, but a type checker refuses both.
  constexpr std::array withoutTypes{simplestWithoutType, R"((\2) (\0 0))"};
  inquiry.say("it answers with numbers, which need no strategy");
  const bool needsTypes =
      std::none_of(withoutTypes.begin(), withoutTypes.end(),
                   [&](const char* text) { return answersAll(inquiry, guess, std::array{text}); });
  if (needsTypes) inquiry.say("it takes only cases that have types");
  return withOperator(inquiry, needsTypes ? guess.with(Setting{"--typed"}) : guess);
}

}  // namespace closurecheck::detail
