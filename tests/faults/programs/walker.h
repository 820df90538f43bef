#pragma once

// What the machines of the catalogue share: a walk of the tree. Where variables live, and what a
// closure holds, is left to each.

#include <deque>
#include <map>
#include <variant>

#include "family.h"

namespace closurecheck::program_faults {

class Walker {
 public:
  /// Faults of calls and operands, which the walk itself can have.
  enum class CallFault {
    None,
    SharedArgumentBuffer,
    RestReversed,
    DefaultOnce,
    ZeroIsMissing,
    SpreadDropsSurplus,
    CalleeReadLast,
    LeftOperandReadLate,
    BoundReadEachTurn,
    CounterIsVariable,
    RestTakesOptional,
    ArgumentCountIsByte,
    ContinueInTryBreaks,
  };

  explicit Walker(const Program& program, Planted callFault = {0})
      : program_(program), hasCallFault_(callFault) {}
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  virtual ~Walker() = default;

  Output run();

 protected:
  struct Object;
  using Value = std::variant<std::int64_t, Object*>;
  /// A pair, a list, or with `code` a closure, whose `places` are its machine's to define.
  struct Object {
    std::vector<Value> items = {};
    const Node* code = nullptr;
    std::vector<std::size_t> places = {};
  };
  enum class Exit { Normal, Break, Continue, Return, TailCall, Throw };

  /// `binder` is the construct that binds it.
  virtual void bind(Identity variable, Value value, const Node& binder) = 0;
  virtual Value read(Identity variable) = 0;
  virtual void write(Identity variable, Value value) = 0;
  virtual Object* close(const Node& function) = 0;
  /// A scope is a body of `owner`, which may be a function. For a call, `closure` is not null.
  virtual void enter(const Node& owner, Object* closure) = 0;
  virtual void leave(const Node& owner, Exit exit) = 0;
  virtual void caught() {}
  virtual void endLoop(const Node& /*loop*/) {}
  virtual void bindTogether(const Node& rec);
  /// These give nothing once `exit_` is set.
  virtual Value evaluate(const Node& node, bool isTail = false);
  virtual void declare(const Node& let);
  virtual Value defaultOf(const Node& parameter);

  Object* make(Object object) { return &objects_.emplace_back(std::move(object)); }
  bool isLeaving() const { return exit_ != Exit::Normal; }

  const Program& program_;

 private:
  void tick();
  std::vector<Value> operandsOf(const Node& node);
  Value operate(const Node& node, const std::vector<Value>& operands);
  void perform(const Node& node, bool isTail);
  void scope(const Node& owner, const Node& body, bool isTail, std::optional<Value> bound = {});
  bool goesOn();
  void countedLoop(const Node& loop, std::int64_t from, std::int64_t to, bool isTail);
  void attempt(const Node& node, bool isTail);
  Value call(const Node& node, bool isTail);
  Value apply(Object* closure, std::vector<Value> arguments);

  Planted hasCallFault_;
  Exit exit_ = Exit::Normal;
  /// What is returned or thrown, or the operands of a tail call.
  std::vector<Value> carried_;
  std::deque<Object> objects_;
  std::map<const Node*, Value> defaults_;
  std::map<Object*, std::vector<Value>> buffers_;
  Output output_;
  std::uint64_t steps_ = 0;
  std::uint64_t fuel_ = fuelFor(program_);
  int depth_ = 0;
};

}  // namespace closurecheck::program_faults
