#include "machines.h"

#include "closurecheck/parse.h"

namespace closurecheck::detail {
namespace {

// In these, `m` stands for a name that the machine has made up.
constexpr const char* identityText = R"(\x.x)";
constexpr const char* renaming = R"((\y.\x.y x) x)";
constexpr const char* needsNoRenaming = R"((\y.y) (\x.\m.\y.y m x y))";
/// The name is taken by an inner binder, in the body, in the argument, and by the parameter.
constexpr std::array clashes{R"((\y.\x.\m.x y) x)", R"((\y.\x.y x m) x)", R"((\y.\x.y x) (x m))",
                             R"((\m.\x.m x) x)"};

class NameLearner {
 public:
  NameLearner(const SubjectMaker& maker, const ClosureKind& kind)
      : kind_(kind), subject_(maker(kind)) {}

  void learn(ClosurePlan& plan) {
    if (!ask(identityText).is<Agreed>()) return;
    const std::vector<std::string> first = madeUpIn(renaming);
    // A counter in its names starts anew only with the process.
    const bool counts = !first.empty() && madeUpIn(renaming) != first;
    std::vector<std::string> names;
    if (!first.empty() && !suspect_ && takes(first[0])) names.push_back(first[0]);
    for (std::size_t i = 0; i < clashes.size() && !names.empty() && !suspect_; ++i) {
      if (counts) subject_->restart();
      for (const std::string& name : madeUpIn(clashes.at(i), first[0])) {
        const bool isNew = std::count(names.begin(), names.end(), name) == 0;
        if (isNew && names.size() < mostNames && takes(name)) names.push_back(name);
      }
    }
    plan.format.provenNames = names;
    if (!names.empty()) names.insert(names.end(), {"x", "x", "y"});
    plan.draws.madeUpNames = std::move(names);
    plan.draws.suspect = suspect_;
  }

 private:
  static constexpr std::size_t mostNames = 2;

  /// Its free variables are bound if the run has none.
  Trial ask(const std::string& text, const std::string& madeUp = "m") {
    FreeNames free;
    Wording wording;
    const auto read = [&](const std::string& whole) {
      free.clear();
      return parseClosure(whole, {.freeNames = &free, .wording = &wording});
    };
    const Domain& domain = kind_.plan().draws.domain;
    Closure closure = read(text);
    if (!domain.contains(closure))
      closure = read((free.size() > 1 ? R"(\x.\m.)" : R"(\x.)") + text);
    if (!domain.contains(closure)) return {};
    NamedClosure named{closure, wording.bound, free};
    named.rename("m", madeUp);
    const NameWishes wishes{
        [&](const Closure& sent) { return withNamesOf(named, sent, Match::ByPlace); }};
    const auto made = std::make_shared<ClosureCase>(closure, Generator::Live);
    Random random(0);
    made->writing = kind_.codec().write(closure, singleLetters, random, &wishes);
    return subject_->ask(kind_.expect(made));
  }

  std::vector<std::string> madeUpIn(const std::string& text, const std::string& madeUp = "m") {
    const Trial trial = ask(text, madeUp);
    if (trial.failed() && !suspect_)
      suspect_ = std::static_pointer_cast<const ClosureCase>(trial.asked);
    if (!trial.is<Agreed>()) return {};
    const ClosureCase& asked = caseOf(trial);
    const std::vector<std::string> sent = asked.writing.own->names();
    std::vector<std::string> names =
        kind_.codec().parse(std::get<Answered>(trial.reply.response).text, asked, true).bound;
    std::erase_if(names, [&](const std::string& name) {
      return name.empty() || std::binary_search(sent.begin(), sent.end(), name);
    });
    return names;
  }

  /// A machine is free to make up names that it does not read. The kind of names that it takes says
  /// little of its own, so each is tried; but `Letters` is how a user turns off such as `x_1`.
  bool takes(const std::string& name) {
    CaseFormat format = kind_.plan().format;
    if (format.names != Names::Letters || !isAsciiLetter(name[0])) format.provenNames = {name};
    if (!allows(format, name)) return false;
    if (ask(needsNoRenaming, name).is<Agreed>()) return true;
    subject_->restart();
    return false;
  }

  const ClosureKind& kind_;
  std::unique_ptr<Subject> subject_;
  std::shared_ptr<const ClosureCase> suspect_;
};

}  // namespace

ClosurePlan withMadeUpNames(const SubjectMaker& maker, const ClosureKind& kind) {
  ClosurePlan plan = kind.plan();
  const Generator generator = plan.draws.generator;
  const bool drawsLive =
      plan.settings.generates() && (generator == Generator::All || generator == Generator::Live);
  // A stored case may have such a name, which would else be refused.
  const bool restrictsStored = (plan.replay || plan.regressions) && plan.format.names != Names::Any;
  if (kind.codec().sendsNames() && !plan.arithmetic && allows(plan.format, "x") &&
      allows(plan.format, "y") && (drawsLive || restrictsStored))
    NameLearner(maker, kind).learn(plan);
  return plan;
}

}  // namespace closurecheck::detail
