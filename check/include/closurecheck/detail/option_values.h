#pragma once

// The text of an option, read strictly. Each reader throws InvalidArgument, naming the option.

#include <string>
#include <vector>

#include "closurecheck/detail/text.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {

[[noreturn]] void refuseValue(const std::string& option, const std::string& wanted,
                              const std::string& text);

std::uint64_t readWholeNumber(const std::string& option, const std::string& text);
double readNumber(const std::string& option, const std::string& text);
Syntax readSyntax(const std::string& option, const std::string& text);
Shard readShard(const std::string& option, const std::string& text);
programs::Features readFeatures(const std::string& option, const std::string& text);
/// A number of jobs that is too large stays too large.
unsigned readJobs(const std::string& option, const std::string& text);

template <class Values>
std::vector<std::string> namesOf(const Values& values) {
  std::vector<std::string> names;
  names.reserve(values.size());
  for (const auto value : values) names.emplace_back(name(value));
  return names;
}

inline std::vector<std::string> syntaxNames() {
  return {"debruijn", "debruijn1", "named", "named-lambda", "sexp",
          "sexp1",    "json",      "json1", "blc"};
}

}  // namespace closurecheck::detail
