// Closures in a dialect's own grammar. Entries are sent as the arguments of redexes, and free
// variables are bound if the dialect asks for that.

#include <utility>
#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"
#include "names.h"

namespace closurecheck::detail {
namespace {

/// Which redexes are written as `let`, in a grammar that has one.
enum class Lets { None, All, Half };
constexpr std::size_t waysOfLets = 3;
/// An evaluator that renames can fail on any pattern of names, so it gets many.
constexpr std::size_t variantsOfTerms = 40;
/// Up to this size a closure is tried in every spelling of a program.
constexpr Size largestFullySpelled = 30;

Term bound(const Term& term, const std::vector<Index>& variables) {
  if (variables.empty()) return term;
  return under(variables.size(), replaceFree(term, [&](Index free, Index depth) {
                 const auto place = std::lower_bound(variables.begin(), variables.end(), free);
                 return Term::var(depth + (place - variables.begin()));
               }));
}

TermResponse unbound(Term answer, const std::vector<Index>& variables) {
  if (variables.empty()) return answer;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!answer.isAbstraction())
      return Failed{FailureKind::Wrong, "the answer lacks the binders of the free variables"};
    answer = Term(answer.body());
  }
  return replaceFree(answer, [&](Index free, Index depth) {
    return Term::var(depth + (free < variables.size() ? variables[free] : variables.back() + 1));
  });
}

class GrammarCodec final : public Codec {
 public:
  using Codec::Codec;

  std::size_t spellings() const override {
    return numberOf({.grammar = 1 + dialect_.otherTerms.size()});
  }
  std::vector<std::size_t> plainSpellings() const override {
    if (!grammar_.let) return {singleLetters};
    const std::size_t family = singleLetters % families_;
    return {numberOf({.lets = Lets::All, .family = family}), numberOf({.family = family})};
  }
  bool hasFewSpellings() const override {
    return isOfLanguage_ || (!isNamed() && !grammar_.let && dialect_.cases.size() == 1 &&
                             dialect_.otherTerms.empty());
  }

  bool sendsNames() const override { return isNamed() && !isOfLanguage_; }

  std::string line(const WrittenClosure& sent) const override { return sent.writing.text; }
  TermResponse read(const std::string& answer, const WrittenClosure& asked) const override {
    const TermResponse response = Codec::read(answer, asked);
    const auto* term = std::get_if<Term>(&response);
    return term != nullptr ? unbound(*term, asked.writing.bound) : response;
  }
  std::string store(const WrittenClosure& kept) const override {
    const std::size_t spelling = kept.writing.spelling;
    const std::shared_ptr<const NamedClosure>& own = kept.writing.own;
    const bool hasNames = kept.writing.sendsOwn;
    std::string line = print(kept.closure);
    if (spelling != 0 || hasNames) line.append(spellingNote).append(std::to_string(spelling));
    if (!hasNames) return line;
    line += namesNote;
    for (const auto& [index, name] : own->free) line += name + " ";
    return line + joined(own->bound, " ");
  }

 private:
  /// What the number of a spelling stands for. These are its digits, the highest first, each with
  /// its own base. That must not change, since stored cases name the number.
  struct Choices {
    /// 0 for the dialect's first patterns, and else a place in `otherTerms` from 1.
    std::size_t grammar = 0;
    /// It picks what goes around the term, and seeds the other choices.
    std::size_t variant = 0;
    Lets lets = Lets::None;
    /// Of names.
    std::size_t family = 0;

    bool shadowsMost() const { return variant % 2 == 0; }
    bool nestsEntries() const { return (variant % 2 == 0) == (lets != Lets::None); }
  };

  std::size_t numberOf(const Choices& choices) const {
    std::size_t number = choices.grammar;
    number = number * variants_ + choices.variant;
    number = number * waysOfLets + static_cast<std::size_t>(choices.lets);
    return number * families_ + choices.family;
  }

  Choices choicesOf(std::size_t number) const {
    const auto takeDigit = [&](std::size_t base) {
      return std::exchange(number, number / base) % base;
    };
    Choices choices;
    choices.family = takeDigit(families_);
    choices.lets = static_cast<Lets>(takeDigit(waysOfLets));
    choices.variant = takeDigit(variants_);
    choices.grammar = number;
    return choices;
  }

  Term asAnswered(const Term& expected, const WrittenClosure& asked) const override {
    return bound(expected, asked.writing.bound);
  }

