#include "closurecheck/decode.h"

#include <span>

#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/terms.h"
#include "code.h"

namespace closurecheck {
namespace {

class Decoder {
 public:
  Decoder(std::span<const std::uint8_t> bytes, const Domain& domain)
      : bytes_(bytes), domain_(domain) {}

  Closure decode() {
    tasks_.push({Wanted::Closure, 0});
    while (!tasks_.empty()) {
      const Task task = tasks_.pop();
      if (task.wanted == Wanted::Closure || task.wanted == Wanted::Value) {
        decodeEntry(task);
      } else {
        decodeTerm(task);
      }
    }
    return std::get<Closure>(detail::build(code_, ValueKind::Closure));
  }

 private:
  enum class Wanted { Term, Abstraction, Closure, Value };
  struct Task {
    Wanted wanted;
    Index binders;
  };

  /// Past the end every byte is 0, which picks the smallest way to finish.
  Index nextByte() { return used_ < bytes_.size() ? bytes_[used_++] : 0; }

  void decodeEntry(const Task& task) {
    if (domain_.entries != Entries::None && nextByte() % 5 >= 3) {
      code_.push_back(detail::entryMark);
      tasks_.push({task.wanted, task.binders + 1});
      tasks_.push({domain_.entries == Entries::Values ? Wanted::Value : Wanted::Closure, 0});
    } else {
      code_.push_back(detail::bareMark);
      tasks_.push(
          {task.wanted == Wanted::Value ? Wanted::Abstraction : Wanted::Term, task.binders});
    }
  }

  void decodeTerm(const Task& task) {
    const Index byte = task.wanted == Wanted::Abstraction ? 1 : nextByte();
    const Index indices = domain_.scope.under(task.binders);
    if (byte % 3 == 2) {
      code_.push_back(detail::applicationMark);
      tasks_.push({Wanted::Term, task.binders});
      tasks_.push({Wanted::Term, task.binders});
    } else if (byte % 3 == 1 || indices == 0) {
      code_.push_back(detail::abstractionMark);
      tasks_.push({Wanted::Term, task.binders + 1});
    } else {
      // Mostly an index in scope or just free; the last few bytes announce a larger one.
      const Index index =
          byte < 246 ? byte / 3 % (task.binders + 2) : nextByte() + (byte - 246) * 28;
      code_.push_back(index % indices);
    }
  }

  std::span<const std::uint8_t> bytes_;
  std::size_t used_ = 0;
  Domain domain_;
  detail::PrefixCode code_;
  detail::Stack<Task> tasks_;
};

}  // namespace

Closure decodeClosure(const std::uint8_t* bytes, std::size_t length, const Domain& domain) {
  return detail::withTypeIn(domain.scope, Decoder({bytes, length}, domain).decode());
}

}  // namespace closurecheck
