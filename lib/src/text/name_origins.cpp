// Terms hold no names, so the question is run again by name, on closures that keep its own nodes,
// just far enough to show the shape of each part of the answer. A wrong guess only costs a name.

#include <unordered_map>

#include "abstractions.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t mostSteps = 2'000'000;

class Origins {
 public:
  Origins(const Closure& question, const std::vector<std::string>& names) {
    std::size_t next = 0;
    Stack<Closure> closures;
    closures.push(question);
    while (!closures.empty()) {
      const Closure closure = closures.pop();
      next += closure.environment().size();
      forEachAbstraction(closure.term(), [&](const Term& abstraction) {
        if (next < names.size()) names_[identityOf(abstraction)] = names[next++];
      });
      std::vector<Closure> entries = closure.environment().entries();
      for (; !entries.empty(); entries.pop_back()) closures.push(entries.back());
    }
  }

  std::vector<std::string> of(const Term& answer, const Closure& question) {
    std::vector<std::string> inherited;
    parts_.push({&answer, question});
    while (!parts_.empty()) {
      const Part part = parts_.pop();
      const Term* head = part.answer;
      std::vector<const Term*> arguments;
      for (; head->isApplication(); head = &head->function())
        arguments.push_back(&head->argument());
      std::vector<Closure> sources;
      const Closure source = runTo(part.source, head->isAbstraction(), arguments.size(), sources);
      sources.resize(arguments.size());
      for (std::size_t i = 0; i < arguments.size(); ++i) parts_.push({arguments[i], sources[i]});
      if (!head->isAbstraction()) continue;
      const bool isFound = source.term().isAbstraction();
      inherited.emplace_back(isFound ? names_[identityOf(source.term())] : "");
      parts_.push({&head->body(), isFound ? entered(source, Closure()) : Closure()});
    }
    return inherited;
  }

 private:
  struct Part {
    const Term* answer;
    Closure source;
  };

  static Closure entered(const Closure& function, const Closure& argument) {
    return {function.term().body(), Environment(argument, function.environment())};
  }

  /// Stops at a free variable, or at an abstraction with so many arguments if one is wanted.
  Closure runTo(Closure closure, bool wantsAbstraction, std::size_t count,
                std::vector<Closure>& arguments) {
    for (; steps_ < mostSteps; ++steps_) {
      const Term term = closure.term();
      if (term.isApplication()) {
        arguments.emplace_back(term.argument(), closure.environment());
        closure = Closure(term.function(), closure.environment());
      } else if (term.isIndex()) {
        if (term.index() >= closure.environment().size()) break;
        closure = Closure(closure.environment()[term.index()]);
      } else {
        if (arguments.empty() || (wantsAbstraction && arguments.size() == count)) break;
        closure = entered(closure, arguments.back());
        arguments.pop_back();
      }
    }
    return closure;
  }

  std::unordered_map<const Term*, std::string_view> names_;
  Stack<Part> parts_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::vector<std::string> inheritedNames(const Term& answer, const Closure& question,
                                        const std::vector<std::string>& names) {
  return Origins(question, names).of(answer, question);
}

}  // namespace closurecheck::detail
