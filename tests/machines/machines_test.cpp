#include "support.h"

namespace closurecheck {
namespace {

template <class Machine>
std::string rulesFired(Machine machine) {
  std::string rules;
  while (const auto rule = machine.step()) rules.append(name(*rule)).append(" ");
  return rules + "=> " + print(machine.readBack());
}

/// Every state denotes the term that the oracle has after as many β-steps.
template <class Machine, class Rule>
void followsTheOracle(Machine machine, Rule beta, const Closure& closure, Strategy strategy) {
  RC_PRE(reduce(closure, strategy, {30, 2000, 20'000}).finished());
  int steps = 0;
  do {
    RC_ASSERT(machine.readBack() == reduce(closure, strategy, {.fuel = machine.count(beta)}).term);
  } while (++steps < 60 && machine.step());
}

}  // namespace

TEST(Machines, ReproduceTheTableWithItsStepCounts) {
  for (Row& row : table("reductions.tsv")) {
    for (const Reference machine : allReferences) {
      for (const Strategy strategy : strategiesOf(machine)) {
        const std::string column(name(strategy));
        if (machine == Reference::Lazy || !row.contains(column)) continue;
        const MachineRun result = run(machine, parseClosure(row["closure"]), {strategy});
        ASSERT_EQ(print(result.term), row[column]) << name(machine) << " " << row["closure"];
        ASSERT_EQ(std::to_string(result.betaSteps), row[column + "_steps"])
            << name(machine) << " " << row["closure"];
      }
    }
  }
}

TEST(Machines, NameTheirRules) {
  const Closure closure = parseClosure(R"((\\1) (\0) (\\0))");
  EXPECT_EQ(rulesFired(KrivineMachine(closure)), R"(App App Abs Abs Succ Zero => \0)");
  EXPECT_EQ(rulesFired(KrivineMachine(closure, Lookup::Fetch)), R"(App App Abs Abs Fetch => \0)");
  EXPECT_EQ(rulesFired(CekMachine(closure)), R"(App App Arg Call Arg Call Var => \0)");
  const Closure open = parseClosure(R"((\\1 2) 0)");
  EXPECT_EQ(rulesFired(UMachine(open)),
            R"(APP LBA-BET APP RVARLIFT FVAR VARSHIFT RVARLIFT RVAR VARSHIFT => \1 1)");
  EXPECT_EQ(rulesFired(UpsilonMachine(open)),
            R"(Beta Abs App RVarLift FVar VarShift RVarLift RVar VarShift => \1 1)");
}

RC_GTEST_PROP(Krivine, ReadsBackEveryState, (const LiveClosure& closure)) {
  followsTheOracle(KrivineMachine(closure), KrivineRule::Abs, closure, Strategy::WeakHead);
}

RC_GTEST_PROP(UMachine, ReadsBackEveryState, (const LiveClosure& closure)) {
  followsTheOracle(UMachine(closure), URule::LbaBet, closure, Strategy::Normal);
}

RC_GTEST_PROP(Upsilon, ReadsBackEveryState, (const LiveClosure& closure)) {
  followsTheOracle(UpsilonMachine(closure), UpsilonRule::Beta, closure, Strategy::Normal);
}

RC_GTEST_PROP(Cek, ReadsBackEveryState, ()) {
  const Closure closure = *gen::liveClosure(Scope::closed());
  followsTheOracle(CekMachine(closure), CekRule::Call, closure, Strategy::CallByValue);
}

RC_GTEST_PROP(Cek, NormalisesInAsManyStepsAsTheOracle, (const LiveClosure& closure)) {
  const Reduction expected = reduce(closure, Strategy::StrongCallByValue, {200, 5000, 50'000});
  RC_PRE(expected.finished());
  const MachineRun result = run(Reference::Cek, closure, {Strategy::StrongCallByValue});
  RC_ASSERT(result.term == expected.term);
  RC_ASSERT(result.betaSteps == expected.betaSteps);
  RC_ASSERT(result.ruleCounts.size() ==
            rulesOf(Reference::Cek, Strategy::StrongCallByValue).size());
}

RC_GTEST_PROP(Upsilon, TakesTheLeftmostOutermostRedex, (const UpsilonTerm& term)) {
  UpsilonMachine machine(term);
  for (int steps = 0; steps < 30 && machine.state().redexes() > 0; ++steps) {
    const UpsilonStep expected = step(machine.state());
    RC_ASSERT(machine.step() == expected.rule);
    RC_ASSERT(machine.state() == expected.term);
  }
}

TEST(UMachine, LoadsEntriesInReverseUnderLifts) {
  const Closure closure = parseClosure("<0, [<0, []>, <1, []>]>");
  EXPECT_EQ(abbreviate(UState{loadU(closure)}, 100), "<0, [(<1, []>, 1), (<0, []>, 0)]>");
  EXPECT_EQ(abbreviate(embed(closure), 100), "0[lift(1/)][0/]");
}

TEST(Machines, StopAtEachLimitByName) {
  const Closure grows = parseClosure(R"((\0 0 0) (\0 0 0))");
  for (const Reference machine : allReferences) {
    EXPECT_EQ(run(machine, grows, {.limits = {.fuel = 10}}).stoppedBy, Limit::Fuel)
        << name(machine);
    EXPECT_EQ(run(machine, grows, {.limits = {.work = 100}}).stoppedBy, Limit::Work)
        << name(machine);
    EXPECT_EQ(run(machine, grows, {.limits = {.memory = 5000}}).stoppedBy, Limit::Memory)
        << name(machine);
  }
  EXPECT_THROW(run(Reference::Krivine, grows, {Strategy::Normal}), InvalidArgument);
}

}  // namespace closurecheck
