// After a pass to continuations, a function's value takes a continuation, and so differs from the
// source's. The *image* of a value is what comes of passing and running the value itself.
//
// 1. If a few plain values are their own images, the language is the source's, and a difference
//    stands.
// 2. Otherwise an answer is right if it is the image of the term's value, and wrong if it is that
//    of another value. This holds only if the plain values have different images.
// 3. Anything else gives no verdict, since one value can have several right forms, as it has after
//    closure conversion.

#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "pass_kind.h"

namespace closurecheck::detail {
namespace {

constexpr std::array plainValues{R"(\0)",    R"(\\0)",   R"(\\1)",   R"(\\\0)",
                                 R"(\\\1)",  R"(\\\2)",  R"(\\\\0)", R"(\\\\1)",
                                 R"(\\\\2)", R"(\\\\3)", R"(\0 0)",  R"(\\0 1)"};

class ForeignJudge final : public Subject {
 public:
  ForeignJudge(std::unique_ptr<Subject> pass, const PassKind& kind)
      : pass_(std::move(pass)), kind_(kind) {}

  void answer(Trial& trial, const Wait& wait) override {
    pass_->answer(trial, wait);
    if (!trial.expected || !trial.actual || trial.is<Agreed>()) return;
    const Term expected = expectedOf(trial).reduction.term;
    const Term actual = *answerOf(trial);
    if (isEndless(expected) || isEndless(actual) ||
        actual.openness() > caseOf(trial).closure.openness())
      return;
    if (images_.empty()) learnImages(trial);
    if (isForeign_) trial.outcome = reconsider(trial, expected, actual);
  }

  void restart() override { pass_->restart(); }
  std::optional<Reply> finish() override { return pass_->finish(); }
  void prepare() override { pass_->prepare(); }
  std::uint64_t cost() const override { return pass_->cost(); }

 private:
  std::optional<Term> imageOf(const Term& value) {
    Trial asked{&kind_, kind_.spelled(ClosureCase(Closure(value), Generator::Exhaustive), 0)};
    pass_->answer(asked, {});
    const std::optional<Term> image = answerOf(asked);
    return image && !isEndless(*image) ? image : std::nullopt;
  }

  bool areAlike(const std::optional<Term>& image, const Term& value, const Trial& trial) const {
    return image && std::holds_alternative<Agreed>(kind_.compareValues(*image, value, trial));
  }

  void learnImages(const Trial& trial) {
    for (const char* text : plainValues) {
      const Term value = parseTerm(text);
      const std::optional<Term> image = imageOf(value);
      isForeign_ = isForeign_ || !areAlike(image, value, trial);
      for (const auto& [other, known] : images_)
        areDistinct_ = areDistinct_ && image && !areAlike(known, *image, trial);
      images_.emplace_back(value, image);
    }
  }

  Outcome reconsider(const Trial& trial, const Term& expected, const Term& actual) {
    Inconclusive unknown{Inconclusive::Cause::Uncomparable, "its value could not be read back"};
    if (!areDistinct_) return unknown;
    const std::optional<Term> own = imageOf(expected);
    if (areAlike(own, actual, trial)) return Agreed();
    for (const auto& [value, image] : images_) {
      if (areAlike(image, actual, trial) &&
          std::holds_alternative<Failed>(kind_.compareValues(expected, value, trial)))
        return Failed{FailureKind::Wrong,
                      "the result has the value that the pass makes of " + print(value)};
    }
    const bool couldCompare =
        own && std::holds_alternative<Failed>(kind_.compareValues(*own, actual, trial));
    if (!couldCompare) unknown.cause = Inconclusive::Cause::Other;
    return unknown;
  }

  std::unique_ptr<Subject> pass_;
  const PassKind& kind_;
  std::vector<std::pair<Term, std::optional<Term>>> images_;
  bool isForeign_ = false;
  bool areDistinct_ = true;
};

}  // namespace

std::unique_ptr<Subject> foreignJudge(std::unique_ptr<Subject> pass, const PassKind& kind) {
  return std::make_unique<ForeignJudge>(std::move(pass), kind);
}

}  // namespace closurecheck::detail
