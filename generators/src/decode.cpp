#include "closurecheck/decode.h"

#include "closurecheck/detail/stack.h"
#include "code.h"

namespace closurecheck {
namespace {

enum class Part { Term, Abstraction, Closure, Value };

struct Task {
  Part part;
  Index binders;
};

}  // namespace

Closure decodeClosure(const std::uint8_t* bytes, std::size_t length, const Domain& domain) {
  std::size_t used = 0;
  // Past the end every byte is 0, which picks the smallest way to finish.
  const auto nextByte = [&]() -> Index { return used < length ? bytes[used++] : 0; };
  detail::Code code;
  detail::Stack<Task> tasks;
  tasks.push({Part::Closure, 0});
  while (!tasks.empty()) {
    const auto [part, binders] = tasks.pop();
    const Index byte = part == Part::Abstraction ? 1 : nextByte();
    const Index indices = domain.scope.under(binders);
    if (part == Part::Closure || part == Part::Value) {
      const bool hasEntry = domain.entries != Entries::None && byte % 5 >= 3;
      code.push_back(hasEntry ? detail::entryMark : detail::bareMark);
      if (hasEntry) {
        tasks.push({part, binders + 1});
        tasks.push({domain.entries == Entries::Values ? Part::Value : Part::Closure, 0});
      } else {
        tasks.push({part == Part::Value ? Part::Abstraction : Part::Term, binders});
      }
    } else if (byte % 3 == 2) {
      code.push_back(detail::applicationMark);
      tasks.push({Part::Term, binders});
      tasks.push({Part::Term, binders});
    } else if (byte % 3 == 1 || indices == 0) {
      code.push_back(detail::abstractionMark);
      tasks.push({Part::Term, binders + 1});
    } else {
      // Mostly an index in scope or just free; the last few bytes announce a larger one.
      const Index index = byte < 246 ? byte / 3 % (binders + 2) : nextByte() + (byte - 246) * 28;
      code.push_back(index % indices);
    }
  }
  return std::get<Closure>(detail::build(code, ValueKind::Closure));
}

}  // namespace closurecheck
