#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <closurecheck/check.h>

#include <cstdlib>

#include "own_types.h"

namespace example {

cc::Closure myMachine(const cc::Closure& closure) { return save(run(load(closure))); }

TEST_CASE("my machine agrees with beta, in a child process") {
  REQUIRE(cc::agreesWithBeta(myMachine,
                             {.strategy = cc::Strategy::WeakHead, .scope = cc::Scope::closed()}));
}

TEST_CASE("a crash is shrunk like any failure") {
  const auto crashes = [](const cc::Closure& closure) {
    if (closure.environment().size() > 1) std::abort();
    return myMachine(closure);
  };
  const cc::Report report = cc::agreesWithBeta(
      crashes, {.strategy = cc::Strategy::WeakHead, .scope = cc::Scope::closed(), .seed = 1});
  REQUIRE(report.counterexample);
  CHECK(report.counterexample->kind == cc::FailureKind::Crash);
  CHECK(report.counterexample->closure.size() == 5);
}

}  // namespace example
