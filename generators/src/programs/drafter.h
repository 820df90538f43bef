#pragma once

// Writes one draft of a program, directed by types. Most of its choices serve one of three aims:
//
// 1. Use what is bound. Variables that are new, unused, captured or assigned are picked first. At
//    the end of a scope, each function in it that nothing has called is called until it gives a
//    number, and that is emitted. So is each number that closures have shared.
// 2. Let closures escape. A *keeper* is a variable or a pair of an outer scope, which is given
//    closures of inner ones, and is called twice when those are dead.
// 3. End. Loops and recursion count, and their counters are not assigned. A function that is stored
//    in a variable can still call itself through others, and numbers can overflow, so a draft is
//    run before it is used.
//
// `room` is about how many nodes a part may have.

#include "closurecheck/detail/program_drafts.h"
#include "draft_types.h"
#include "odds.h"

namespace closurecheck::programs::detail {

class Drafter {
 public:
  Drafter(const ProgramOptions& options, Random& random);

  Node program(int room, std::optional<WidePart> wide);

 private:
  using Kind = DraftType::Kind;
  static constexpr TypeId numberType = TypeTable::number;
  static constexpr TypeId thunkType = TypeTable::thunk;

  struct Binding {
    Identity identity;
    TypeId type;
    /// The place of its scope in `scopes_`.
    std::uint16_t scope;
    bool isCounter = false;
    bool isKeeper = false;
    bool isHidden = false;
    bool isUsed = false;
    bool isCaptured = false;
    bool isAssigned = false;
    /// Whether it has changed since it was last used in its own scope.
    bool isDue = false;
    /// For a function: a number from outside that it assigns.
    std::optional<Identity> writes = {};
  };
  struct Scope {
    std::vector<Node> statements = {};
    /// The scope of the innermost function around it, or 0.
    std::uint16_t function = 0;
    std::optional<TypeId> result = {};
    bool mayDeclare = true;
    bool isInLoop = false;
    bool mayThrow = false;
    /// Whether it may well run more than once.
    bool repeats = false;
    /// Whether it is the body of a function that gives a number.
    bool givesNumber = false;
  };
  /// The call that a recursive function makes while its counter is above 0.
  struct Recursion {
    Identity callee;
    TypeId type;
  };
  enum class Step {
    Number,
    Function,
    Value,
    Assign,
    Emit,
    If,
    Block,
    For,
    While,
    Try,
    Rec,
    Unpack,
    SetHalf,
    Jump,
    Escape,
    Counter,
    Helper,
    EarlyExit,
    Chain,
    Watcher,
    Immediate,
    Accessors,
  };
  static constexpr std::size_t steps = static_cast<std::size_t>(Step::Accessors) + 1;

  // scopes.cpp
  Scope& here() { return scopes_.back(); }
  void open(bool mayDeclare);
  void openFunction(const DraftType& type);
  void observeWhatIsDue();
  Node close();
  Identity bind(TypeId type, bool isCounter = false);
  Identity declare(TypeId type, Node value);
  Binding& bindingOf(Identity identity);
  Binding& keeper();
  template <class Suits>
  Binding* pick(const Suits& suits);
  unsigned weightOf(const Binding& binding) const;
  Node use(Binding& binding);
  Node use(Identity identity) { return use(bindingOf(identity)); }
  Node assign(Identity identity, Node value);

  // expressions.cpp
  Node expression(TypeId type, int room);
  Node numberExpression(int room);
  Node choice(TypeId type, int room);
  Node effect();
  Node construct(TypeId type, int room);
  std::optional<Node> fromVariable(TypeId type, int room);
  Node eliminate(Node value, TypeId from, TypeId to, int room);
  Node itemOf(Node list, const DraftType& type, int room);
  Node call(Node callee, TypeId type, int room, std::optional<Node> counter = {});
  Node spreadFor(const DraftType& type, std::size_t given, int room);
  Node immediateCall(TypeId result, int room);
  Node test(int room);
  Node function(TypeId type, int room, std::optional<Recursion> recursion = {});
  Node beginFunction(const DraftType& type);
  Node endFunction(Node function, Node result);
  Node closeFunction(Node function, Node result);

  // statements.cpp
  void add(Node statement) { here().statements.push_back(std::move(statement)); }
  void fill(int room);
  void statement(int room);
  bool suits(Step step, int room);
  Node body(int room, double oddsOfJump);
  void assignment(int room);
  void reassign(Identity identity, int room);
  void setHalf(int room);
  void observe(Node value, TypeId type, int room);
  void conditional(int room);
  template <class Fill>
  void countedLoop(Node from, Node to, const Fill& fillBody);
  void countedLoop(int room);
  void whileLoop(int room);
  template <class Fill>
  void attempt(const Fill& fillBody, int roomOfHandler);
  void unpack(int room);
  bool canJump();
  void jump();
  void jump(Form exit);
  void guardedJump(int room, std::optional<Form> exit = {});

