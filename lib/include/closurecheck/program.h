#pragma once

// Programs: closures as real languages have them. docs/language.md defines the language.

#include <array>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/term.h"

namespace closurecheck {
namespace programs {

/// The parts of the language that can be left out.
enum class Feature {
  Arity,
  Assignment,
  Blocks,
  Loops,
  Recursion,
  Return,
  Exceptions,
  Data,
  Rest,
  Defaults,
};

inline constexpr std::array allFeatures{
    Feature::Arity,  Feature::Assignment, Feature::Blocks, Feature::Loops, Feature::Recursion,
    Feature::Return, Feature::Exceptions, Feature::Data,   Feature::Rest,  Feature::Defaults};

/// The name that the command line uses.
std::string_view name(Feature feature);

/// A set of features.
class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bitOf(feature); }
  constexpr bool has(Feature feature) const { return (bits_ & bitOf(feature)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }

  friend constexpr Features operator|(Features a, Features b) { return of(a.bits_ | b.bits_); }
  friend constexpr Features operator&(Features a, Features b) { return of(a.bits_ & b.bits_); }
  friend constexpr bool operator==(Features a, Features b) = default;

 private:
  static constexpr unsigned bitOf(Feature feature) { return 1U << static_cast<unsigned>(feature); }
  static constexpr Features of(unsigned bits) {
    Features features;
    features.bits_ = bits;
    return features;
  }

  unsigned bits_ = 0;
};

/// The names, with commas between them.
std::string name(Features features);

/// The constructs, each with its parts. `x` is the node's own variable.
enum class Form : std::uint8_t {
  // Expressions
  Number,    ///< the node's own number
  Variable,  ///< x
  Add,       ///< left, right
  Subtract,  ///< left, right
  Choose,    ///< test, then, otherwise
  Function,  ///< parameters..., body, result; the result is in the scope of the body
  Call,      ///< function, arguments..., the last of which may be a spread
  Pair,      ///< first, second
  First,     ///< pair
  Second,    ///< pair
  List,      ///< items...
  Length,    ///< list
  Item,      ///< list, position from 0
  // Expressions that can stand only as a test, or as a last argument
  Less,         ///< left, right
  LessOrEqual,  ///< left, right
  Equal,        ///< left, right
  Spread,       ///< list
  // Statements
  Let,        ///< x: value
  Emit,       ///< number
  Do,         ///< any expression
  If,         ///< test, body, body
  Set,        ///< x: value
  Block,      ///< body
  For,        ///< x: from, up to but not with, body
  While,      ///< test, body
  Break,      ///< nothing
  Continue,   ///< nothing
  Rec,        ///< lets..., each of a function
  Return,     ///< value
  Throw,      ///< number
  Try,        ///< x: body, handler's body
  Unpack,     ///< pair, parameter, parameter
  SetFirst,   ///< pair, value
  SetSecond,  ///< pair, value
  // Parts of the above
  Body,       ///< statements...
  Parameter,  ///< x: its default, if it has one
  Rest,       ///< x
};

/// The word of a construct in program text.
std::string_view name(Form form);
/// Whether its node has an `x`.
bool hasVariable(Form form);

/// What tells a variable from all others.
using Identity = std::uint32_t;

/// Numbers lie from `-numberBound` up to but not with `numberBound`, which makes 30 bits.
inline constexpr std::int32_t numberBound = 1 << 29;
/// No program has more nodes, or nests them more deeply.
inline constexpr Size largestProgram = 1'000'000;
inline constexpr std::size_t deepestProgram = 1'000;

/// A tree that is free to change. `Program` checks one and makes it immutable.
struct Node {
  Form form = Form::Body;
  std::vector<Node> parts = {};
  Identity variable = 0;
  std::int32_t number = 0;
  /// For a `Variable` or a `Set`, its de Bruijn index. `Program` works this out.
  std::uint32_t index = 0;
  /// A mark of your own, which shrinking keeps with the node. It has no bearing on equality.
  std::uint32_t tag = 0;

  friend bool operator==(const Node& a, const Node& b);
};

/// Short ways to build a node, which move its parts.
template <class... Parts>
Node node(Form form, Parts... parts) {
  Node made{form};
  made.parts.reserve(sizeof...(parts));
  (made.parts.push_back(std::move(parts)), ...);
  return made;
}
template <class... Parts>
Node node(Form form, Identity variable, Parts... parts) {
  Node made = node(form, std::move(parts)...);
  made.variable = variable;
  return made;
}
inline Node number(std::int32_t value) { return {.form = Form::Number, .number = value}; }
inline Node variable(Identity identity) { return {.form = Form::Variable, .variable = identity}; }

/// What a program does with one variable.
struct Usage {
  /// Whether a `Set` names it.
  bool isAssigned = false;
  /// Whether a function other than its own names it.
  bool isCaptured = false;
  /// How many functions are around its binder.
  std::uint32_t functionDepth = 0;
};

/// The integers that a program emits, which are its meaning.
using Output = std::vector<std::int64_t>;

/// A program that cannot go on: its number is too large, nothing catches its exception, or it asks
/// for what is not there. No generated program is like that.
class RunError : public Error {
 public:
  using Error::Error;
};

}  // namespace programs

/// An immutable program in which every variable is bound: cheap to copy and safe to share between
/// threads.
class Program {
 public:
  /// The program with no statements.
  Program();
  /// Checks the shape, the scope and the types of a `Body`. A use means the nearest binder of its
  /// identity, so code can be copied without renaming. Throws InvalidArgument, or LimitExceeded for
  /// a tree that is too large or too deep.
  explicit Program(programs::Node body);
  /// The same without the types, for a pass such as closure conversion whose result has none.
  static Program untyped(programs::Node body);

  /// Its variables are numbered from 0, in the order in which their scopes begin.
  const programs::Node& body() const;
  /// By identity. Their count is the first identity that is free.
  const std::vector<programs::Usage>& variables() const;
  /// Its statements, expressions and parameters.
  Size size() const;
  programs::Features features() const;
  std::size_t hash() const;

  /// Programs are equal whatever their variables were called.
  friend bool operator==(const Program& a, const Program& b);

 private:
  struct Data;
  explicit Program(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Writes the text, on one line.
std::ostream& operator<<(std::ostream& out, const Program& program);

}  // namespace closurecheck

template <>
struct std::hash<closurecheck::Program> {
  std::size_t operator()(const closurecheck::Program& program) const { return program.hash(); }
};
