#include <utility>

#include "closurecheck/detail/program_checks.h"
#include "closurecheck/detail/program_scopes.h"

namespace closurecheck::programs::detail {
namespace {

class Resolver {
 public:
  Resolver(Node& root, Identity highest) : root_(root), placeOf_(highest + 1, nowhere) {}

  std::vector<Usage> resolve() {
    visit(root_);
    return std::move(usages_);
  }

  void visit(Node& node) {
    // Equal programs then have equal trees.
    node.index = 0;
    if (node.form != Form::Number) node.number = 0;
    if (!ruleOf(node.form).hasVariable) node.variable = 0;
    if (namesVariable(node)) use(node);
    const std::uint32_t isFunction = node.form == Form::Function ? 1 : 0;
    const std::size_t start = visible_.size();
    functionDepth_ += isFunction;
    const std::size_t outerGroup = std::exchange(group_, groupOf(node, start));
    walkParts(node, *this);
    group_ = outerGroup;
    functionDepth_ -= isFunction;
  }

  void bind(Node& binder) {
    const std::uint32_t hidden = placeOf_[binder.variable];
    if (hidden != nowhere && hidden >= group_)
      throw Flaw(root_, binder, "this variable is bound twice at once");
    placeOf_[binder.variable] = static_cast<std::uint32_t>(visible_.size());
    visible_.push_back({binder.variable, static_cast<Identity>(usages_.size()), hidden});
    binder.variable = visible_.back().identity;
    binder.index = binder.number = 0;
    usages_.push_back({.functionDepth = functionDepth_});
  }

  template <class Work>
  void inScope(const Work& work) {
    const std::size_t start = visible_.size();
    work();
    for (; visible_.size() > start; visible_.pop_back())
      placeOf_[visible_.back().given] = visible_.back().hidden;
  }

 private:
  static constexpr std::uint32_t nowhere = UINT32_MAX;

  struct Visible {
    Identity given;
    Identity identity;
    std::uint32_t hidden;
  };

  /// Where the variables start that the binders of this node may not hide.
  std::size_t groupOf(const Node& node, std::size_t start) const {
    return sortOf(node) == Sort::Parameter ? group_ : start;
  }

  void use(Node& node) {
    const std::uint32_t place = placeOf_[node.variable];
    if (place == nowhere) throw Flaw(root_, node, "this variable is not bound here");
    node.variable = visible_[place].identity;
    node.index = static_cast<std::uint32_t>(visible_.size()) - 1 - place;
    Usage& usage = usages_[node.variable];
    usage.isAssigned = usage.isAssigned || node.form == Form::Set;
    usage.isCaptured = usage.isCaptured || usage.functionDepth != functionDepth_;
  }

  Node& root_;
  /// In `visible_`, by the identity that was given.
  std::vector<std::uint32_t> placeOf_;
  std::vector<Visible> visible_;
  std::vector<Usage> usages_;
  std::size_t group_ = 0;
  std::uint32_t functionDepth_ = 0;
};

}  // namespace

std::vector<Usage> resolveScope(Node& body, Identity highestIdentity) {
  return Resolver(body, highestIdentity).resolve();
}

}  // namespace closurecheck::programs::detail
