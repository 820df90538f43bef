#pragma once

// A program as the source text of a real language. It is lowered to the constructs that the
// language has, each of those is written in an idiom that fits it, and the variables are named.

#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <variant>

#include "closurecheck/detail/dialects/language.h"
#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/runners/runner.h"
#include "closurecheck/program.h"
#include "closurecheck/random.h"

namespace closurecheck::detail::source {

enum class Naming : std::uint8_t {
  Unique,
  /// As few names as scope allows.
  Shadowing,
  /// The same, but where it can a variable hides one that its scope reaches only through others,
  /// such as a variable of a function that it calls. To inline that function would capture it.
  OverReached,
  /// As few names as scope allows, where the body of a function, a loop or a handler is a scope
  /// apart from its head.
  OverHeads,
  /// The same, but each variable that would not get the first name has one of its own, which a tool
  /// might make up.
  MadeUp,
};

/// The sorts of variable. A tool that loses track of names mostly does so for only one.
enum class Binder : std::uint8_t { Parameter, OfFunction, OfBlock, OfLoop, OfHandler };
struct BinderWords {
  /// In the note of a stored case.
  std::string_view ofNote;
  /// For a variable of this sort, in a report.
  std::string_view ofReport;
};
inline constexpr auto binderWords = std::to_array<BinderWords>({
    {"parameter", "a parameter"},
    {"function", "a function's variable"},
    {"block", "a block's variable"},
    {"loop", "a loop's variable"},
    {"handler", "a handler's variable"},
});
using Binders = std::bitset<binderWords.size()>;

/// Which of its many texts a program has in one language.
struct Spelling {
  /// By the place of a node in the order of the text. With 0, or past the end, or where the idiom
  /// does not fit, a node is written plainly.
  std::vector<IdiomId> idioms = {};
  Naming naming = Naming::Unique;
  /// Those that take no name which an earlier variable has had, whatever the naming.
  Binders newlyNamed = {};
  /// No note tells of this, since it follows from the program and from what is demanded.
  bool keepsTailCalls = false;

  Spelling withIdioms(std::vector<IdiomId> others) const {
    return {std::move(others), naming, newlyNamed};
  }
  Spelling withNaming(Naming other) const {
    return {idioms, other, other == Naming::Unique ? Binders() : newlyNamed};
  }
  Spelling withNewNames(Binders more) const { return {idioms, naming, newlyNamed | more}; }

  friend bool operator==(const Spelling& a, const Spelling& b) = default;
};

struct IdiomUse {
  IdiomId idiom = 0;
  /// The place of its node from 1, or 0 if lowering made it.
  std::uint32_t origin = 0;
};

struct Source {
  std::string text;
  /// What was used of the spelling that was asked for. It gives the same text.
  Spelling spelling;
  /// How deeply its idioms nest.
  std::size_t depth = 0;
  /// As `Speller::granted`.
  std::vector<std::size_t> granted = {};
  /// Every idiom that was written, the plain ones too.
  std::vector<IdiomUse> uses = {};
  /// Those of which some variable has the name of an earlier one.
  Binders reusingNames = {};
};

/// How idioms are drawn.
struct Taste {
  enum class Manner {
    /// A program has a few idioms, each in many places.
    Swarm,
    /// As people mostly write, which is where an optimiser goes furthest.
    Everyday,
    /// Each place draws for itself among all idioms, which suits a program with few places.
    Mixed,
  };

  /// It is mostly taken wherever it fits.
  IdiomId favoured = 0;
  Manner manner = Manner::Swarm;
};

/// With `random`, idioms are drawn. The program must have
/// no feature that the language lacks. Throws as `lower` does.
Source writeSource(const Program& program, const Language& language, const Spelling& spelling,
                   Random* random = nullptr, Taste taste = {});

/// The same in the spelling of the note that `stored`, the text of the program, may have. Throws
/// InvalidArgument with the words of the note that cannot be followed.
Source writeAsNoted(const Program& program, const Language& language, std::string_view stored,
                    bool keepsTailCalls);

/// What follows the text of a stored program, such as ` -- spelling 3:let.const shadowing`.
std::string noteOf(const Spelling& spelling, const Language& language);

/// A program whose nodes have their idioms as tags, which shrinking keeps; and the way back.
Program tagged(const Program& program, const Spelling& spelling);
std::vector<IdiomId> idiomsOfTags(const Program& program);

/// Where tail calls are demanded, a program keeps them if it makes so long a chain that a stack
/// could tell. Any other may have the idioms that lose them.
bool hasTailChain(const programs::detail::Execution& run);

}  // namespace closurecheck::detail::source

namespace closurecheck::detail {

/// What a machine did with a program.
using OutputResponse = std::variant<Declined, programs::Output, Failed>;

/// Reads an answer on the line protocol.
OutputResponse readOutput(std::string_view answer);

/// Reads the value of a pure program.
OutputResponse readValue(std::string_view answer);

/// Reads what a runtime has printed, where a number may have a point and a word is a wrong value.
OutputResponse readPrintedOutput(const std::string& answer);

}  // namespace closurecheck::detail
