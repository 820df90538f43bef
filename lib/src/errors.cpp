#include "closurecheck/errors.h"

namespace closurecheck {

ParseError::ParseError(const std::string& file, Position position, const std::string& cause)
    : Error(file + ":" + std::to_string(position.line) + ":" + std::to_string(position.column) +
            ": " + cause),
      position_(position),
      cause_(cause) {}

}  // namespace closurecheck
