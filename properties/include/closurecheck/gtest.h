#pragma once

// The whole library, with reports that GoogleTest's assertions understand.

// RapidCheck's GoogleTest header needs these two first.
#include <gtest/gtest.h>

#include "closurecheck/closurecheck.h"

#include <rapidcheck/gtest.h>

#include <iostream>

template <>
struct closurecheck::detail::AssertionFor<testing::AssertionResult> {
  static testing::AssertionResult from(const Report& report) {
    // GoogleTest shows no message for a pass, and a pass should say what it covered.
    if (report) std::cout << report << std::flush;
    return testing::AssertionResult(static_cast<bool>(report)) << "\n" << report;
  }
};
