#pragma once

// Closures as text, and answers as terms. One closure can often be written in several ways, with
// other names or with `let`s. Those are its spellings, and each has a number.

#include "closurecheck/check.h"
#include "closurecheck/detail/named_closure.h"
#include "closurecheck/random.h"
#include "dialect/definition.h"
#include "engine/src/trial.h"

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

  friend bool operator==(const CaseFormat& a, const CaseFormat& b) = default;
};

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
};

/// Names to be used before those of a spelling, where they capture nothing.
struct NameWishes {
  /// Gives a first choice for each variable of the closure that is written.
  std::function<NamedClosure(const Closure&)> first = {};
  std::vector<std::string> others = {};
};

/// Gives the names of a stored case to the closure that is sent for it.
using StoredNames = std::function<NamedClosure(const Closure& sent)>;

struct ClosureCase : Case {
  /// Without a generator it is one that a user stored or replayed.
  explicit ClosureCase(Closure value = {}, std::optional<Generator> generator = {}, Size width = 0)
      : Case{value.size(), generator ? name(*generator) : "stored", !generator},
        closure(std::move(value)),
        reach(width) {}

  Closure closure;
  /// That of the closure, which a case that waits in a batch may have dropped.
  Index openness = closure.openness();
  /// The width of a far case or a probe, for which the oracle's limits grow; otherwise 0.
  Size reach;
  /// Made to have a given extent, which the oracle must not cut short.
  bool isProbe = false;
  Writing writing = {};
  /// The oracle's β-steps, if it comes from a stored case that is past the bounds of a drawn one.
  std::optional<std::uint64_t> fuel = {};
  /// For a stored one that cannot be sent as it is stored: why not.
  std::string obstacle = {};

  Closure asSent() const { return writing.sent ? Closure(*writing.sent) : closure; }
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

/// What an answer denotes. One too large to read back counts as declined.
TermResponse denotationOf(const Answer& answer);
/// The N of a line that ends in `-- beta N`. A malformed count makes the answer unreadable.
std::optional<std::uint64_t> readCount(std::string_view line, TermResponse& response);

/// The number of families of names.
inline constexpr std::size_t nameFamilies = 8;
/// The family whose names are shortest.
inline constexpr std::size_t singleLetters = 2;

/// The names of one family that a machine allows. It picks among the first few, which makes binders
/// shadow each other often.
class NameSupply {
 public:
  static constexpr std::size_t familySize = 4;

  /// With one favourite, names shadow as much as they can.
  NameSupply(std::size_t family, const CaseFormat& format, Random& random, std::size_t favourites);

  /// As a `NamePicker`, and for a `Naming`.
  std::string operator()(const std::function<bool(const std::string&)>& isTaken,
                         std::size_t mostTaken) const;
  std::string operator()(const std::set<std::string>& taken) const {
    return (*this)([&](const std::string& name) { return taken.contains(name); }, taken.size());
  }

 private:
  std::string nameAt(std::size_t number) const;

  std::size_t family_;
  const CaseFormat& format_;
  Random& random_;
  std::size_t favourites_;
};

/// Whether the options and the dialect let a machine be sent this name.
bool allows(const CaseFormat& format, const std::string& name);

/// Names the variables of one closure, as they were wished for if it can.
class NameChooser {
 public:
  /// It names the free variables at once. All arguments must outlive it.
  NameChooser(const Closure& closure, const NameWishes& wishes, const NameSupply& usual,
              Random& random);

  /// As a `NamePicker`, for the next binder.
  std::string next(const std::function<bool(const std::string&)>& isTaken, std::size_t mostTaken);
  const NamedClosure& chosen() const { return chosen_; }

 private:
  std::string choose(const std::string& wish,
                     const std::function<bool(const std::string&)>& isTaken, std::size_t mostTaken);

  NamedClosure wished_;
  const std::vector<std::string>& others_;
  const NameSupply& usual_;
  Random& random_;
  NamedClosure chosen_;
};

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
  std::optional<Writing> withShorterName(const ClosureCase& named, const std::string& name) const;
  /// The ways to send a closure in place of the failed case `like`, those nearest to its own first.
  std::vector<Writing> alternatives(const Closure& closure, const ClosureCase& like,
                                    std::uint64_t seed) const;
  /// The line that a machine is sent.
  virtual std::string line(const ClosureCase& sent) const;
  virtual TermResponse read(const std::string& answer, const ClosureCase& asked) const {
    return parse(answer, asked).response;
  }
  ParsedAnswer parse(const std::string& answer, const ClosureCase& asked,
                     bool wantsBound = false) const;

  virtual std::string store(const ClosureCase& kept) const;
  /// As `CaseKind::load`.
  std::vector<ClosureCase> load(std::string_view text, const std::string& file,
                                std::size_t line) const;

  /// For the dialect of a language: the file of one case, with what it should print and what it
  /// does in comments.
  std::optional<StandaloneProgram> program(const ClosureCase& asked, const Term& expected,
                                           const std::string& printed) const;

 protected:
  bool isNamed() const { return format_.cases.notation == Notation::Named; }
  /// Every fourth attempt leaves the family of names in which the case failed.
  static bool straysFrom(const ClosureCase& like, std::size_t attempt) {
    return attempt % 4 == 3 || like.isStored;
  }
  /// Sets all but the spelling. Throws Unwritable.
  virtual void fill(Writing& writing, const Closure& closure, Random& random,
                    const NameWishes* wishes) const;
  virtual std::size_t attemptsFor(Size size) const;
  virtual std::size_t spellingToTry(std::size_t attempt, std::size_t attempts,
                                    const ClosureCase& like, Random& random) const;
  /// The spellings that a stored line stands for. `asItStands` has no text if the line is not
  /// named. `names` is null unless the line or its note has some.
  virtual std::vector<Writing> restore(const Closure& closure, const Writing& asItStands,
                                       const StoredNames& names) const;
  /// A right answer, as the machine will give it.
  virtual Term asAnswered(const Term& expected, const ClosureCase& /*asked*/) const {
    return expected;
  }

  CaseFormat format_;

 private:
  std::string obstacleTo(const std::vector<std::string>& note,
                         std::vector<std::string> names) const;
  std::vector<Writing> withOwnNames(const Closure& closure, const ClosureCase& like,
                                    Random& random) const;
};

/// The note of a stored closure is the number of its spelling. Its own names may follow this: those
/// of its free variables from 0 up, and then those of its binders as they are sent.
inline constexpr std::string_view namesNote = " names ";

std::unique_ptr<const Codec> grammarCodec(const CaseFormat& format);

}  // namespace closurecheck::detail
