#pragma once

// A dialect says how to talk to an evaluator that does not speak the line protocol.
// docs/dialects.md describes the file, and docs/languages.md its part on programs.

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/program.h"
#include "closurecheck/random.h"

namespace closurecheck {

struct CheckOptions;

namespace detail {
struct LoadedDialect;
}  // namespace detail

/// Cheap to copy and safe to share between threads.
class Dialect {
 public:
  /// A built-in dialect, or else the file at this path. Throws ParseError, which names the line and
  /// the key, and Error if there is no such dialect.
  static Dialect load(const std::string& nameOrPath);
  /// Reads the text of a file. Errors name `file`, and `extends` looks beside it.
  static Dialect parse(std::string_view text, const std::string& file = "<dialect>");

  /// What it was loaded as.
  const std::string& name() const;
  const std::string& description() const;
  /// The options of a check that uses this dialect, with its defaults.
  CheckOptions options() const;
  /// The first of its commands that is installed. Throws Error, which names the package.
  std::vector<std::string> command() const;

  bool writesClosures() const;
  bool writesPrograms() const;
  /// The features of programs that it cannot write. This and the next throw InvalidArgument, with
  /// the reason, if it writes no programs.
  programs::Features lacks() const;
  /// A file that prints what the programs emit, with 987654 between two of them. With `random` its
  /// idioms are drawn, and else they are the plain ones.
  std::string source(const std::vector<Program>& programs, Random* random = nullptr,
                     bool uniqueNames = false) const;
  /// The same for the programs of a text, each as its note on spelling says. Throws ParseError,
  /// which names `file`, for one that cannot be written so.
  std::string sourceOfText(std::string_view text, const std::string& file = "<text>") const;

  /// Internal.
  const std::shared_ptr<const detail::LoadedDialect>& detailDefinition() const {
    return definition_;
  }

 private:
  explicit Dialect(std::shared_ptr<const detail::LoadedDialect> definition)
      : definition_(std::move(definition)) {}

  std::shared_ptr<const detail::LoadedDialect> definition_;
};

std::vector<std::string> builtInDialects();
/// The file of a built-in dialect. Throws InvalidArgument for another name.
std::string_view builtInDialectFile(std::string_view name);

}  // namespace closurecheck
