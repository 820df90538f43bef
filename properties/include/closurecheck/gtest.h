#pragma once

// The whole library, with reports that GoogleTest's assertions understand.

// RapidCheck's GoogleTest header needs these two first.
#include <gtest/gtest.h>

#include "closurecheck/closurecheck.h"
#include "closurecheck/detail/exception.h"

#if __has_include(<rapidcheck/gtest.h>)
#include <rapidcheck/gtest.h>
#else
// RapidCheck installs that header only when it is built with RC_ENABLE_GTEST.
#define RC_GTEST_PROP(Suite, Name, Parameters)                                      \
  static void closurecheckProperty##Suite##Name Parameters;                         \
  TEST(Suite, Name) {                                                               \
    EXPECT_TRUE(::rc::check(#Suite "/" #Name, &closurecheckProperty##Suite##Name)); \
  }                                                                                 \
  static void closurecheckProperty##Suite##Name Parameters
#endif

#include <iostream>

namespace closurecheck::detail {

inline std::vector<std::string> googleTestFailures() {
  const ::testing::TestInfo* test = ::testing::UnitTest::GetInstance()->current_test_info();
  std::vector<std::string> failures;
  for (int i = 0; test != nullptr && i < test->result()->total_part_count(); ++i) {
    const ::testing::TestPartResult& part = test->result()->GetTestPartResult(i);
    if (part.failed()) failures.emplace_back(part.message());
  }
  return failures;
}

inline const bool knowsGoogleTest = (failuresOfRunningTest = googleTestFailures, true);

}  // namespace closurecheck::detail

template <>
struct closurecheck::detail::AssertionFor<testing::AssertionResult> {
  static testing::AssertionResult from(const Report& report) {
    // GoogleTest shows no message for a pass, and a pass should say what it covered.
    if (report) std::cout << report << std::flush;
    return testing::AssertionResult(static_cast<bool>(report)) << "\n" << report;
  }
};
