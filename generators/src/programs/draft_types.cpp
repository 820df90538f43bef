#include "draft_types.h"

#include "odds.h"

namespace closurecheck::programs::detail {

TypeTable::TypeTable(Features without, Random& random) : without_(without), random_(random) {
  constexpr std::size_t usualCount = 24;
  const std::uint8_t fewest = allows(Feature::Arity) ? 0 : 1;
  types_.reserve(usualCount);
  types_ = {{DraftType::Kind::Number},
            {DraftType::Kind::Counter},
            {.kind = DraftType::Kind::Function, .required = fewest, .parameters = fewest}};
}

TypeId TypeTable::intern(const DraftType& type) {
  const std::size_t place = std::find(types_.begin(), types_.end(), type) - types_.begin();
  if (place == types_.size()) types_.push_back(type);
  return static_cast<TypeId>(place);
}

TypeId TypeTable::anyValue(int depth) {
  enum Choice { Number, Thunk, Function, Pair, List };
  switch (weighted(odds::values, random_)) {
    case Thunk: return thunk;
    case Function: return depth > 0 ? anyFunction(depth - 1) : number;
    case Pair: return depth > 0 && allows(Feature::Data) ? anyPair(depth - 1) : number;
    case List: return depth > 0 && allows(Feature::Rest) ? anyList() : number;
    default: return number;
  }
}

DraftType TypeTable::functionOf(std::size_t parameters, int depth) {
  DraftType type{.kind = DraftType::Kind::Function, .first = anyValue(depth)};
  type.required = type.parameters = allows(Feature::Arity) ? parameters : 1;
  for (std::size_t i = 0; i < type.parameters; ++i) type.parameter.at(i) = anyValue(depth - 1);
  if (allows(Feature::Defaults) && type.parameters > 0 && random_.chance(odds::sometimes))
    type.required = random_.below(type.parameters);
  if (allows(Feature::Rest) && random_.chance(odds::seldom))
    type.rest = intern({DraftType::Kind::List, random_.chance(odds::mostly) ? number : thunk});
  type.mayThrow = allows(Feature::Exceptions) && random_.chance(odds::seldom);
  return type;
}

TypeId TypeTable::anyFunction(int depth) {
  return intern(functionOf(weighted(odds::parameters, random_), depth));
}

TypeId TypeTable::anyRecursive() {
  DraftType type = functionOf(1 + weighted(odds::parametersBesideCounter, random_), 1);
  type.parameter[0] = counter;
  type.mayThrow = allows(Feature::Exceptions) && random_.chance(odds::sometimes);
  type.required = std::max<std::uint8_t>(type.required, 1);
  return intern(type);
}

TypeId TypeTable::anyPair(int depth) {
  const auto half = [&] { return random_.chance(odds::sometimes) ? thunk : anyValue(depth); };
  const TypeId first = half();
  return intern({DraftType::Kind::Pair, first, half()});
}

TypeId TypeTable::anyList() {
  return intern({.kind = DraftType::Kind::List,
                 .first = random_.chance(odds::mostly) ? number : thunk,
                 .length = random_.between(1, odds::mostTurns)});
}

bool TypeTable::leadsTo(TypeId from, TypeId to, bool mayThrow) const {
  if (fits(from, to)) return true;
  const DraftType& type = types_[from];
  switch (type.kind) {
    case DraftType::Kind::Function:
      return (mayThrow || !type.mayThrow) && leadsTo(type.first, to, mayThrow);
    case DraftType::Kind::Pair:
      return leadsTo(type.first, to, mayThrow) || leadsTo(type.second, to, mayThrow);
    case DraftType::Kind::List: return leadsTo(type.first, to, mayThrow);
    default: return false;
  }
}

bool TypeTable::mayThrow(TypeId type) const {
  const DraftType& shape = types_[type];
  return shape.kind >= DraftType::Kind::Function &&
         (shape.mayThrow || mayThrow(shape.first) || mayThrow(shape.second));
}

}  // namespace closurecheck::programs::detail
