#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "closurecheck/detail/program_scopes.h"
#include "phrase.h"

namespace closurecheck::programs {
namespace {

constexpr std::size_t alphabet = 26;

class Lifetimes {
 public:
  explicit Lifetimes(const Program& program) : all(program.variables().size()) {
    visit(program.body());
  }

  void visit(const Node& node) {
    if (detail::namesVariable(node)) all[node.variable].uses.push_back(++clock_);
    detail::walkParts(node, *this);
    if (node.form == Form::Let) lets.insert(node.variable);
  }
  void bind(const Node& binder) {
    all[binder.variable] = {scope_, ++clock_};
    visible_.push_back(binder.variable);
  }
  template <class Work>
  void inScope(const Work& work) {
    const std::size_t outer = std::exchange(scope_, ++clock_);
    work();
    for (; !visible_.empty() && all[visible_.back()].scope == scope_; visible_.pop_back())
      all[visible_.back()].end = ++clock_;
    scope_ = outer;
  }

  std::vector<detail::Lifetime> all;
  /// Outside a `rec`. Only these may hide a variable of their own scope.
  std::set<Identity> lets;

 private:
  std::vector<Identity> visible_;
  std::size_t scope_ = 0;
  std::size_t clock_ = 0;
};

using Holders = std::vector<const detail::Lifetime*>;

/// `held` are the variables that have had a name. Only the last in scope can be seen.
bool isFreeFor(const detail::Lifetime& bound, Holders& held) {
  while (!held.empty() && held.back()->end < bound.start) held.pop_back();
  return held.empty() || ((bound.mayRebind || held.back()->scope != bound.scope) &&
                          held.back()->scope != bound.head && !held.back()->isUsedDuring(bound));
}

}  // namespace

std::string detail::nameNumbered(std::size_t number) {
  const std::string letter(1, static_cast<char>('a' + number % alphabet));
  return number < alphabet ? letter : letter + std::to_string(number / alphabet);
}

VariableNames uniqueNames(const Program& program) {
  VariableNames names(program.variables().size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = detail::nameNumbered(i);
  return names;
}

std::vector<std::size_t> detail::shadowingNumbers(const std::vector<Lifetime>& lifetimes) {
  std::array<Holders, alphabet> holders;
  std::vector<std::size_t> numbers;
  numbers.reserve(lifetimes.size());
  std::size_t nextUnique = alphabet;
  std::size_t lettersTaken = 0;
  for (const Lifetime& bound : lifetimes) {
    const auto isFree = [&](Holders& held) { return isFreeFor(bound, held); };
    const auto namesake =
        std::find_if(bound.namesakes.begin(), bound.namesakes.end(), [&](std::size_t other) {
          return other < numbers.size() && numbers[other] < alphabet &&
                 isFree(holders[numbers[other]]);
        });
    const std::size_t letter =
        bound.needsNewName ? lettersTaken
        : namesake != bound.namesakes.end()
            ? numbers[*namesake]
            : std::find_if(holders.begin(), holders.end(), isFree) - holders.begin();
    if (letter < alphabet) holders[letter].push_back(&bound);
    lettersTaken = std::min(std::max(lettersTaken, letter + 1), alphabet);
    numbers.push_back(letter < alphabet ? letter : nextUnique++);
  }
  return numbers;
}

VariableNames shadowingNames(const Program& program) {
  VariableNames names;
  for (const std::size_t number : detail::shadowingNumbers(Lifetimes(program).all))
    names.push_back(detail::nameNumbered(number));
  return names;
}

VariableNames detail::namesLike(const Program& program, VariableNames wished) {
  Lifetimes lifetimes(program);
  wished.resize(lifetimes.all.size());
  const std::set<std::string> taken(wished.begin(), wished.end());
  std::map<std::string, Holders> holders;
  std::size_t fresh = 0;
  for (Identity variable = 0; variable < wished.size(); ++variable) {
    Lifetime& bound = lifetimes.all[variable];
    bound.mayRebind = lifetimes.lets.contains(variable);
    std::string& name = wished[variable];
    if (name.empty() || !isFreeFor(bound, holders[name])) {
      do name = nameNumbered(fresh++);
      while (taken.contains(name));
    }
    holders[name].push_back(&bound);
  }
  return wished;
}

void detail::requireNameForEach(const Program& program, const VariableNames& names) {
  if (names.size() >= program.variables().size()) return;
  throw InvalidArgument("the program has " + std::to_string(program.variables().size()) +
                        " variables, and there are " + std::to_string(names.size()) + " names");
}

}  // namespace closurecheck::programs
