#include <map>
#include <memory>

#include "closurecheck/fold.h"
#include "family.h"

namespace closurecheck::faults {
namespace cek {

enum Fault {
  None,
  DynamicScope,
  OperandInOperatorEntries,
  DischargeWithoutDepth,
  SharedMutableEntries,
  SlotOverwritten,
  CapturesOnly16,
  FramesOf64,
  CacheByTerm,
  DeepEntriesDropped,
};

/// An abstraction and its entries, of which the last has index 0.
struct Value {
  Term term;
  std::shared_ptr<std::vector<std::size_t>> entries;
};

class Cek {
 public:
  explicit Cek(Plant& has) : has_(has) {}

  Term run(const Closure& closure) {
    const Value start = values_[load(closure)];
    const Value result = values_[evaluate(start.term, start.entries)];
    return discharge(result.term, *result.entries, 0);
  }

 private:
  using Entries = std::shared_ptr<std::vector<std::size_t>>;

  std::size_t keep(const Term& term, const Entries& entries) {
    values_.push_back({term, entries});
    return values_.size() - 1;
  }

  std::size_t load(const Closure& closure) {
    return fold<std::size_t>(
        closure, [&](const Term& term, const std::vector<std::size_t>& entries) {
          return keep(term,
                      std::make_shared<std::vector<std::size_t>>(entries.rbegin(), entries.rend()));
        });
  }

  std::size_t evaluate(const Term& term, const Entries& entries) {
    const Plant::Level level(has_);
    if (has_(FramesOf64) && has_.depth() > 64) throw std::length_error("too many frames");
    if (term.isIndex()) return entries->at(entries->size() - 1 - term.index());
    if (term.isAbstraction()) {
      if (!has_(CapturesOnly16) || entries->size() <= 16) return keep(term, entries);
      return keep(term,
                  std::make_shared<std::vector<std::size_t>>(entries->end() - 16, entries->end()));
    }
    if (has_(CacheByTerm) && results_.contains(term)) return results_[term];
    const Value function = values_[evaluate(term.function(), entries)];
    const std::size_t argument =
        evaluate(term.argument(), has_(OperandInOperatorEntries) ? function.entries : entries);
    const std::size_t result =
        evaluate(function.term.body(),
                 extended(has_(DynamicScope) ? entries : function.entries, function, argument));
    if (has_(CacheByTerm)) results_[term] = result;
    return result;
  }

  Entries extended(const Entries& entries, const Value& function, std::size_t argument) {
    Entries longer =
        has_(SharedMutableEntries) ? entries : std::make_shared<std::vector<std::size_t>>(*entries);
    longer->push_back(argument);
    if (!has_(SlotOverwritten)) return longer;
    // A function keeps one frame, which a second call overwrites.
    Entries& frame = frames_.try_emplace({function.term, function.entries}, longer).first->second;
    frame->back() = argument;
    return frame;
  }

  Term discharge(const Term& term, const std::vector<std::size_t>& entries, Index depth,
                 int nesting = 0) {
    const Plant::Level level(has_);
    if (term.isAbstraction())
      return Term::lam(
          discharge(term.body(), entries, has_(DischargeWithoutDepth) ? 1 : depth + 1, nesting));
    if (term.isApplication()) {
      const Term function = discharge(term.function(), entries, depth, nesting);
      return Term::app(function, discharge(term.argument(), entries, depth, nesting));
    }
    if (term.index() < depth || (has_(DeepEntriesDropped) && nesting == 2)) return term;
    const Value& value = values_[entries.at(entries.size() - 1 - (term.index() - depth))];
    return discharge(value.term, *value.entries, 0, nesting + 1);
  }

  Plant& has_;
  std::vector<Value> values_;
  std::map<Term, std::size_t> results_;
  std::map<std::pair<Term, Entries>, Entries> frames_;
};

}  // namespace cek

MachineFamily cekFamily() {
  using namespace cek;
  return {"cek",
          Strategy::CallByValue,
          {"none", "dynamic-scope", "operand-in-operator-entries", "discharge-without-depth",
           "shared-mutable-entries", "slot-overwritten", "captures-only-16", "frames-of-64",
           "cache-by-term", "deep-entries-dropped"},
          [](const Closure& closure, Plant& has) { return Cek(has).run(closure); }};
}

}  // namespace closurecheck::faults
