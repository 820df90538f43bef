// The scopes of a draft, and the variables in them.

#include "drafter.h"

namespace closurecheck::programs::detail {

void Drafter::open(bool mayDeclare) {
  constexpr std::size_t usualStatements = 4;
  const Scope& outer = here();
  scopes_.push_back({{},
                     outer.function,
                     outer.result,
                     mayDeclare,
                     outer.isInLoop,
                     outer.mayThrow,
                     outer.repeats});
  here().statements.reserve(usualStatements);
}

void Drafter::openFunction(const DraftType& type) {
  scopes_.push_back({.function = static_cast<std::uint16_t>(scopes_.size()),
                     .result = type.first,
                     .mayThrow = type.mayThrow,
                     .repeats = true,
                     .givesNumber = TypeTable::fits(type.first, numberType)});
}

void Drafter::observeWhatIsDue() {
  constexpr int room = 3;
  const auto oddsOf = [](const Binding& binding) -> double {
    const bool isOwed = binding.isDue || !binding.isUsed;
    if (!TypeTable::fits(binding.type, numberType)) return isOwed ? 1 : 0;
    if (binding.isCaptured && binding.isAssigned) return odds::mostly;
    return isOwed ? odds::half : 0;
  };
  // The arguments of these calls can bind more, and can make earlier variables due again.
  for (std::size_t next = 0; next < bindings_.size();) {
    const Binding binding = bindings_[next++];
    if (binding.scope + 1U != scopes_.size() || binding.isHidden) continue;
    for (int times = binding.isKeeper ? 2 : chance(oddsOf(binding)) ? 1 : 0; times > 0; --times)
      observe(use(binding.identity), binding.type, room);
  }
}

Node Drafter::close() {
  std::erase_if(bindings_, [&](const Binding& one) { return one.scope + 1U == scopes_.size(); });
  Node body{Form::Body, std::move(here().statements)};
  scopes_.pop_back();
  return body;
}

Identity Drafter::bind(TypeId type, bool isCounter) {
  bindings_.push_back(
      {nextIdentity_, type, static_cast<std::uint16_t>(scopes_.size() - 1), isCounter});
  return nextIdentity_++;
}

Identity Drafter::declare(TypeId type, Node value) {
  const Identity identity = bind(type);
  add(make(Form::Let, identity, std::move(value)));
  return identity;
}

Drafter::Binding& Drafter::bindingOf(Identity identity) {
  return *std::find_if(bindings_.rbegin(), bindings_.rend(),
                       [&](const Binding& one) { return one.identity == identity; });
}

/// A new one is declared just before the statement that its scope is in the middle of.
Drafter::Binding& Drafter::keeper() {
  const std::size_t innermost = std::min(innermostKeeper_, scopes_.size() - 2);
  for (Binding& known : bindings_) {
    if (known.isKeeper && known.scope <= innermost && chance(odds::mostly)) return known;
  }
  auto scope = static_cast<std::uint16_t>(chance(odds::half) ? 0 : random_.below(innermost + 1));
  while (!scopes_[scope].mayDeclare) --scope;
  const bool isPair =
      !allows(Feature::Assignment) || (allows(Feature::Data) && chance(odds::seldom));
  Node value = beginFunction(types_[thunkType]);
  value = closeFunction(std::move(value), literal(0));
  if (isPair) value = make(Form::Pair, std::move(value), constant());
  scopes_[scope].statements.push_back(make(Form::Let, nextIdentity_, std::move(value)));
  bindings_.push_back({.identity = nextIdentity_++,
                       .type = isPair ? types_.intern({Kind::Pair, thunkType}) : thunkType,
                       .scope = scope,
                       .isKeeper = true});
  return bindings_.back();
}

unsigned Drafter::weightOf(const Binding& binding) const {
  const bool isOutside = binding.scope < scopes_.back().function;
  // A closure that called a keeper could come to call itself.
  if (binding.isHidden || (binding.isKeeper && isOutside)) return 0;
  const auto age = static_cast<std::size_t>(&bindings_.back() - &binding);
  return odds::anyVariable + (!binding.isUsed || binding.isDue ? odds::unused : 0) +
         (age < odds::recentVariables ? odds::recent : 0) + (isOutside ? odds::toCapture : 0) +
         (binding.isCaptured ? odds::captured : 0) + (binding.isAssigned ? odds::assigned : 0);
}

Node Drafter::use(Binding& binding) {
  binding.isUsed = true;
  if (binding.type == numberType) read_ = binding.identity;
  binding.isCaptured = binding.isCaptured || binding.scope < here().function;
  binding.isDue = binding.isDue && binding.scope + 1U != scopes_.size();
  return counted(variable(binding.identity));
}

Node Drafter::assign(Identity identity, Node value) {
  Binding& binding = bindingOf(identity);
  binding.isAssigned = binding.isDue = true;
  binding.isCaptured = binding.isCaptured || binding.scope < here().function;
  if (binding.scope < here().function && TypeTable::fits(binding.type, numberType))
    written_ = identity;
  // The closures that share it should be called again.
  for (Binding& other : bindings_) {
    if (binding.isCaptured && other.identity > identity &&
        types_.kindOf(other.type) == Kind::Function && other.scope >= here().function &&
        chance(odds::half))
      other.isDue = true;
  }
  return make(Form::Set, identity, std::move(value));
}

}  // namespace closurecheck::programs::detail
