#pragma once

#include <functional>
#include <string>

#include "closurecheck/arbitrary.h"
#include "closurecheck/detail/exception.h"
#include "closurecheck/options.h"
#include "closurecheck/report.h"

namespace closurecheck {

/// What a law says of one input.
struct Finding {
  Verdict verdict = Verdict::Inconclusive;
  std::uint64_t betaSteps = 0;
  /// How the law was broken.
  std::string problem = {};
};

namespace detail {

/// A generated input of any type, with its shrinks.
struct LawCase {
  std::function<Finding()> examine;
  std::function<std::string()> show;
};

Report checkLaw(const rc::Gen<LawCase>& cases, const CheckOptions& options);

}  // namespace detail

/// A statement about an implementation, with the generator that tests it.
template <class Subject>
class Law {
 public:
  Law(std::string name, rc::Gen<Subject> generator, std::function<Finding(const Subject&)> examine)
      : name_(std::move(name)), generator_(std::move(generator)), examine_(std::move(examine)) {}

  const std::string& name() const { return name_; }

  /// The law on one input. An exception from the implementation breaks it, and `RC_PRE` discards.
  Finding on(const Subject& input) const {
    try {
      return examine_(input);
    } catch (...) {
      using Meaning = detail::Thrown::Meaning;
      const auto [meaning, description] = detail::currentThrown();
      if (meaning == Meaning::Discard || meaning == Meaning::Success) return {};
      return {Verdict::Failed, 0, description};
    }
  }

  /// The law as a RapidCheck property, for `rc::check(law.name(), law)`. Inconclusive cases are
  /// discarded, so RapidCheck gives up if there are too many.
  void operator()() const {
    const Finding finding = on(*generator_);
    if (finding.verdict == Verdict::Inconclusive) RC_DISCARD("inconclusive");
    if (finding.verdict == Verdict::Failed) RC_FAIL(finding.problem);
    RC_TAG(finding.betaSteps > 0 ? "took a beta-step" : "took no beta-step");
  }

  /// Tests the law and shrinks a failure, which `Report::reason` then shows. Of the options it uses
  /// `tests`, `time`, `seed`, `shard`, `progress` and `cancel`.
  Report check(const CheckOptions& options = {}) const {
    const auto erase = [this](const Subject& input) {
      return detail::LawCase{[this, input] { return on(input); },
                             [input] { return rc::toString(input); }};
    };
    return detail::checkLaw(rc::gen::map(generator_, erase), options);
  }

 private:
  std::string name_;
  rc::Gen<Subject> generator_;
  std::function<Finding(const Subject&)> examine_;
};

}  // namespace closurecheck
