#include "type_graph.h"

#include <utility>

namespace closurecheck::programs::detail {

TypeGraph::TypeGraph(const Node& root) : root_(root) {
  constexpr std::size_t usualCount = 128;
  entries_.reserve(usualCount);
  parts_.reserve(usualCount);
  add({Kind::Number});
}

TypeGraph::Type TypeGraph::add(Entry entry) {
  entry.parent = static_cast<Type>(entries_.size());
  entries_.push_back(entry);
  return entry.parent;
}

TypeGraph::Type TypeGraph::make(Kind kind, std::span<const Type> parts, const Node& at,
                                Arity arity) {
  const auto start = static_cast<std::uint32_t>(parts_.size());
  parts_.insert(parts_.end(), parts.begin(), parts.end());
  return add({kind, none, start, static_cast<std::uint32_t>(parts.size()), arity, &at});
}

TypeGraph::Type TypeGraph::classOf(Type type) {
  while (entries_[type].parent != type)
    type = entries_[type].parent = entries_[entries_[type].parent].parent;
  return type;
}

void TypeGraph::unify(Type expected, Type found, const Node& at) {
  if (expected == found) return;
  equate({expected, found, &at});
  solve();
}

TypeGraph::Type TypeGraph::resultOfCall(const Node& call, std::span<const Type> operands) {
  const auto place = static_cast<std::uint32_t>(calls_.size());
  calls_.push_back({&call, static_cast<std::uint32_t>(parts_.size()), unknown(), place});
  parts_.insert(parts_.end(), operands.begin(), operands.end());
  join(add({.waiting = place}), classOf(operands[0]));
  solve();
  return calls_[place].result;
}

void TypeGraph::solve() {
  while (!equations_.empty() || !ready_.empty()) {
    if (equations_.empty()) {
      const Call& call = calls_[ready_.back()];
      ready_.pop_back();
      fit(call, classOf(parts_[call.start]));
    } else {
      const Equation next = equations_.back();
      equations_.pop_back();
      equate(next);
    }
  }
}

void TypeGraph::equate(const Equation& equation) {
  const Type expected = classOf(equation.expected);
  const Type found = classOf(equation.found);
  if (expected == found) return;
  const Entry& a = entries_[expected];
  Entry& b = entries_[found];
  if (b.kind == Kind::Unknown) return join(found, expected);
  if (a.kind == Kind::Unknown) return join(expected, found);
  if (a.kind != b.kind || a.arity != b.arity)
    throw Flaw(root_, *equation.at,
               "expected " + describe(expected) + ", found " + describe(found));
  b.parent = expected;
  for (std::uint32_t i = 0; i < a.count; ++i)
    equations_.push_back({parts_[a.start + i], parts_[b.start + i], equation.at});
}

void TypeGraph::join(Type unknown, Type other) {
  entries_[unknown].parent = other;
  const std::uint32_t ring = entries_[unknown].waiting;
  if (ring == none) return;
  Entry& target = entries_[other];
  if (target.kind != Kind::Unknown) {
    for (std::uint32_t call = calls_[ring].next; ready_.push_back(call), call != ring;)
      call = calls_[call].next;
  } else if (target.waiting == none) {
    target.waiting = ring;
  } else {
    std::swap(calls_[ring].next, calls_[target.waiting].next);
  }
}

void TypeGraph::fit(const Call& call, Type function) {
  const Entry entry = entries_[function];
  const std::vector<Node>& parts = call.node->parts;
  if (entry.kind != Kind::Function)
    throw Flaw(root_, parts[0], "expected a function, found " + describe(function));
  const auto [required, parameters, hasRest] = entry.arity;
  const std::uint32_t arguments = call.arguments();
  if ((arguments < required && !call.hasSpread()) || (arguments > parameters && !hasRest)) {
    throw Flaw(root_, *call.node,
               describe(function) + " is called with " + std::to_string(arguments));
  }
  // A spread reaches every parameter that is left.
  const std::uint32_t reach =
      call.hasSpread() ? std::max(arguments + 1, entry.count - 1) : arguments;
  for (std::uint32_t i = 0; i < reach && (i < parameters || hasRest); ++i) {
    const std::uint32_t part = std::min(i, arguments) + 1;
    const Type parameter = parts_[entry.start + std::min(i, parameters)];
    const Type expected = i < parameters ? parameter : parts_[entries_[parameter].start];
    equations_.push_back({expected, parts_[call.start + part], &parts[part]});
  }
  equations_.push_back({call.result, parts_[entry.start + entry.count - 1], call.node});
}

TypeGraph::Type TypeGraph::shapeFor(Type unknown) {
  const std::uint32_t ring = entries_[unknown].waiting;
  Arity arity{.required = none};
  std::uint32_t place = ring;
  do {
    const Call& call = calls_[place];
    arity = {std::min(arity.required, call.arguments()),
             std::max(arity.parameters, call.arguments()), arity.hasRest || call.hasSpread()};
    place = call.next;
  } while (place != ring);
  const Node& at = *calls_[ring].node;
  std::vector<Type> parts(arity.parameters + 1);
  for (Type& part : parts) part = this->unknown();
  if (arity.hasRest) parts.insert(parts.end() - 1, list(this->unknown(), at));
  return make(Kind::Function, parts, at, arity);
}

void TypeGraph::finish() {
  for (const Call& call : calls_) {
    const Type function = classOf(parts_[call.start]);
    if (entries_[function].kind == Kind::Unknown) unify(function, shapeFor(function), *call.node);
  }
  requireNoCycle();
}

void TypeGraph::requireNoCycle() {
  enum class Mark : char { New, Open, Done };
  std::vector<Mark> marks(entries_.size());
  std::vector<std::pair<Type, std::uint32_t>> path;
  const auto enter = [&](Type type) {
    if (marks[type] == Mark::Open)
      throw Flaw(root_, *entries_[type].origin, "its type would have to contain itself");
    if (marks[type] == Mark::Done || entries_[type].count == 0) return;
    marks[type] = Mark::Open;
    path.emplace_back(type, 0);
  };
  for (Type root = 0; root < entries_.size(); ++root) {
    for (enter(classOf(root)); !path.empty();) {
      const auto [type, next] = path.back();
      if (path.back().second++ < entries_[type].count) {
        enter(classOf(parts_[entries_[type].start + next]));
      } else {
        marks[type] = Mark::Done;
        path.pop_back();
      }
    }
  }
}

std::string TypeGraph::describe(Type type) const {
  const Entry& entry = entries_[type];
  if (entry.kind == Kind::Number) return "a number";
  if (entry.kind != Kind::Function) return entry.kind == Kind::Pair ? "a pair" : "a list";
  const auto [required, parameters, hasRest] = entry.arity;
  return "a function of " + std::to_string(required) +
         (parameters > required ? " to " + std::to_string(parameters) : "") +
         (hasRest ? " or more" : "") + (parameters == 1 && !hasRest ? " argument" : " arguments");
}

}  // namespace closurecheck::programs::detail
