#pragma once

// Closures as text, and answers as terms. One closure can often be written in several ways, with
// other names or with `let`s. Those are its spellings, and each has a number.

#include "closurecheck/case_format.h"
#include "closurecheck/detail/dialects/definition.h"
#include "closurecheck/detail/named_closure.h"
#include "closurecheck/detail/runners/runner.h"
#include "closurecheck/random.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {

/// How cases and answers are written.
struct CaseFormat {
  Input input;
  Syntax cases = {};
  Syntax answers = {};
  Names names = Names::Any;
  std::shared_ptr<const DialectDefinition> dialect = {};
  /// The dialect's grammars, where they stand in for `cases` and for `answers`.
  const TermGrammar* caseGrammar = nullptr;
  const AnswerGrammar* answerGrammar = nullptr;
  /// A case that is given to be shrunk shows by failing that other names will do for those that the
  /// machine does not take.
  bool mayRenameStored = false;
  /// Names that the machine makes up and has been seen to read, which `names` need not allow.
  std::vector<std::string> provenNames = {};
  /// Set for a machine that answers with numbers.
  std::shared_ptr<const Literals> literals = {};

  friend bool operator==(const CaseFormat& a, const CaseFormat& b) = default;
};

/// The format of cases for numbers. Only a command gets a grammar, since a function is given the
/// term itself. Throws InvalidArgument for a syntax that has no literals.
CaseFormat withLiterals(CaseFormat format, Arithmetic arithmetic, bool isSentAsText);

/// A case for numbers as people read it.
std::string textWithLiterals(const Term& term, Arithmetic arithmetic);

/// The free variables of a case for numbers, by the names that `ParseOptions::literals` reads.
FreeNames namesOfLiterals(const Term& term);

/// Reads the answer of a machine that answers with numbers. A function in its place is wrong.
std::variant<std::int64_t, Failed> numberIn(std::string_view answer);
/// Whether a text has one of the usual words for a function, as `<fun>` does.
bool showsFunction(std::string_view text);

/// One spelling of a closure.
struct Writing {
  std::size_t spelling = 0;
  /// Empty where the closure has only one, which is printed when it is needed.
  std::string text = {};
  FreeNames freeNames = {};
  /// In a dialect's grammar: the term that is sent, and the free variables that are bound around
  /// it, the innermost first.
  std::optional<Term> sent = {};
  std::vector<Index> bound = {};
  /// Such a case is not sent.
  bool isUnwritable = false;
  /// Set if its names are a user's or a machine's, and do not follow from the spelling.
  std::shared_ptr<const NamedClosure> own = {};
  /// Whether the machine sees those.
  bool sendsOwn = false;
  /// Whether it was read from a file, so that its spelling tells little of why it fails.
  bool isStored = false;
};

/// Gives a first choice of name for each variable of the closure that is sent.
using FirstNames = std::function<NamedClosure(const Closure& sent)>;

/// Names to be used before those of a spelling, where they capture nothing.
struct NameWishes {
  FirstNames first = {};
  std::vector<std::string> others = {};
};

/// A closure with one of its spellings.
struct WrittenClosure {
  Closure closure;
  Writing writing = {};
  /// That of the closure, which a case that waits in a batch may have dropped.
  Index openness = closure.openness();
  /// For a stored one that cannot be sent as it is stored: why not.
  std::string obstacle = {};

  Closure asSent() const { return writing.sent ? Closure(*writing.sent) : closure; }
};

/// The file of one case in a real language.
struct StandaloneFile {
  std::string text;
  std::string shouldPrint;
};

/// What a machine did with a case.
using TermResponse = std::variant<Declined, Term, Failed>;

/// An answer as it was written.
struct ParsedAnswer {
  TermResponse response;
  /// The free names in it that are neither the case's nor defined.
  FreeNames unknownNames = {};
  /// Those of its binders, if they were asked for.
  std::vector<std::string> bound = {};
};

/// The runs of letters, digits, `_` and primes in a text.
std::set<std::string> wordsOf(std::string text);
/// The Church numeral for a name that is a small number.
std::optional<Term> numeralNamed(std::string_view name);

