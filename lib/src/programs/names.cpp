#include <algorithm>
#include <utility>

#include "closurecheck/detail/program_scopes.h"
#include "phrase.h"

namespace closurecheck::programs {
namespace {

constexpr std::size_t alphabet = 26;

/// When each variable is in scope and when it is named, by a clock that follows the text.
class Lifetimes {
 public:
  struct Lifetime {
    std::size_t scope = 0;
    std::size_t start = 0;
    std::size_t end = SIZE_MAX;
    std::vector<std::size_t> uses = {};

    bool isUsedDuring(const Lifetime& other) const {
      const auto next = std::lower_bound(uses.begin(), uses.end(), other.start);
      return next != uses.end() && *next < other.end;
    }
  };

  explicit Lifetimes(const Program& program) : all(program.variables().size()) {
    visit(program.body());
  }

  void visit(const Node& node) {
    if (detail::namesVariable(node)) all[node.variable].uses.push_back(++clock_);
    detail::walkParts(node, *this);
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

  std::vector<Lifetime> all;

 private:
  std::vector<Identity> visible_;
  std::size_t scope_ = 0;
  std::size_t clock_ = 0;
};

}  // namespace

std::string detail::nameNumbered(std::size_t number) {
  const std::string letter(1, static_cast<char>('a' + number % alphabet));
  return number < alphabet ? letter : letter + std::to_string(number / alphabet);
}

Names uniqueNames(const Program& program) {
  Names names(program.variables().size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = detail::nameNumbered(i);
  return names;
}

Names shadowingNames(const Program& program) {
  const std::vector<Lifetimes::Lifetime> lifetimes = Lifetimes(program).all;
  // For each letter, the variables in scope that have it. Only the last can be seen.
  std::array<std::vector<const Lifetimes::Lifetime*>, alphabet> holders;
  Names names;
  std::size_t nextUnique = alphabet;
  for (const Lifetimes::Lifetime& bound : lifetimes) {
    const auto isFree = [&](std::vector<const Lifetimes::Lifetime*>& held) {
      while (!held.empty() && held.back()->end < bound.start) held.pop_back();
      return held.empty() ||
             (held.back()->scope != bound.scope && !held.back()->isUsedDuring(bound));
    };
    const std::size_t letter =
        std::find_if(holders.begin(), holders.end(), isFree) - holders.begin();
    if (letter < alphabet) holders[letter].push_back(&bound);
    names.push_back(detail::nameNumbered(letter < alphabet ? letter : nextUnique++));
  }
  return names;
}

void detail::requireNameForEach(const Program& program, const Names& names) {
  if (names.size() >= program.variables().size()) return;
  throw InvalidArgument("the program has " + std::to_string(program.variables().size()) +
                        " variables, and there are " + std::to_string(names.size()) + " names");
}

}  // namespace closurecheck::programs
