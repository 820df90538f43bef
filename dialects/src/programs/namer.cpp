#include "namer.h"

#include <algorithm>

namespace closurecheck::detail::source {
namespace {

using programs::detail::Lifetime;

std::vector<std::string> firstNames(std::size_t count, const Language& language, Naming naming) {
  const std::string& letters = language.alphabet;
  const std::vector<std::string> madeUp =
      naming == Naming::MadeUp ? language.madeUpNames : std::vector<std::string>();
  std::vector<std::string> names;
  for (std::size_t number = 0; names.size() < count; ++number) {
    std::string name(1, letters[number % letters.size()]);
    if (number >= letters.size()) name += std::to_string(number / letters.size());
    if (language.reserved.contains(name) || std::count(madeUp.begin(), madeUp.end(), name) > 0)
      continue;
    names.push_back(std::move(name));
    if (names.size() == 1) names.insert(names.end(), madeUp.begin(), madeUp.end());
  }
  return names;
}

/// Lowering may have dropped the declarations of some, as dead code.
std::vector<Identity> declaredInOrder(const std::vector<Lifetime>& lifetimes) {
  std::vector<Identity> order;
  for (Identity variable = 0; variable < lifetimes.size(); ++variable) {
    if (lifetimes[variable].start > 0) order.push_back(variable);
  }
  std::sort(order.begin(), order.end(), [&](Identity a, Identity b) {
    return std::pair(lifetimes[a].start, a) < std::pair(lifetimes[b].start, b);
  });
  return order;
}

/// For each variable, those that are named in a value which it gets. An optimiser may put that
/// value in the place of the variable.
class Sources {
 public:
  Sources(const Code& whole, std::size_t variables) : named_(variables), functions_(variables) {
    visit(whole);
  }

  /// What some variables lead to, those that are furthest away first.
  std::vector<Identity> reachedFrom(std::vector<Identity> reached) const {
    const std::size_t starts = reached.size();
    for (std::size_t next = 0; next < reached.size() && reached.size() < starts + most; ++next) {
      for (const Identity source : named_[reached[next]]) {
        if (std::count(reached.begin(), reached.end(), source) == 0) reached.push_back(source);
      }
    }
    return {reached.rbegin(), reached.rend() - starts};
  }

  /// Wide programs have hundreds of variables, and a few will do.
  static constexpr std::size_t most = 24;

 private:
  void visit(const Code& whole) {
    if (whole.is(Construct::Let) || whole.is(Construct::Set)) {
      add(whole.variable, whole.parts[0]);
      if (whole.parts[0].is(Construct::Function)) functions_[whole.variable] = whole.parts.data();
    }
    if (whole.is(Construct::Call)) addArguments(whole);
    for (const Code& part : whole.parts) visit(part);
  }

  void addArguments(const Code& call) {
    const Code& callee = call.parts[0];
    const Code* function = callee.is(Construct::Variable) ? functions_[callee.variable] : &callee;
    if (function == nullptr || !function->is(Construct::Function)) return;
    const std::span<const Code> parameters = function->parameters();
    for (std::size_t i = 0; i < parameters.size() && i + 1 < call.parts.size(); ++i)
      add(parameters[i].variable, call.parts[i + 1]);
  }

  void add(Identity variable, const Code& value) {
    std::vector<Identity>& named = named_[variable];
    anyCode(value, [&](const Code& one) {
      if (one.is(Construct::Variable) || one.assigns()) named.push_back(one.variable);
      return named.size() >= most;
    });
  }

  std::vector<std::vector<Identity>> named_;
  /// The function that each was last given, if any.
  std::vector<const Code*> functions_;
};

/// Gives each variable as namesakes those that its scope reaches through outer ones.
void hideWhatIsReached(const Code& whole, std::span<const Identity> order,
                       std::vector<Lifetime>& lifetimes) {
  const Sources sources(whole, lifetimes.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    Lifetime& hider = lifetimes[order[place]];
    std::vector<Identity> named;
    for (const Identity outer : order.first(place).last(std::min(place, Sources::most))) {
      if (lifetimes[outer].isUsedDuring(hider)) named.push_back(outer);
    }

    for (const Identity reached : sources.reachedFrom(std::move(named))) {
      Lifetime& other = lifetimes[reached];
      // The variable in an argument is often declared after the function that it is passed to.
      if (other.start > hider.start) {
        other.namesakes.push_back(order[place]);
      } else if (other.end > hider.start) {
        hider.namesakes.push_back(reached);
      }
    }
  }
}

/// The number of each variable's name.
std::vector<std::size_t> numbersFor(const Code& whole, std::span<const Identity> order,
                                    std::vector<Lifetime> lifetimes, Naming naming) {
  std::vector<std::size_t> numberOf(lifetimes.size());
  for (std::size_t place = 0; place < order.size(); ++place) numberOf[order[place]] = place;
  if (naming == Naming::Unique) return numberOf;
  if (naming == Naming::OverReached) hideWhatIsReached(whole, order, lifetimes);

  std::vector<Lifetime> sorted;
  sorted.reserve(order.size());
  for (const Identity variable : order) {
    Lifetime& moved = sorted.emplace_back(std::move(lifetimes[variable]));
    for (std::size_t& namesake : moved.namesakes) namesake = numberOf[namesake];
  }
  const std::vector<std::size_t> shared = shadowingNumbers(sorted);
  for (std::size_t place = 0, own = 0; place < order.size(); ++place)
    numberOf[order[place]] = naming == Naming::MadeUp && shared[place] > 0 ? ++own : shared[place];
  return numberOf;
}

}  // namespace

Names namesFor(const Code& whole, std::vector<Lifetime> lifetimes,
               const std::vector<Binder>& binders, const Language& language,
               const Spelling& spelling) {
  const auto bitOf = [&](Identity variable) { return static_cast<std::size_t>(binders[variable]); };
  const std::vector<Identity> order = declaredInOrder(lifetimes);
  for (const Identity variable : order)
    lifetimes[variable].needsNewName = spelling.newlyNamed[bitOf(variable)];
  const std::vector<std::size_t> numberOf =
      numbersFor(whole, order, std::move(lifetimes), spelling.naming);
  const std::vector<std::string> first =
      firstNames(numberOf.empty() ? 0 : *std::max_element(numberOf.begin(), numberOf.end()) + 1,
                 language, spelling.naming);
  Names names;
  names.ofVariable.reserve(numberOf.size());
  for (const std::size_t number : numberOf) names.ofVariable.push_back(first[number]);
  std::vector<bool> isTaken(first.size());
  for (const Identity variable : order) {
    if (isTaken[numberOf[variable]]) names.reusing.set(bitOf(variable));
    isTaken[numberOf[variable]] = true;
  }
  return names;
}

}  // namespace closurecheck::detail::source
