#include "closurecheck/errors.h"
#include "closurecheck/detail/text.h"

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

}  // namespace closurecheck
