#include "closurecheck/arbitrary.h"

#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/print.h"
#include "closurecheck/program_shrink.h"
#include "closurecheck/program_text.h"
#include "closurecheck/shrink.h"

namespace closurecheck {
namespace {

template <class T>
auto shrinkerWithin(Scope scope) {
  return [scope](const T& value) { return shrinks(value, {scope}); };
}

template <class T>
rc::Gen<T> upToSize(Family family) {
  return detail::makeGen<T>(
      [family](Random& random, Size size) { return std::get<T>(sampleUpTo(family, size, random)); },
      shrinkerWithin<T>(family.scope));
}

template <class T>
rc::Gen<T> ofSize(Family family, Size size, const SampleOptions& options) {
  const Sampler sampler(family, size, options);
  return detail::makeGen<T>(
      [sampler](Random& random, Size /*size*/) { return std::get<T>(sampler(random)); },
      shrinkerWithin<T>(family.scope));
}

}  // namespace

ClosedClosure::ClosedClosure(Closure closure) : Closure(std::move(closure)) {
  if (!isClosed()) throw InvalidArgument("the closure is " + std::to_string(openness()) + "-open");
}

TypedClosure::TypedClosure(Closure closure) : Closure(std::move(closure)) {
  constexpr std::size_t widestShown = 100;
  const Closure& held = *this;
  if (!isTyped(held)) throw InvalidArgument(abbreviate(held, widestShown) + " has no simple type");
}

void showValue(const Term& term, std::ostream& out) { out << term; }
void showValue(const Closure& closure, std::ostream& out) { out << closure; }
void showValue(const Environment& environment, std::ostream& out) { out << environment; }
void showValue(const Program& program, std::ostream& out) {
  out << print(program, programs::Layout::Indented);
}

rc::Gen<Term> gen::term(Scope scope) { return upToSize<Term>({ValueKind::Term, scope}); }

rc::Gen<Closure> gen::closure(Scope scope) {
  return upToSize<Closure>({ValueKind::Closure, scope});
}

rc::Gen<Environment> gen::environment(Scope scope) {
  return upToSize<Environment>({ValueKind::Environment, scope});
}

rc::Gen<Term> gen::termOfSize(Size size, Scope scope, const SampleOptions& options) {
  return ofSize<Term>({ValueKind::Term, scope}, size, options);
}

rc::Gen<Closure> gen::closureOfSize(Size size, Scope scope, const SampleOptions& options) {
  return ofSize<Closure>({ValueKind::Closure, scope}, size, options);
}

rc::Gen<Environment> gen::environmentOfSize(Size size, Scope scope, const SampleOptions& options) {
  return ofSize<Environment>({ValueKind::Environment, scope}, size, options);
}

rc::Gen<Closure> gen::liveClosure(const LiveOptions& options) {
  return detail::makeGen<Closure>(
      [options](Random& random, Size size) {
        LiveOptions scaled = options;
        scaled.size = detail::saturatingMultiply(options.size, size + 25) / 125;
        return sampleLive(scaled, random);
      },
      [domain = options.domain](const Closure& value) { return shrinks(value, domain); });
}

rc::Gen<Closure> gen::liveClosure(Scope scope) {
  return liveClosure(LiveOptions{.domain = {scope}});
}

rc::Gen<Term> gen::liveTerm(Scope scope) {
  return rc::gen::map(liveClosure(LiveOptions{.domain = {scope, Entries::None}}),
                      [](const Closure& bare) { return bare.term(); });
}

rc::Gen<TypedClosure> gen::typedClosure(Scope scope) {
  return rc::gen::cast<TypedClosure>(closure(scope.typed()));
}

rc::Gen<TypedClosure> gen::liveTypedClosure(Scope scope) {
  return rc::gen::cast<TypedClosure>(liveClosure(scope.typed()));
}

rc::Gen<Term> gen::typedTerm(Scope scope) { return term(scope.typed()); }

rc::Gen<Program> gen::program(const ProgramOptions& options) {
  programs::detail::validate(options);
  return detail::makeGen<Program>(
      [options](Random& random, Size size) {
        const auto scaled = [size](Size full, Size least, Size most) {
          return std::clamp<Size>(full * size / rc::kNominalSize, least, most);
        };
        ProgramOptions sized = options;
        sized.size = scaled(options.size, 1, programs::largestSample);
        sized.width = scaled(options.width, programs::narrowestSample, programs::widestSample);
        // Even the narrowest wide part is larger than a small program.
        if (sized.width < options.width / 2) sized.wideShare = 0;
        return sampleProgram(sized, random);
      },
      [without = options.without](const Program& value) { return shrinks(value, without); });
}

}  // namespace closurecheck

namespace cc = closurecheck;

rc::Gen<cc::ClosedClosure> rc::Arbitrary<cc::ClosedClosure>::arbitrary() {
  return gen::cast<cc::ClosedClosure>(cc::gen::closure(cc::Scope::closed()));
}

rc::Gen<cc::LiveClosure> rc::Arbitrary<cc::LiveClosure>::arbitrary() {
  return gen::cast<cc::LiveClosure>(cc::gen::liveClosure());
}
