// Flat closures, which copy their free variables. One that is captured and assigned gets a cell.

#include <algorithm>

#include "walker.h"

namespace closurecheck::program_faults {
namespace {

class CellMachine final : public Walker {
 public:
  enum class Fault {
    None,
    CellOnlyIfClosureWrites,
    ParameterGetsNoCell,
    CellOutlivesTurn,
    LaterSiblingUnseen,
    DefaultsNotScanned,
    TargetsNotScanned,
    HandlersNotScanned,
    RestCountsAsCaptured,
    CacheComparesFirstCopy,
    UnpackedGetsNoCell,
    SelfIsConstant,
    FinalIfNotAssignedLater,
    CellMaskIsWord,
    LoopTestNotScanned,
  };

  CellMachine(const Program& program, Planted fault)
      : Walker(program), has_(fault), facts_(program.variables().size()) {
    survey(program.body(), 0, false);
  }

 private:
  struct Facts {
    bool isCaptured = false;
    bool isAssigned = false;
    bool isAssignedByClosure = false;
    bool isAssignedAfterCapture = false;
  };
  /// A value, or the place of its cell.
  struct Slot {
    Value value;
    bool isCell;
  };
  struct Frame {
    Object* closure = nullptr;
    std::map<Identity, Slot> slots = {};
  };

  void survey(const Node& node, std::uint32_t depth, bool isInTest) {
    for (const Node& part : node.parts) {
      survey(part, depth + (node.form == Form::Function ? 1 : 0),
             isInTest || (node.form == Form::While && part.form != Form::Body));
    }
    if (!namesVariable(node) || (isInTest && has_(Fault::LoopTestNotScanned))) return;
    Facts& facts = facts_[node.variable];
    const bool isInside = depth != program_.variables()[node.variable].functionDepth;
    facts.isCaptured = facts.isCaptured || isInside;
    if (node.form != Form::Set) return;
    facts.isAssigned = true;
    facts.isAssignedByClosure = facts.isAssignedByClosure || isInside;
    facts.isAssignedAfterCapture = facts.isAssignedAfterCapture || facts.isCaptured;
  }

  bool needsCell(Identity variable, const Node& binder) const {
    constexpr std::size_t bitsOfMask = 64;
    const Facts& facts = facts_[variable];
    if (binder.form == Form::Rec) return true;
    if ((has_(Fault::ParameterGetsNoCell) && binder.form == Form::Parameter) ||
        (has_(Fault::UnpackedGetsNoCell) && binder.form == Form::Unpack) ||
        (has_(Fault::CellMaskIsWord) && frames_.back().slots.size() >= bitsOfMask))
      return false;
    if (has_(Fault::CellOnlyIfClosureWrites)) return facts.isAssignedByClosure;
    if (has_(Fault::FinalIfNotAssignedLater)) return facts.isAssignedAfterCapture;
    return facts.isAssigned && facts.isCaptured;
  }

  void bind(Identity variable, Value value, const Node& binder) override {
    std::map<Identity, Slot>& slots = frames_.back().slots;
    const auto known = slots.find(variable);
    if (has_(Fault::CellOutlivesTurn) && binder.form == Form::Let && known != slots.end() &&
        known->second.isCell)
      return write(variable, value);
    const bool isCell = needsCell(variable, binder);
    slots[variable] = {isCell ? make({{value}}) : value, isCell};
  }

  void scan(const Node& node, std::vector<Identity>& named) const {
    if (node.form == Form::Variable || (node.form == Form::Set && !has_(Fault::TargetsNotScanned)))
      named.push_back(node.variable);
    if (node.form == Form::Parameter && has_(Fault::DefaultsNotScanned)) return;
    for (const Node& part : node.parts) {
      if (node.form != Form::Try || &part == node.parts.data() || !has_(Fault::HandlersNotScanned))
        scan(part, named);
    }
  }

  const std::vector<Identity>& copiedBy(const Node& function) {
    const auto [known, isNew] = copied_.try_emplace(&function);
    if (!isNew) return known->second;
    std::vector<Identity> named;
    scan(function, named);
    const std::set<Identity> found(named.begin(), named.end());
    known->second = freeVariablesOf(function);
    std::erase_if(known->second, [&](Identity one) { return !found.contains(one); });
    return known->second;
  }

  Object* close(const Node& function) override {
    Object closure{.code = &function};
    const auto parameters = parametersOf(function);
    // The list would be looked for outside, where its name is free.
    if (has_(Fault::RestCountsAsCaptured) && parameters.size() == 1 &&
        parameters[0].form == Form::Rest && frames_.size() > 1)
      throw std::runtime_error("unbound variable");
    for (const Identity variable : copiedBy(function)) {
      const Slot slot = frames_.back().slots.at(variable);
      closure.items.push_back(slot.value);
      closure.places.push_back(slot.isCell ? 1 : 0);
    }
    Object*& last = cache_[&function];
    const bool isSame =
        last != nullptr && (has_(Fault::CacheComparesFirstCopy) && !closure.items.empty()
                                ? last->items[0] == closure.items[0]
                                : last->items == closure.items);
    return last = isSame ? last : make(std::move(closure));
  }

  void bindTogether(const Node& rec) override {
    for (const Node& let : rec.parts) {
      ownNames_[let.parts.data()] = let.variable;
      bind(let.variable, {}, rec);
    }
    for (const Node& let : rec.parts) {
      if (has_(Fault::LaterSiblingUnseen)) bind(let.variable, {}, rec);
      write(let.variable, close(let.parts[0]));
    }
  }

  Value& placeOf(Identity variable) {
    Slot& slot = frames_.back().slots.at(variable);
    return slot.isCell ? std::get<Object*>(slot.value)->items.at(0) : slot.value;
  }

  Value read(Identity variable) override {
    Object* const self = frames_.back().closure;
    if (has_(Fault::SelfIsConstant) && self != nullptr && ownNames_.contains(self->code) &&
        ownNames_[self->code] == variable)
      return self;
    return placeOf(variable);
  }
  void write(Identity variable, Value value) override { placeOf(variable) = value; }

  void enter(const Node& /*owner*/, Object* closure) override {
    if (closure == nullptr) return;
    Frame& frame = frames_.emplace_back(Frame{closure});
    std::size_t next = 0;
    for (const Identity variable : copiedBy(*closure->code)) {
      frame.slots[variable] = {closure->items[next], closure->places[next] != 0};
      ++next;
    }
  }

  void leave(const Node& owner, Exit /*exit*/) override {
    if (owner.form == Form::Function) frames_.pop_back();
  }

  Planted has_;
  std::vector<Facts> facts_;
  std::vector<Frame> frames_{Frame()};
  std::map<const Node*, std::vector<Identity>> copied_;
  /// The last closure of each function, which is used again if it has the same copies.
  std::map<const Node*, Object*> cache_;
  std::map<const Node*, Identity> ownNames_;
};

}  // namespace

Family cellFamily() {
  return {"cells",
          {"none", "cell-only-if-closure-writes", "parameter-gets-no-cell", "cell-outlives-turn",
           "later-sibling-unseen", "defaults-not-scanned", "targets-not-scanned",
           "handlers-not-scanned", "rest-counts-as-captured", "cache-compares-first-copy",
           "unpacked-gets-no-cell", "self-is-constant", "final-if-not-assigned-later",
           "cell-mask-is-word", "loop-test-not-scanned"},
          [](const Program& program, Planted fault) { return CellMachine(program, fault).run(); }};
}

}  // namespace closurecheck::program_faults
