#pragma once

// How a real language writes programs: the `[program]` table of a dialect file, read and checked.

#include <array>
#include <optional>
#include <set>

#include "closurecheck/detail/dialects/keys.h"
#include "closurecheck/program.h"

namespace closurecheck::detail::source {

/// The forms of a program, and some that lowering makes.
enum class Construct : std::uint8_t {
  Number,
  Variable,
  Add,
  Subtract,
  Less,
  LessOrEqual,
  Equal,
  Choose,
  Function,  ///< parameters..., body, which ends in a result
  Call,
  Pair,
  First,
  Second,
  List,
  Length,
  Item,
  Let,
  Emit,
  Do,
  If,
  Set,
  Block,
  For,
  While,
  Break,
  Continue,
  Rec,
  Return,
  Result,  ///< a return after which its function has nothing to run
  Throw,
  Try,
  TryCall,  ///< x: a function of no parameters, the handler's body
  Unpack,
  SetFirst,
  SetSecond,
  Fallback,  ///< x: the value that it gets if its call had no argument for it
  Nonlocal,  ///< the outer variables that a function assigns
  Parameter,
  Default,
  Optional,  ///< a parameter whose default is a `Fallback`
  Rest,
  Main,  ///< the program's body
  // These two have no idioms.
  Body,
  Spread,
};
inline constexpr auto constructCount = static_cast<std::size_t>(Construct::Body);

/// Its key in `[program]`.
std::string_view keyOf(Construct construct);

/// The feature without which no program is written with it.
std::optional<programs::Feature> featureOf(Construct construct);

/// What an idiom can demand of the code that it writes.
enum class Fact : std::uint8_t {
  Assigned,
  Captured,
  Breaks,
  Continues,
  Returns,
  Jumps,
  Independent,
  Constant,
  Named,
  Call,
  Choice,
  Single,
  Empty,
  Plain,
  OnlyRest,
  TailCall,
  Pure,
  Negative,
  // These depend on where it stands.
  CapturedInLoop,
  Top,
  First,
  Last,
  Outermost,
};

struct Condition {
  Fact fact;
  bool holds;
};

/// Where the name of a variable can be seen, each taking in the one before.
enum class Reach : std::uint8_t {
  After,     ///< after its declaration
  Own,       ///< in its own value too
  Block,     ///< in all of its block
  Function,  ///< in all of its function
};

/// Its place in `Language::idioms`, from 1.
using IdiomId = std::uint16_t;

/// One way to write a construct.
struct Idiom {
  /// Such as `let.const`. Stored cases name it.
  std::string name;
  IdiomId id = 0;
  /// Its place among those of its construct. The later it stands, the fewer programs have it.
  std::size_t rank = 0;
  /// People vary how they declare things, in the first few ways, and seldom anything else.
  bool isEveryday = false;
  Pattern text = {};
  bool isOneLine = true;
  /// Whether one pair of parentheses goes around all of it.
  bool isEnclosed = false;
  std::vector<Condition> when = {};
  std::optional<Reach> reach = {};
  /// Each member of `{each}` or `{lets}`, and what stands between two.
  Pattern each = {};
  std::string between = "\n";
  /// For a jump: what goes around the code that it leaves.
  std::optional<Pattern> around = {};
  /// For a parameter: a statement at the start of the body.
  std::optional<Pattern> prologue = {};
  /// Whether the statement goes to the end of its block.
  bool isLate = false;
};

struct Language {
  std::vector<Idiom> idioms;
  /// For each construct, in the file's order. The first that fits is the plain one.
  std::array<std::vector<IdiomId>, constructCount> ways;
  /// For each construct, an entry to blame if no idiom fits.
  std::array<TomlEntry, constructCount> entries;

  Reach reach = Reach::Block;
  /// Whether a body is a scope apart from the head of its function, its loop or its handler.
  bool hasHeadsApart = false;
  /// Whether operands may be evaluated in any order.
  bool hasOpenOrder = false;
  /// Whether it has only pure programs, and whether each is sent as one line.
  bool isPure = false;
  bool isOnOneLine = false;
  /// Whether the lines of a hole line up with its column, and not with the start of its line.
  bool aligns = false;
  std::string separator = ", ";
  Pattern group{"({value})", {Hole::Value}};
  /// What stands for no statement.
  std::string nothing;
  std::string alphabet;
  std::set<std::string> reserved;
  /// Names like those that tools make up.
  std::vector<std::string> madeUpNames;
  /// The greatest number that it prints in full.
  std::uint64_t largest = programs::numberBound;
  /// The features that it cannot write.
  programs::Features lacks;

  const std::vector<IdiomId>& waysOf(Construct construct) const {
    return ways.at(static_cast<std::size_t>(construct));
  }
  bool writes(Construct construct) const { return !waysOf(construct).empty(); }
  const Idiom& idiom(IdiomId id) const { return idioms[id - 1]; }
  /// Whether some idiom of this jump needs something around its target.
  bool hasLanding(Construct jump) const {
    return std::any_of(waysOf(jump).begin(), waysOf(jump).end(),
                       [&](IdiomId id) { return idiom(id).around.has_value(); });
  }
  /// Throws ParseError.
  [[noreturn]] void refuse(Construct unwritten) const;
};

/// `first` is any entry of the table. Throws ParseError.
Language readLanguage(Keys& keys, const TomlEntry& first, bool isPure);
/// Sets what it lacks. Throws ParseError if it is not complete.
void takeInventory(Language& language);

inline const std::vector<std::string> reachNames{"after", "own", "block", "function"};

/// Adds the idioms of one construct. Throws ParseError.
void readIdioms(Keys& keys, Construct construct, Language& language);

/// Throws InvalidArgument unless the text has just these holes.
Pattern patternWith(std::string_view text, Holes holes);

}  // namespace closurecheck::detail::source
