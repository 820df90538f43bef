// A chain of dictionaries from names to values, one for each scope. The names shadow each other.

#include <utility>

#include "closurecheck/program_text.h"
#include "walker.h"

namespace closurecheck::program_faults {
namespace {

class DictionaryMachine final : public Walker {
 public:
  enum class Fault {
    None,
    SeesLaterDeclaration,
    AssignsOutermost,
    LetSeesItself,
    DefaultInCallersScope,
    HandlerHasNoScope,
    ThrowKeepsScope,
    OneScopeForAllTurns,
    DefaultSeesBody,
  };

  DictionaryMachine(const Program& program, Planted fault)
      : Walker(program), has_(fault), names_(programs::shadowingNames(program)) {}

 private:
  /// A dictionary, and how many of its entries there were at the time.
  struct View {
    std::size_t scope = 0;
    std::size_t entries = 0;
  };
  struct Scope {
    View outer = {};
    std::vector<std::pair<std::string, Value>> entries = {};
  };

  View now() const { return {current_, scopes_[current_].entries.size()}; }

  Value& placeOf(Identity variable, bool takesOutermost = false) {
    Value* found = nullptr;
    for (View view = now(); view.scope != 0 && (found == nullptr || takesOutermost);
         view = scopes_[view.scope].outer) {
      auto& entries = scopes_[view.scope].entries;
      const bool seesAll = has_(Fault::SeesLaterDeclaration) ||
                           (has_(Fault::DefaultSeesBody) && inDefault_.contains(view.scope));
      for (std::size_t i = 0; i < (seesAll ? entries.size() : view.entries); ++i) {
        if (entries[i].first == names_[variable]) found = &entries[i].second;
      }
    }
    if (found == nullptr) throw std::runtime_error("undefined variable");
    return *found;
  }

  void bind(Identity variable, Value value, const Node& /*binder*/) override {
    for (auto& [name, old] : scopes_[current_].entries) {
      if (name == names_[variable]) return void(old = value);
    }
    scopes_[current_].entries.emplace_back(names_[variable], value);
  }

  void declare(const Node& let) override {
    if (has_(Fault::LetSeesItself) && let.parts[0].form == Form::Function)
      bind(let.variable, {}, let);
    Walker::declare(let);
  }

  Value read(Identity variable) override { return placeOf(variable); }
  void write(Identity variable, Value value) override {
    placeOf(variable, has_(Fault::AssignsOutermost)) = value;
  }

  Object* close(const Node& function) override {
    return make({.code = &function, .places = {now().scope, now().entries}});
  }

  Value defaultOf(const Node& parameter) override {
    const std::size_t own = current_;
    const View outer = scopes_[own].outer;
    const std::size_t caller = saved_.back();
    if (has_(Fault::DefaultInCallersScope))
      scopes_[own].outer = {caller, scopes_[caller].entries.size()};
    if (parameter.parts.at(0).form == Form::Function) inDefault_.insert(own);
    const Value value = Walker::defaultOf(parameter);
    scopes_[own].outer = outer;
    return value;
  }

  void enter(const Node& owner, Object* closure) override {
    saved_.push_back(current_);
    if (std::exchange(hasCaught_, false) && has_(Fault::HandlerHasNoScope)) return;
    const auto key = std::pair(&owner, current_);
    if (has_(Fault::OneScopeForAllTurns) && owner.form == Form::While && turns_.contains(key)) {
      current_ = turns_[key];
      return;
    }
    scopes_.push_back({closure != nullptr ? View{closure->places[0], closure->places[1]} : now()});
    current_ = scopes_.size() - 1;
    if (owner.form == Form::While) turns_[key] = current_;
  }

  void leave(const Node& owner, Exit exit) override {
    // A call puts its caller's scope back on any exit, and a block only on some.
    const bool forgets =
        has_(Fault::ThrowKeepsScope) && exit == Exit::Throw && owner.form == Form::Try;
    if (!forgets) current_ = saved_.back();
    saved_.pop_back();
  }

  void caught() override { hasCaught_ = true; }

  Planted has_;
  programs::VariableNames names_;
  std::deque<Scope> scopes_{Scope()};
  std::size_t current_ = 0;
  std::vector<std::size_t> saved_;
  std::map<std::pair<const Node*, std::size_t>, std::size_t> turns_;
  std::set<std::size_t> inDefault_;
  bool hasCaught_ = false;
};

}  // namespace

Family dictionaryFamily() {
  return {"dictionaries",
          {"none", "sees-later-declaration", "assigns-outermost", "let-sees-itself",
           "default-in-callers-scope", "handler-has-no-scope", "throw-keeps-scope",
           "one-scope-for-all-turns", "default-sees-body"},
          [](const Program& program, Planted fault) {
            return DictionaryMachine(program, fault).run();
          }};
}

}  // namespace closurecheck::program_faults
