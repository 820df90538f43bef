#pragma once

#include <atomic>

namespace closurecheck::cli {

/// Gives the flag that the first signal sets, so that children can be ended. A second is not
/// caught.
const std::atomic<bool>* catchInterruptions();

/// Dying by the signal tells a calling shell to stop too.
void endIfInterrupted();

}  // namespace closurecheck::cli