  // recursion.cpp
  void recursive(int room);
  Node recursiveCall(const Recursion& recursion, Identity counter, int room);
  void recurseIf(const Recursion& recursion, Identity counter, int room);
  Node recursiveResult(const Recursion& recursion, Identity counter, int room);

  // scenes.cpp
  void escape(int room);
  void keep(Identity kept, Node closure);
  void chain(int room);
  void counter();
  void watcher();
  void accessors();
  void immediate(int room);
  void helper();
  void earlyExit();
  void nest(Form scope, Form exit, int further);

  // wide_parts.cpp
  void widePart(WidePart part);
  Node beginUnbroken();
  std::vector<Identity> manyLocals(Size width);
  void useAll(const std::vector<Identity>& variables);
  void reveal(const std::vector<Identity>& variables);
  Node capturingAll(const std::vector<Identity>& variables, int depth);
  void manyParameters(Size width);
  void manyClosures(Size width);
  void longLoop(Size turns);
  void deepCalls(Size depth, bool isTail);
  Node nestedFunctions(std::vector<Identity> variables, Size depth);

  bool allows(Feature feature) const { return !without_.has(feature); }
  /// Whether a closure can be stored in a scope around its own.
  bool canKeep() const {
    return !isPure_ && (allows(Feature::Assignment) || allows(Feature::Data));
  }
  /// Defaults, effects and observations take room of their own, and could nest without end. In a
  /// crowded draft nothing has room, so each part is made only of parts with smaller types.
  bool isCrowded() const { return nodes_ > mostNodes_ || scopes_.size() > odds::deepestScope; }
  bool chance(double odds) { return random_.chance(odds); }
  int between(int low, int high) {
    return low + static_cast<int>(random_.below(std::max(high - low, 0) + 1));
  }
  Node constant();
  Node literal(std::int64_t value) { return counted(number(static_cast<std::int32_t>(value))); }
  template <class... Parts>
  Node make(Form form, Parts... parts) {
    return counted(node(form, std::move(parts)...));
  }
  Node counted(Node made) {
    ++nodes_;
    return made;
  }

  Features without_;
  bool hasTailCalls_;
  bool isPure_;
  Random& random_;
  TypeTable types_{without_, random_};
  std::array<unsigned, steps> weights_{};
  std::vector<Scope> scopes_;
  std::vector<Binding> bindings_;
  /// The innermost scope that may hold a keeper.
  std::size_t innermostKeeper_ = SIZE_MAX;
  /// The latest number that was read, and the latest that a function has assigned from inside.
  std::optional<Identity> read_;
  std::optional<Identity> written_;
  double oddsOfEffect_ = odds::seldom;
  Identity nextIdentity_ = 0;
  int nodes_ = 0;
  int mostNodes_ = 0;
};

/// The pointer holds until the next binding.
template <class Suits>
Drafter::Binding* Drafter::pick(const Suits& suits) {
  Binding* picked = nullptr;
  unsigned total = 0;
  for (Binding& binding : bindings_) {
    const unsigned weight = suits(binding) ? weightOf(binding) : 0;
    total += weight;
    if (weight > 0 && (weight == total || random_.below(total) < weight)) picked = &binding;
  }
  return picked;
}

template <class Fill>
void Drafter::countedLoop(Node from, Node to, const Fill& fillBody) {
  open(true);
  here().isInLoop = here().repeats = true;
  const Identity count = bind(TypeTable::counter);
  fillBody(count);
  Node loop = make(Form::For, count, std::move(from), std::move(to), close());
  add(std::move(loop));
}

/// `fillBody` closes the scope that is opened for it.
template <class Fill>
void Drafter::attempt(const Fill& fillBody, int roomOfHandler) {
  open(allows(Feature::Blocks));
  here().mayThrow = true;
  Node tried = fillBody();
  open(allows(Feature::Blocks));
  const Identity exception = bind(numberType);
  if (chance(odds::half)) add(make(Form::Emit, expression(numberType, 3)));
  Node handler = body(roomOfHandler, roomOfHandler > 0 ? odds::seldom : 0);
  add(make(Form::Try, exception, std::move(tried), std::move(handler)));
}

}  // namespace closurecheck::programs::detail
