#pragma once

// The text of an option, read strictly. Each function throws InvalidArgument, naming the option.

#include <string>
#include <vector>

#include "closurecheck/options.h"

namespace closurecheck::cli {

std::uint64_t readWholeNumber(const std::string& option, const std::string& text);
double readNumber(const std::string& option, const std::string& text);
Syntax readSyntax(const std::string& option, const std::string& text);
Shard readShard(const std::string& option, const std::string& text);
/// `N`, `A..B` or `A..B:STEP`, or several of them with commas.
std::vector<Size> readSizes(const std::string& option, const std::string& text);

std::vector<std::string> splitAtCommas(const std::string& text);

/// The place of `text` among `names`.
std::size_t readChoice(const std::string& option, const std::string& text,
                       const std::vector<std::string>& names);

std::string joined(const std::vector<std::string>& words, const std::string& separator);

inline constexpr const char* syntaxNames =
    "debruijn, debruijn1, named, named-lambda, sexp, sexp1, json, json1, blc";

}  // namespace closurecheck::cli
