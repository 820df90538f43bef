// Options that explain a failure on programs. They rest on the simplest programs, since a machine
// that lacks a feature fails on nearly every drawn one, and in a different way on each.

#include <set>

#include "program_run.h"

namespace closurecheck::detail {
namespace {

struct SimplestProgram {
  programs::Feature feature;
  std::string_view text;
};

/// These have no feature.
constexpr std::array<std::string_view, 2> simplestOfAll{
    "(program (emit 1))",
    "(program (let a (fun (b) (+ b 1))) (if (< 0 1) (then (emit (call a 2))) (else)))"};

/// Each has one feature, apart from the arity that the last two features need.
constexpr auto simplestWith() {
  using enum programs::Feature;
  return std::to_array<SimplestProgram>({
      {Arity, "(program (emit (call (fun () 1))))"},
      {Arity, "(program (emit (call (fun (a b) (- a b)) 3 1)))"},
      {Assignment, "(program (let a 1) (set a 2) (emit a))"},
      {Blocks, "(program (block (let a 1) (emit a)))"},
      {Loops, "(program (for a 0 2 (emit a)))"},
      {Loops, "(program (while (< 0 1) (emit 1) (break)))"},
      {Loops, "(program (for a 0 2 (emit a) (continue) (emit 2)))"},
      {Recursion, "(program (rec (a (fun (b) (choose (< b 1) 2 (call a 0))))) (emit (call a 1)))"},
      {Recursion, "(program (rec (a (fun (c) (call b c))) (b (fun (d) d))) (emit (call a 1)))"},
      {Return, "(program (emit (call (fun (a) (return 1) 2) 0)))"},
      {Exceptions, "(program (try (throw 1) (catch a (emit a))))"},
      {Data, "(program (emit (- (first (pair 3 4)) (second (pair 1 2)))))"},
      {Data,
       "(program (let a (pair 0 0)) (set-first a 3) (set-second a 1) (unpack (b c) a) (emit (- b "
       "c)))"},
      {Rest, "(program (emit (call (fun ((rest a)) (+ (length a) (item a 0))) 3)))"},
      {Rest, "(program (emit (call (fun (a) a) (spread (list 1)))))"},
      {Defaults, "(program (emit (call (fun ((default a 1)) a))))"},
  });
}

Trial trialOf(const ProgramKind& kind, const Program& program) {
  return kind.expect(kind.plainCase(kind.programOfRun(program.body())));
}

/// A tool then starts once for all of them.
void prefetchSimplest(Subject& subject, const ProgramKind& kind) {
  std::vector<CasePtr> coming;
  const auto add = [&](std::string_view text) {
    const Program program = parseProgram(text);
    if (!(program.features() & kind.without()).empty()) return;
    if (const Trial trial = trialOf(kind, program); trial.expected) coming.push_back(trial.asked);
  };
  for (const std::string_view text : simplestOfAll) add(text);
  for (const SimplestProgram& one : simplestWith()) add(one.text);
  subject.prefetch(coming);
}

bool answers(Subject& subject, const ProgramKind& kind, const Program& program) {
  const Trial trial = subject.ask(trialOf(kind, program), {TimeOutPolicy::Adaptive});
  if (trial.failed()) subject.restart();
  // One that is outside the class of the run says nothing against the machine.
  return !trial.expected || trial.is<Agreed>();
}

bool answersSimplest(Subject& subject, const ProgramKind& kind) {
  return std::all_of(simplestOfAll.begin(), simplestOfAll.end(), [&](std::string_view text) {
    return answers(subject, kind, parseProgram(text));
  });
}

}  // namespace

std::optional<Hint> hintOnPrograms(const Trial* failed, const SubjectMaker& machine,
                                   const ProgramKind& kind, const Deadline& deadline) {
  const ProgramPlan& plan = kind.plan();
  const auto hint = [&](const Setting& setting, const std::string& words) {
    return Hint{words, plan.option(setting.flag, setting.value),
                optionText(setting, OptionStyle::CommandLine)};
  };
  plan.settings.hooks.report("trying the simplest programs", 0);
  const std::unique_ptr<Subject> subject = machine(kind);
  if (subject->startsSlowly()) prefetchSimplest(*subject, kind);
  if (!answersSimplest(*subject, kind)) {
    if (plan.target != Target::Command || plan.dialect || deadline.hasPassed()) return std::nullopt;
    const Setting other{"--syntax", plan.layout == programs::Layout::Json ? "sexp" : "json"};
    const ProgramKind changed(plan.with(other));
    if (!answersSimplest(*machine(changed), changed)) return std::nullopt;
    return hint(other, "the machine answers the simplest programs only with ");
  }
  programs::Features lacking;
  for (const auto& [feature, text] : simplestWith()) {
    if (programs::detail::withDependants(kind.without() | lacking).has(feature) ||
        deadline.hasPassed())
      continue;
    if (!answers(*subject, kind, parseProgram(text))) lacking.add(feature);
  }
  if (!lacking.empty()) {
    return hint({"--without", name(plan.programs.without | lacking)},
                "even the simplest programs with these features go wrong; to test the rest, use ");
  }
  if (failed == nullptr || plan.dialect || programOf(*failed->asked).names.empty())
    return std::nullopt;
  const ProgramCase& asked = programOf(*failed->asked);
  const bool shadows = std::set(asked.names.begin(), asked.names.end()).size() < asked.names.size();
  if (!shadows || !answers(*subject, kind, asked.program)) return std::nullopt;
  return hint({"--unique-names"},
              "this failure needs a name that is bound twice; if the machine is not meant "
              "to take that, use ");
}

}  // namespace closurecheck::detail
