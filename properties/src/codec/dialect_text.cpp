#include "dialect_text.h"

#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/term_grammar.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/fold.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"
#include "protocol.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t waysOfLets = 3;
/// An evaluator that renames can fail on any pattern of names, so it gets many.
constexpr std::size_t spellingsOfTerms = 960;

/// What the number of a spelling stands for.
struct Choices {
  Choices(std::size_t number, const DialectDefinition& dialect)
      : family(dialect.writesPrograms() ? singleLetters : number % nameStyles) {
    if (!dialect.writesPrograms()) number /= nameStyles;
    lets = static_cast<Lets>(number % waysOfLets);
    variant = number / waysOfLets;
  }

  bool shadowsMost() const { return variant % 2 == 0; }
  bool nestsEntries() const { return (variant % 2 == 0) == (lets != Lets::None); }

  std::size_t family;
  Lets lets;
  std::size_t variant;
};

/// `<M, [a, b]>` is `(\\M) b a`, or nested, `(\(\M) a) b`.
Term entriesAsRedexes(const Closure& closure, bool isNested) {
  if (closure.environment().empty()) return closure.term();
  return fold<Term>(closure, [&](const Term& own, const std::vector<Term>& entries) {
    const std::size_t count = entries.size();
    Term term = isNested ? own : under(count, own);
    for (std::size_t i = 0; i < count; ++i) {
      term = isNested ? letIn(closurecheck::shift(entries[i], count - 1 - i), std::move(term))
                      : Term::app(std::move(term), entries[count - 1 - i]);
    }
    return term;
  });
}

/// The free variables that a dialect binds around a case, the innermost first.
std::vector<Index> boundAround(const ClosureCase& asked, const DialectDefinition& dialect) {
  if (!dialect.bindsFree || asked.closure.isClosed()) return {};
  return freeIndices(entriesAsRedexes(asked.closure, false));
}

Term bound(const Term& term, const std::vector<Index>& variables) {
  if (variables.empty()) return term;
  return under(variables.size(), replaceFree(term, [&](Index free, Index depth) {
                 const auto place = std::lower_bound(variables.begin(), variables.end(), free);
                 return Term::var(depth + (place - variables.begin()));
               }));
}

Said unbound(Term answer, const std::vector<Index>& variables) {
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

/// Text from a machine that can end no comment of any language.
std::string harmless(std::string text) {
  constexpr std::string_view signs = " _.,:;=<>()-";
  for (char& letter : text) {
    if (std::isalnum(static_cast<unsigned char>(letter)) == 0 &&
        signs.find(letter) == std::string_view::npos)
      letter = '?';
  }
  return text;
}

}  // namespace

std::size_t spellingsIn(const DialectDefinition& dialect) {
  return dialect.writesPrograms() ? waysOfLets * std::max<std::size_t>(2, dialect.cases.size())
                                  : spellingsOfTerms;
}

std::size_t plainSpelling(Lets lets, const DialectDefinition& dialect) {
  const auto number = static_cast<std::size_t>(lets);
  return dialect.writesPrograms() ? number : number * nameStyles + singleLetters;
}

Term termToSend(const ClosureCase& asked, const DialectDefinition& dialect) {
  return bound(entriesAsRedexes(asked.closure, Choices(asked.nameStyle, dialect).nestsEntries()),
               boundAround(asked, dialect));
}

void spellInDialect(ClosureCase& asked, const Wire& wire) {
  const DialectDefinition& dialect = *wire.dialect;
  const Choices choices(asked.nameStyle, dialect);
  Random random(asked.nameStyle);
  const NameSupply names(choices.family, wire, random,
                         choices.shadowsMost() ? 1 : random.between(2, NameSupply::familySize));
  const auto isLet = [&] {
    return choices.lets == Lets::Half ? random.flip() : choices.lets == Lets::All;
  };
  asked.freeNames.clear();
  asked.dialectText = dialect.cases[choices.variant % dialect.cases.size()].filled(
      writeTerm(termToSend(asked, dialect), *dialect.terms, names, isLet, asked.freeNames));
}

Said readInDialect(const std::string& text, const ClosureCase& asked, const Wire& wire) {
  Said said;
  if (wire.readsDialect) {
    const auto [term, end] =
        readTerm(text, *wire.dialect->answers, asked.freeNames, asked.closure.openness());
    constexpr std::size_t widestRest = 30;
    const std::string rest(trimmed(std::string_view(text).substr(end)));
    if (!term || !(rest.empty() || rest.starts_with("--"))) {
      return Failed{
          FailureKind::Unreadable,
          "the answer is not spelled as the dialect says: " +
              (rest.empty() ? "it ends too soon" : "cannot read " + cut(rest, widestRest))};
    }
    said = *term;
  } else {
    said = readAnswer(text, asked, wire);
  }
  const auto* term = std::get_if<Term>(&said);
  return term != nullptr ? unbound(*term, boundAround(asked, *wire.dialect)) : said;
}

StandaloneProgram standaloneProgram(const ClosureCase& asked, const Term& expected,
                                    const std::string& printed, const Wire& wire) {
  const DialectDefinition& dialect = *wire.dialect;
  StandaloneProgram program{.file = "counterexample" + dialect.extension, .prints = printed};
  const Term right = bound(expected, boundAround(asked, dialect));
  Random random(0);
  FreeNames freeNames = asked.freeNames;
  try {
    program.shouldPrint = dialect.place.line.filled(
        wire.readsDialect
            ? writeTerm(
                  right, dialect.answers->terms, NameSupply(singleLetters, wire, random, 1),
                  [] { return false; }, freeNames)
            : print(right, wire.answers));
  } catch (const Unwritable&) {
    program.shouldPrint = print(right);
  }
  program.text = dialect.fileOf({textToSend(asked, wire)});
  if (!program.text.ends_with('\n')) program.text += '\n';
  // At the end, since some languages give the first line a meaning.
  if (dialect.comment) {
    const bool hasNames = wire.readsDialect && dialect.answers->terms.hasNames();
    program.text += dialect.comment->filled("Should print  " + program.shouldPrint +
                                            (hasNames ? ", up to names, types and layout" : "")) +
                    "\n" + dialect.comment->filled("Prints        " + harmless(printed)) + "\n";
  }
  return program;
}

}  // namespace closurecheck::detail
