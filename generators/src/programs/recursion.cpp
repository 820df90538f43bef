// The recursive functions of a draft. Each counts its first parameter down.

#include "drafter.h"

namespace closurecheck::programs::detail {

void Drafter::recursive(int room) {
  const TypeId type = types_.anyRecursive();
  constexpr int roomOfTwo = 26;
  const int count = room >= roomOfTwo && chance(odds::half) && !isPure_ ? 2 : 1;
  const Identity first = nextIdentity_;
  for (int i = 0; i < count; ++i) bindingOf(bind(type)).isHidden = true;
  Node group = make(Form::Rec);
  for (int i = 0; i < count; ++i) {
    const Recursion recursion{first + (i + 1) % count, type};
    group.parts.push_back(make(Form::Let, first + i, function(type, room / count, recursion)));
  }
  for (int i = 0; i < count; ++i) {
    bindingOf(first + i).isHidden = false;
    bindingOf(first + i).isDue = i == 0;
  }
  add(std::move(group));
  if (allows(Feature::Assignment) && chance(odds::seldom)) reassign(first, odds::mostTurns);
}

Node Drafter::recursiveCall(const Recursion& recursion, Identity counter, int room) {
  Node less = make(Form::Subtract, use(counter), literal(1));
  return call(use(recursion.callee), recursion.type, room, std::move(less));
}

/// The call may be returned, and may stand in a loop, a `try` or a function of its own.
void Drafter::recurseIf(const Recursion& recursion, Identity counter, int room) {
  const TypeId result = types_[recursion.type].first;
  const auto recurse = [&] {
    fill(between(0, room));
    Node value = number(0);
    if (chance(odds::sometimes)) {
      DraftType inner = types_[thunkType];
      inner.first = result;
      inner.mayThrow = here().mayThrow;
      value = beginFunction(inner);
      value = endFunction(std::move(value), recursiveCall(recursion, counter, room));
      value = call(std::move(value), types_.intern(inner), 1);
    } else {
      value = recursiveCall(recursion, counter, room);
    }
    observeWhatIsDue();
    if (allows(Feature::Return) && chance(odds::mostly))
      return add(make(Form::Return, std::move(value)));
    observe(std::move(value), result, 2);
  };
  Node goesOn = make(Form::Less, literal(0), use(counter));
  open(allows(Feature::Blocks));
  if (allows(Feature::Loops) && chance(odds::sometimes)) {
    countedLoop(literal(0), literal(2), [&](Identity) { recurse(); });
  } else if (allows(Feature::Exceptions) && chance(here().mayThrow ? odds::mostly : odds::seldom)) {
    attempt(
        [&] {
          recurse();
          return close();
        },
        0);
  } else {
    recurse();
  }
  add(make(Form::If, std::move(goesOn), close(), Node()));
}

Node Drafter::recursiveResult(const Recursion& recursion, Identity counter, int room) {
  const TypeId type = types_[recursion.type].first;
  Node isOver = make(Form::Less, use(counter), literal(1));
  Node base = expression(type, 2);
  Node deeper = recursiveCall(recursion, counter, room);
  if (type == numberType && chance(odds::sometimes))
    deeper = make(Form::Add, std::move(deeper), expression(numberType, 2));
  return make(Form::Choose, std::move(isOver), std::move(base), std::move(deeper));
}

}  // namespace closurecheck::programs::detail