  /// The number and the names alone decide the text, so that a stored case can name them.
  void fill(Writing& writing, const Closure& closure, Random& ofWishes,
            const NameWishes* wishes) const override {
    const Choices choices = choicesOf(writing.spelling);
    const TermGrammar& grammar =
        choices.grammar == 0 ? grammar_ : dialect_.otherTerms[choices.grammar - 1];
    const Term open = entriesAsRedexes(closure, choices.nestsEntries());
    if (dialect_.bindsFree && !open.isClosed()) writing.bound = freeIndices(open);
    writing.sent = bound(open, writing.bound);
    Random random(writing.spelling);
    Random ofNames = random;
    const NameSupply usual(isOfLanguage_ ? singleLetters : choices.family, format_,
                           wishes != nullptr ? ofNames : random,
                           choices.shadowsMost() ? 1 : random.between(2, NameSupply::familySize));
    const auto isLet = [&] {
      return choices.lets == Lets::Half ? random.flip() : choices.lets == Lets::All;
    };
    const auto writeWith = [&](const NamePicker& pick) {
      writing.text = dialect_.cases[choices.variant % dialect_.cases.size()].filled(writeTerm(
          *writing.sent, grammar, pick, isLet, writing.freeNames, format_.literals.get()));
    };
    if (wishes == nullptr) return writeWith(usual);
    NameChooser chooser(Closure(open), *wishes, usual, ofWishes);
    std::vector<Index> unnamed = writing.bound;
    if (unnamed.empty()) writing.freeNames = chooser.chosen().free;
    writeWith([&](const auto& isTaken, std::size_t mostTaken) {
      if (unnamed.empty()) return chooser.next(isTaken, mostTaken);
      std::string name = chooser.chosen().free.at(unnamed.back());
      unnamed.pop_back();
      return name;
    });
    writing.own = std::make_shared<NamedClosure>(chooser.chosen());
    writing.sendsOwn = true;
  }

  std::size_t attemptsFor(Size size) const override {
    if (!isOfLanguage_) return Codec::attemptsFor(size);
    return size <= largestFullySpelled ? spellings() : 2;
  }
  std::size_t spellingToTry(std::size_t attempt, std::size_t attempts, const WrittenClosure& like,
                            Random& random) const override {
    if (attempt == 0 || attempts == spellings())
      return (like.writing.spelling + attempt) % spellings();
    if (isOfLanguage_ || straysFrom(like, attempt)) return random.below(spellings());
    // It keeps the patterns and the family of names with which the case failed.
    Choices near = choicesOf(like.writing.spelling);
    const std::size_t drawn = random.below(variants_ * waysOfLets);
    near.variant = drawn / waysOfLets;
    near.lets = static_cast<Lets>(drawn % waysOfLets);
    return numberOf(near);
  }

  /// A language has keywords that its dialect does not list, so there only a letter with digits is
  /// safe. Each other name gives way to a new one, and so hides what it hid before.
  NamedClosure withNamesThatItTakes(NamedClosure named) const {
    const std::vector<std::string> given = named.names();
    std::set<std::string> taken(given.begin(), given.end());
    Random random(0);
    const NameSupply fresh(singleLetters, format_, random, 1);
    for (const std::string& name : given) {
      const bool isPlain = name.find_first_not_of("0123456789", 1) == name.npos &&
                           name.find_first_of("abcdefghijklmnopqrstuvwxyz") == 0;
      if (!allows(format_, name) || (isOfLanguage_ && !isPlain))
        named.rename(name, *taken.insert(fresh(taken)).first);
    }
    return named;
  }

  /// A program that names no spelling stands for all of them, and last for the one with its names.
  std::vector<Writing> restore(const Closure& closure, const Writing& asItStands,
                               const FirstNames& names) const override {
    const std::size_t first = asItStands.spelling;
    const NameWishes wishes{[&](const Closure& sent) { return withNamesThatItTakes(names(sent)); }};
    const bool hasNames = names && isNamed();
    std::vector<Writing> distinct;
    std::set<std::string> texts;
    const auto add = [&](std::size_t spelling, const NameWishes* wished) {
      Random unused(0);
      Writing writing = write(closure, spelling, unused, wished);
      if (wished == nullptr) writing.own = asItStands.own;
      if (texts.insert(writing.text).second) distinct.push_back(std::move(writing));
    };
    for (std::size_t next = first; isOfLanguage_ && next < (first == 0 ? spellings() : first + 1);
         ++next)
      add(next, nullptr);
    add(first, hasNames ? &wishes : nullptr);
    return distinct;
  }

  const DialectDefinition& dialect_ = *format_.dialect;
  const TermGrammar& grammar_ = *format_.caseGrammar;
  /// A language's own evaluator does not rename, so one family of names will do for it.
  bool isOfLanguage_ = dialect_.isOfLanguage();
  std::size_t families_ = isOfLanguage_ ? 1 : nameFamilies;
  std::size_t variants_ =
      isOfLanguage_ ? std::max<std::size_t>(2, dialect_.cases.size()) : variantsOfTerms;
};

}  // namespace

std::unique_ptr<const Codec> grammarCodec(const CaseFormat& format) {
  return std::make_unique<GrammarCodec>(format);
}

}  // namespace closurecheck::detail
