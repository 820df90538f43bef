#include "closurecheck/errors.h"
#include "closurecheck/fold.h"
#include "closurecheck/u_state.h"

namespace closurecheck {

using Rope = detail::Shared<detail::UNode>;

UOperation UOperation::shift(Index lifts) { return {Rope::ofNumber(1), lifts}; }

UOperation UOperation::of(UClosure closure, Index lifts) {
  return {Rope::make(std::uint64_t{1}, std::move(closure.environment), UEnvironment(),
                     std::move(closure.term)),
          lifts};
}

UClosure UOperation::closure() const {
  if (isShift()) throw InvalidArgument("a shift has no closure");
  return {leaf_->term, leaf_->left};
}

UEnvironment::UEnvironment(const std::vector<UOperation>& operations) {
  for (auto operation = operations.rbegin(); operation != operations.rend(); ++operation) {
    *this = UEnvironment(*operation) + std::move(*this);
  }
}

std::uint64_t UEnvironment::size() const {
  return root_.hasNode() ? root_->length : root_.number();
}

UEnvironment operator+(UEnvironment first, UEnvironment second) {
  if (first.empty()) return second;
  if (second.empty()) return first;
  const std::uint64_t length = detail::saturatingAdd(first.size(), second.size());
  return {Rope::make(length, std::move(first), std::move(second), Term()), 0};
}

std::pair<UOperation, UEnvironment> UEnvironment::split() const {
  if (empty()) throw InvalidArgument("an empty environment has no first operation");
  const UEnvironment* first = this;
  Index lifts = lifts_;
  UEnvironment rest;
  while (first->size() > 1) {
    const UEnvironment& right = first->root_->right;
    rest = UEnvironment(right.root_, right.lifts_ + lifts) + std::move(rest);
    first = &first->root_->left;
    lifts += first->lifts_;
  }
  return {UOperation(first->root_, lifts), std::move(rest)};
}

std::vector<UOperation> UEnvironment::operations() const {
  std::vector<UOperation> all;
  for (UEnvironment left = *this; !left.empty();) {
    auto [first, rest] = left.split();
    all.push_back(std::move(first));
    left = std::move(rest);
  }
  return all;
}

UClosure loadU(const Closure& closure) {
  return fold<UClosure>(closure, [](const Term& term, std::vector<UClosure> entries) {
    UEnvironment operations;
    for (Index i = 0; i < entries.size(); ++i) {
      operations = UEnvironment(UOperation::of(std::move(entries[i]), i)) + std::move(operations);
    }
    return UClosure{term, std::move(operations)};
  });
}

}  // namespace closurecheck
