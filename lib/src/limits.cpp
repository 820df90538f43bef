#include "closurecheck/limits.h"

#include "closurecheck/detail/budget.h"

namespace closurecheck {

std::string describe(Limit limit, const Limits& limits) {
  using std::to_string;
  switch (limit) {
    case Limit::Fuel: return "out of fuel: the limit is " + to_string(limits.fuel) + " beta-steps";
    case Limit::Size: return "a term is past the size limit of " + to_string(limits.size);
    case Limit::Work: return "past the work limit of " + to_string(limits.work) + " units";
    case Limit::Memory: return "past the memory limit of " + to_string(limits.memory) + " bytes";
    case Limit::Fixed: break;
  }
  return "an index is past the fixed limit of 18 digits";
}

void detail::throwSizePastLimit(std::uint64_t size, std::uint64_t limit, const std::string& purpose,
                                Workaround workaround) {
  throw LimitExceeded(Limit::Fixed,
                      "size " + std::to_string(size) + " is past the limit of " +
                          std::to_string(limit) + " " + purpose,
                      workaround);
}

void detail::Budget::exceed(Limit limit) const {
  throw LimitExceeded(limit, describe(limit, limits_));
}

}  // namespace closurecheck
