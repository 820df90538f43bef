#include "closurecheck/errors.h"

#include "closurecheck/detail/budget.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/limits.h"

namespace closurecheck {

ParseError::ParseError(const std::string& file, Position position, const std::string& cause)
    : Error(file + ":" + std::to_string(position.line) + ":" + std::to_string(position.column) +
            ": " + cause),
      position_(position),
      cause_(cause) {}

LimitExceeded::LimitExceeded(Limit limit, const std::string& cause, Workaround workaround)
    : Error(cause + std::string(detail::nameAt(
                        workaround, "", "; asymptotics.h estimates any size",
                        "; sample larger ones with Method::Boltzmann", "; set a tolerance",
                        "; raise the tolerance, or ease the frequencies",
                        "; sampleLive draws larger ones", "; sample a count of them"))),
      limit_(limit),
      cause_(cause),
      workaround_(workaround) {}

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