/// What an answer that is a closure or a machine's state denotes. One too large to read back counts
/// as declined.
template <class State>
TermResponse denotationOf(const State& answer) {
  try {
    // No size limit: an index that wrapped around is huge, and is a wrong answer.
    return readBack(answer, {.size = unbounded, .work = 10'000'000});
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::Fixed) return Declined{"the answer is too large to read back"};
    return Failed{FailureKind::Unreadable, error.what()};
  }
}
/// The N of a line that ends in `-- beta N`. A malformed count makes the answer unreadable.
std::optional<std::uint64_t> readCount(std::string_view line, TermResponse& response);

/// The number of families of names. The first spellings of a case take one each.
inline constexpr std::size_t nameFamilies = 8;

/// The family of names whose members are shortest, and the number of its spelling in our syntaxes.
inline constexpr std::size_t singleLetters = 2;

/// Whether the options and the dialect let a machine be sent this name.
bool allows(const CaseFormat& format, const std::string& name);

/// By itself it writes our own syntaxes, where the spellings are the families of names.
class Codec {
 public:
  static std::unique_ptr<const Codec> of(const CaseFormat& format);
  explicit Codec(CaseFormat format) : format_(std::move(format)) {}
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  virtual std::size_t spellings() const;
  /// Those with the shortest names. A `let` costs a parser more or less than a call, so a grammar
  /// that has one gets a spelling for each.
  virtual std::vector<std::size_t> plainSpellings() const;
  /// Whether `alternatives` gives all that there are, for a small closure.
  virtual bool hasFewSpellings() const { return !isNamed(); }

  /// Whether the machine gets names that can be chosen.
  virtual bool sendsNames() const { return isNamed(); }

  Writing write(const Closure& closure, std::size_t spelling, Random& random,
                const NameWishes* wishes = nullptr) const;
  /// The same case with a short name for this one of its own; nothing if there is no shorter.
  std::optional<Writing> withShorterName(const WrittenClosure& named,
                                         const std::string& name) const;
  /// The ways to send a closure in place of the failed case `like`, those nearest to its own first.
  std::vector<Writing> alternatives(const Closure& closure, const WrittenClosure& like,
                                    std::uint64_t seed) const;
  /// The line that a machine is sent.
  virtual std::string line(const WrittenClosure& sent) const;
  virtual TermResponse read(const std::string& answer, const WrittenClosure& asked) const {
    return parse(answer, asked).response;
  }
  ParsedAnswer parse(const std::string& answer, const WrittenClosure& asked,
                     bool wantsBound = false) const;

  virtual std::string store(const WrittenClosure& kept) const;
  /// The spellings that a stored text stands for; none for a comment. Throws ParseError.
  std::vector<WrittenClosure> load(std::string_view text, const std::string& file,
                                   std::size_t line) const;

  /// For the dialect of a language: the file of one case, with what it should print and what it
  /// does in comments.
  StandaloneFile standaloneFile(const WrittenClosure& asked, const Term& expected,
                                const std::string& printed) const;

 protected:
  bool isNamed() const { return format_.cases.notation == Notation::Named; }
  /// Every fourth attempt leaves the family of names in which the case failed.
  static bool straysFrom(const WrittenClosure& like, std::size_t attempt) {
    return attempt % 4 == 3 || like.writing.isStored;
  }
  /// Sets all but the spelling. Throws Unwritable.
  virtual void fill(Writing& writing, const Closure& closure, Random& random,
                    const NameWishes* wishes) const;
  virtual std::size_t attemptsFor(Size size) const;
  virtual std::size_t spellingToTry(std::size_t attempt, std::size_t attempts,
                                    const WrittenClosure& like, Random& random) const;
  /// The spellings that a stored line stands for. `asItStands` has no text if the line is not
  /// named. `names` is null unless the line or its note has some.
  virtual std::vector<Writing> restore(const Closure& closure, const Writing& asItStands,
                                       const FirstNames& names) const;
  /// A right answer, as the machine will give it.
  virtual Term asAnswered(const Term& expected, const WrittenClosure& /*asked*/) const {
    return expected;
  }

  CaseFormat format_;

 private:
  std::string obstacleTo(const std::vector<std::string>& note,
                         std::vector<std::string> names) const;
  std::vector<Writing> withOwnNames(const Closure& closure, const WrittenClosure& like,
                                    Random& random) const;
};

/// The note of a stored closure is the number of its spelling. Its own names may follow this: those
/// of its free variables from 0 up, and then those of its binders as they are sent.
inline constexpr std::string_view namesNote = " names ";

std::unique_ptr<const Codec> grammarCodec(const CaseFormat& format);

}  // namespace closurecheck::detail
