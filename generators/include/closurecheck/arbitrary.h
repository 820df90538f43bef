#pragma once

// RapidCheck generators. Every shrink stays in the class of its generator.

// GCC 13 needs <cstdint> before RapidCheck's headers.
#include <cstdint>

#include <rapidcheck.h>

#include "closurecheck/family.h"
#include "closurecheck/live.h"
#include "closurecheck/program_sampling.h"
#include "closurecheck/sampling.h"
#include "closurecheck/types.h"

namespace closurecheck {

/// A closure whose `Arbitrary` is closed and uniform.
struct ClosedClosure : Closure {
  ClosedClosure() : Closure(Term::lam(Term())) {}
  /// Throws InvalidArgument if the closure is open.
  explicit ClosedClosure(Closure closure);
};

/// A closure whose `Arbitrary` is plain and live.
struct LiveClosure : Closure {
  LiveClosure() = default;
  explicit LiveClosure(Closure closure) : Closure(std::move(closure)) {}
};

/// A closure whose `Arbitrary` is closed, simply typed and uniform.
struct TypedClosure : Closure {
  TypedClosure() : Closure(Term::lam(Term())) {}
  /// Throws InvalidArgument if the closure has no simple type.
  explicit TypedClosure(Closure closure);

  SimpleType type() const { return typeOf(*this).value(); }
};

/// How RapidCheck shows our values: as de Bruijn text.
void showValue(const Term& term, std::ostream& out);
void showValue(const Closure& closure, std::ostream& out);
void showValue(const Environment& environment, std::ostream& out);
/// A program is shown on indented lines.
void showValue(const Program& program, std::ostream& out);

namespace gen {

/// Pick a size up to RapidCheck's, and are uniform among the members of that size.
rc::Gen<Term> term(Scope scope = {});
rc::Gen<Closure> closure(Scope scope = {});
rc::Gen<Environment> environment(Scope scope = {});

/// Draw as `Sampler` does, whatever RapidCheck's size: by default uniformly, at exactly this size.
/// Shrinks are smaller. They throw what `Sampler` throws.
rc::Gen<Term> termOfSize(Size size, Scope scope = {}, const SampleOptions& options = {});
rc::Gen<Closure> closureOfSize(Size size, Scope scope = {}, const SampleOptions& options = {});
rc::Gen<Environment> environmentOfSize(Size size, Scope scope = {},
                                       const SampleOptions& options = {});

/// Live values, not uniform. RapidCheck's size of 100 stands for `options.size`.
rc::Gen<Closure> liveClosure(const LiveOptions& options);
rc::Gen<Closure> liveClosure(Scope scope = {});
rc::Gen<Term> liveTerm(Scope scope = {});

/// The same for the typed members of a scope. Any generator above takes `scope.typed()` too.
rc::Gen<TypedClosure> typedClosure(Scope scope = Scope::closed());
rc::Gen<TypedClosure> liveTypedClosure(Scope scope = Scope::closed());
rc::Gen<Term> typedTerm(Scope scope = Scope::closed());

/// Programs as `sampleProgram` draws them. RapidCheck's size of 100 stands for `options.size` and
/// `options.width`. Throws InvalidArgument for bad options.
rc::Gen<Program> program(const ProgramOptions& options = {});

}  // namespace gen

namespace detail {

/// A generator that draws once, with `draw(Random&, Size)`, and shrinks with `shrink(value)`.
template <class T, class Draw, class Shrink>
rc::Gen<T> makeGen(const Draw& draw, Shrink shrink) {
  return [=](const rc::Random& source, int size) {
    Random random(rc::Random(source).next());
    return rc::shrinkable::shrinkRecur(T(draw(random, static_cast<Size>(std::max(size, 0)))),
                                       shrink);
  };
}

}  // namespace detail
}  // namespace closurecheck

namespace rc {

template <>
struct Arbitrary<closurecheck::Term> {
  static Gen<closurecheck::Term> arbitrary() { return closurecheck::gen::term(); }
};

template <>
struct Arbitrary<closurecheck::Closure> {
  static Gen<closurecheck::Closure> arbitrary() { return closurecheck::gen::closure(); }
};

template <>
struct Arbitrary<closurecheck::Environment> {
  static Gen<closurecheck::Environment> arbitrary() { return closurecheck::gen::environment(); }
};

template <>
struct Arbitrary<closurecheck::ClosedClosure> {
  static Gen<closurecheck::ClosedClosure> arbitrary();
};

template <>
struct Arbitrary<closurecheck::LiveClosure> {
  static Gen<closurecheck::LiveClosure> arbitrary();
};

template <>
struct Arbitrary<closurecheck::TypedClosure> {
  static Gen<closurecheck::TypedClosure> arbitrary() { return closurecheck::gen::typedClosure(); }
};

template <>
struct Arbitrary<closurecheck::Program> {
  static Gen<closurecheck::Program> arbitrary() { return closurecheck::gen::program(); }
};

}  // namespace rc

template <>
struct std::hash<closurecheck::TypedClosure> : std::hash<closurecheck::Closure> {};

template <>
struct std::hash<closurecheck::ClosedClosure> : std::hash<closurecheck::Closure> {};

template <>
struct std::hash<closurecheck::LiveClosure> : std::hash<closurecheck::Closure> {};
