#include "channel.h"

#include <fcntl.h>
#include <unistd.h>

#include "platform.h"

namespace closurecheck::detail {

Channel makeChannel(bool isSocket) {
  const std::string action = "cannot make a pipe to the machine";
  std::array<int, 2> ends{};
  if (!makeEnds(ends, isSocket)) throwSystemError(action);
  Channel channel{Descriptor(ends[0]), Descriptor(ends[1])};
  // If we were started without a standard stream, its number is the child's to use.
  for (Descriptor* end : {&channel.readEnd, &channel.writeEnd}) {
    if (end->number() > STDERR_FILENO) continue;
    Descriptor higher(fcntl(end->number(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    if (!higher.isOpen()) throwSystemError(action);
    *end = std::move(higher);
  }
  return channel;
}

}  // namespace closurecheck::detail
