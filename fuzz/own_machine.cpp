// How to fuzz a machine of your own.

#include <closurecheck/beta.h>
#include <closurecheck/decode.h>
#include <closurecheck/read_back.h>

#include <cstdlib>

#include "../examples/own_types.h"

using namespace example;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t length) {
  const cc::Closure closure = cc::decodeClosure(bytes, length, {cc::Scope::closed()});
  const cc::Reduction right =
      cc::reduce(closure, cc::Strategy::WeakHead, {.fuel = 8, .size = 2000});
  if (right.finished() && cc::readBack(save(run(load(closure)))) != right.term) std::abort();
  return 0;
}
