#pragma once

#include "closurecheck/detail/files.h"

namespace closurecheck::detail {

struct Channel {
  Descriptor readEnd;
  Descriptor writeEnd;
};

/// A socket can be shut for good while copies of this process hold it, which a pipe cannot. No
/// program that we start inherits either end. Throws Error.
Channel makeChannel(bool isSocket);

}  // namespace closurecheck::detail
