// What an evaluator says besides plain terms: names for the terms that it knows, words for giving
// up, and line breaks in long answers. Each would be blamed as a wrong answer.

#include <cctype>

#include "closurecheck/detail/stack.h"
#include "quiz.h"

namespace closurecheck::detail {
namespace {

/// Terms that evaluators have names for, in the usual letters, since some match the text. One that
/// names none of the first few is asked no more.
constexpr std::size_t likeliestNamed = 5;
constexpr std::array oftenNamed{R"(\x.x)",
                                R"(\x y.x)",
                                R"(\x y.y)",
                                R"(\f x.f (f x))",
                                R"(\x y z.x z (y z))",
                                R"(\f x.f x)",
                                R"(\f x.f (f (f x)))",
                                R"(\f x.f (f (f (f x))))",
                                R"(\f x.f (f (f (f (f x)))))",
                                R"(\f x.f (f (f (f (f (f x))))))",
                                R"(\f x.f (f (f (f (f (f (f x)))))))",
                                R"(\f x.f (f (f (f (f (f (f (f x))))))))",
                                R"(\f x.f (f (f (f (f (f (f (f (f x)))))))))",
                                R"(\f x.f (f (f (f (f (f (f (f (f (f x))))))))))",
                                R"(\x.x x)",
                                R"(\x y z.x (y z))",
                                R"(\x y z.x z y)",
                                R"(\x y.x y y)",
                                R"(\x y.y x)",
                                R"(\a b s.s a b)",
                                R"(\c a b.c a b)",
                                R"(\p.p (\x y.x))",
                                R"(\p.p (\x y.y))",
                                R"(\z x y.x)",
                                R"(\p q.p q p)",
                                R"(\p q.p p q)",
                                R"(\p q.p q (\x y.y))",
                                R"(\p q.p (\x y.x) q)",
                                R"(\p.p (\x y.y) (\x y.x))",
                                R"(\n.n (\z x y.y) (\x y.x))",
                                R"(\p.p (\a b x y.y))",
                                R"(\n f x.f (n f x))",
                                R"(\n f x.n f (f x))",
                                R"(\m n f x.m f (n f x))",
                                R"(\m n f x.m (n f) x)",
                                R"(\n f x.n (\g h.h (g f)) (\u.x) (\u.u))",
                                R"(\m n.m (\k f x.f (k f x)) n)"};

constexpr std::array endless{R"((\0 0) (\0 0))", R"((\0 0 0) (\0 0 0))"};
/// Every strategy makes several lines of it in one step.
constexpr const char* longAnswer =
    R"((\\0 1 (0 1 1) (0 (0 1) 1) (1 0 1) (0 1 (0 1)) 1) (\\\0 (1 2) (2 (0 1 1)) (\0 3 1)))";
constexpr const char* shortAnswer = R"((\0) (\\\0 1 2 0))";

/// Our own reader of named terms takes no number for a name.
Guess withGrammarOfAnswers(const Guess& guess, const ClosurePlan& plan) {
  if (plan.format.answerGrammar != nullptr) return guess;
  Guess changed = asDialect(guess, plan).without("--answer-syntax");
  changed.keys.erase("answer-syntax");
  return changed.with(DraftKeys{{"answer.lambda", R"(\{name}.{body})"}, {"answer.names", "any"}});
}

/// The words that start a sentence, up to a number or a term.
std::string openingWordsOf(std::string_view text) {
  const auto ends = [](unsigned char c) {
    return !isAsciiLetter(c) && c != ' ' && c != ',' && c != '-' && c != '\'';
  };
  const auto* start = std::find_if(text.begin(), text.end(), isAsciiLetter);
  return std::string(trimmed({start, std::find_if(start, text.end(), ends)}));
}

bool speaksOfGivingUp(std::string text) {
  constexpr std::array stems{"normal form", "limit",     "diverg",  "terminat",  "loop", "too many",
                             "gave up",     "giving up", "timeout", "timed out", "fuel", "exceed",
                             "infinite",    "abort",     "stopped", "maximum"};
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::any_of(stems.begin(), stems.end(),
                     [&](const char* stem) { return text.find(stem) != text.npos; });
}

/// Empty if what it said of an endless case is a term, an error or nothing.
std::string wordsForGivingUp(const Trial& trial) {
  constexpr std::size_t shortestSentence = 8;
  if (const auto* answered = std::get_if<Answered>(&trial.reply.response)) {
    const std::string words = openingWordsOf(answered->text);
    const std::vector<std::string> each = wordsIn(words);
    const bool hasWords =
        std::count_if(each.begin(), each.end(), [](auto& one) { return one.size() > 1; }) > 1;
    const bool isSentence = answered->text.starts_with(words) && words.size() >= shortestSentence &&
                            hasWords && words.find("lambda") == words.npos;
    return isSentence || speaksOfGivingUp(words) ? words : "";
  }
  const std::string words = openingWordsOf(lastRemarkIn(trial.reply.standardError));
  return trial.timedOut() && speaksOfGivingUp(words) ? words : "";
}

}  // namespace

bool isUpToNames(const Term& expected, const Term& actual, const FreeNames& unknownNames,
                 Definitions& meanings) {
  Stack<std::tuple<const Term*, const Term*, Index>> pending;
  for (pending.push({&expected, &actual, 0}); !pending.empty();) {
    const auto [right, given, depth] = pending.pop();
    if (given->isIndex() && given->index() >= depth &&
        unknownNames.contains(given->index() - depth)) {
      if (!right->isClosed() ||
          meanings.try_emplace(unknownNames.at(given->index() - depth), *right).first->second !=
              *right)
        return false;
    } else if (right->isAbstraction() && given->isAbstraction()) {
      pending.push({&right->body(), &given->body(), depth + 1});
    } else if (right->isApplication() && given->isApplication()) {
      pending.push({&right->function(), &given->function(), depth});
      pending.push({&right->argument(), &given->argument(), depth});
    } else if (*right != *given) {
      return false;
    }
  }
  return true;
}

std::optional<Guess> withDefinitions(const Inquiry& inquiry, const Guess& guess,
                                     std::optional<double> seconds) {
  const ClosurePlan plan = inquiry.planOf(guess);
  const bool hasNames = plan.format.answerGrammar != nullptr
                            ? plan.format.answerGrammar->terms.hasNames()
                            : plan.format.answers.notation == Notation::Named;
  if (!hasNames || plan.arithmetic) return std::nullopt;
  const Guess reading = withGrammarOfAnswers(guess, plan);
  Quiz quiz(inquiry, withSimplestNames(reading), seconds);
  Definitions meanings;
  for (std::size_t i = 0; i < oftenNamed.size() && (i < likeliestNamed || !meanings.empty()); ++i) {
    const Trial trial = quiz.askAsWritten(R"((\i.i) ()" + std::string(oftenNamed.at(i)) + ")");
    if (trial.timedOut()) break;
    if (!trial.failed() || !trial.actual) continue;
    Definitions more;
    if (!isUpToNames(expectedOf(trial).reduction.term, *answerOf(trial), quiz.unknownNamesIn(trial),
                     more))
      continue;
    for (const auto& [name, term] : more) {
      // A name for two terms is no definition.
      if (meanings.try_emplace(name, term).first->second != term) return std::nullopt;
    }
  }
  if (meanings.empty()) return std::nullopt;
  DraftKeys keys;
  for (const auto& [name, term] : meanings) {
    if (numeralNamed(name) == term) {
      keys["answer.numerals"] = true;
    } else {
      keys["answer.definitions." + tomlText(name)] = print(term, {Notation::Named});
    }
  }
  return reading.with(keys);
}

Guess withWordsForGivingUp(const Inquiry& inquiry, const Guess& guess) {
  const char* const simple = inquiry.planOf(guess).arithmetic ? R"((\0) 1)" : shortAnswer;
  std::vector<std::string> sentences;
  Quiz quiz(inquiry, withSimplestNames(guess));
  for (const char* text : endless) {
    // The first answer is waited for in full, so it must be one that comes.
    if (!quiz.ask(simple).is<Agreed>()) break;
    const std::string words = wordsForGivingUp(quiz.askEndless(text));
    if (words.empty()) break;
    if (std::count(sentences.begin(), sentences.end(), words) == 0) sentences.push_back(words);
  }
  if (sentences.empty()) return guess;
  Guess tried =
      asDialect(guess, inquiry.planOf(guess)).with(DraftKeys{{"answer.declined", sentences}});
  if (!Quiz(inquiry, withSimplestNames(tried)).ask(simple).is<Agreed>()) return guess;
  inquiry.say("where it gives up, it says: " + sentences[0]);
  return tried;
}

std::optional<Guess> withLongAnswers(const Inquiry& inquiry, const Guess& guess) {
  const auto tryLong = [&](const Guess& tried) {
    Quiz quiz(inquiry, withSimplestNames(tried));
    Trial trial = quiz.ask(longAnswer);
    // The rest of an answer that was read too soon would come now.
    if (trial.is<Agreed>()) trial = quiz.ask(shortAnswer);
    return std::pair(trial.outcome, trial.failed() ? quiz.accountOf(trial) : "");
  };
  const auto [outcome, miss] = tryLong(guess);
  const auto* failed = std::get_if<Failed>(&outcome);
  if (failed == nullptr ||
      (failed->kind != FailureKind::Unreadable && failed->kind != FailureKind::Wrong))
    return guess;
  for (const bool isOneShot : {false, true}) {
    // The second may pass by luck, where no break has split a name.
    for (const TomlValue& wraps : {TomlValue("anywhere"), TomlValue(true)}) {
      Guess tried =
          asDialect(guess, inquiry.planOf(guess)).with(DraftKeys{{"answer.wraps", wraps}});
      if (isOneShot) tried = tried.with(Setting{"--one-shot"});
      try {
        if (!std::holds_alternative<Agreed>(tryLong(tried).first)) continue;
      } catch (const ParseError&) {
        // Such a dialect must see where an answer ends.
        continue;
      }
      inquiry.say("it breaks a long answer into lines");
      return tried;
    }
  }
  if (failed->kind == FailureKind::Wrong) return guess;
  inquiry.say("it gets short cases right, but a long answer cannot be read:");
  inquiry.say(miss);
  return std::nullopt;
}

}  // namespace closurecheck::detail
