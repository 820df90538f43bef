#include "support.h"

namespace closurecheck {
namespace {

std::string reduced(const char* text, Strategy strategy) {
  const Reduction result = reduce(parseClosure(text), strategy, {.fuel = 100});
  return result.finished() ? print(result.term) : "diverges";
}

}  // namespace

TEST(Oracle, TakesALongCallAsItWouldOneStepAtATime) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Index binders = random.between(16, 24);
    const auto draw = [&](Size size, Index scope) {
      return std::get<Term>(sampleUpTo({ValueKind::Term, Scope::open(scope)}, size, random));
    };
    Term call = draw(80, binders + round % 2);
    for (Index i = 0; i < binders; ++i) call = Term::lam(call);
    for (Index i = random.between(15, 26); i > 0; --i)
      call = Term::app(call, draw(round % 3 == 0 ? 8 : 4, random.chance(0.02) ? round % 2 : 0));
    for (const Strategy strategy : allStrategies) {
      if (strategy == Strategy::CallByValue && !call.isClosed()) continue;
      const Reduction whole = reduce(call, strategy, {.fuel = random.between(15, 60)});
      Term stepped = call;
      for (std::uint64_t i = 0; i < whole.betaSteps; ++i) {
        const Reduction next = reduce(stepped, strategy, {.fuel = 1});
        ASSERT_EQ(next.betaSteps, 1) << call;
        stepped = next.term;
      }
      ASSERT_EQ(whole.term, stepped) << call << " under " << name(strategy);
    }
  }
}

TEST(Oracle, TakesALongCallInLinearWork) {
  constexpr Index width = 5000;
  Term call = Term::var(width - 1);
  for (Index i = 0; i < width; ++i) call = Term::lam(call);
  for (Index i = 0; i < width; ++i) call = Term::app(call, Term::lam(Term()));
  for (const Strategy strategy : allStrategies)
    EXPECT_EQ(reduce(call, strategy, {.work = 5 * width}).betaSteps, width) << name(strategy);
}

TEST(Oracle, ReproducesTheTable) {
  for (Row& row : table("reductions.tsv")) {
    const Closure closure = parseClosure(row["closure"]);
    ASSERT_EQ(print(closure), row["closure"]);
    ASSERT_EQ(std::to_string(closure.size()), row["size"]);
    ASSERT_EQ(print(readBack(closure)), row["denotes"]);
    for (const Strategy strategy : {Strategy::WeakHead, Strategy::Normal}) {
      const Reduction result = reduce(closure, strategy);
      ASSERT_EQ(print(result.term), row[std::string(name(strategy))]) << closure;
      ASSERT_EQ(std::to_string(result.betaSteps), row[std::string(name(strategy)) + "_steps"])
          << closure;
    }
  }
}

TEST(Oracle, TellsTheStrategiesApart) {
  const char* const term = R"((\\0 ((\0) 1)) ((\0) (\(\0) 0)))";
  EXPECT_EQ(reduced(term, Strategy::WeakHead), R"(\0 ((\0) ((\0) (\(\0) 0))))");
  EXPECT_EQ(reduced(term, Strategy::CallByValue), R"(\0 ((\0) (\(\0) 0)))");
  EXPECT_EQ(reduced(term, Strategy::Normal), R"(\0 (\0))");
  EXPECT_EQ(reduced(term, Strategy::Applicative), R"(\0 (\0))");
  EXPECT_EQ(reduced(R"(\(\0) 0 ((\0) 0))", Strategy::Head), R"(\0 ((\0) 0))");

  const char* const discardsOmega = R"((\\0) ((\0 0) (\0 0)))";
  EXPECT_EQ(reduced(discardsOmega, Strategy::Normal), R"(\0)");
  EXPECT_EQ(reduced(discardsOmega, Strategy::CallByValue), "diverges");
  const char* const discardsDelayedOmega = R"((\\0) (\(\0 0) (\0 0)))";
  EXPECT_EQ(reduced(discardsDelayedOmega, Strategy::CallByValue), R"(\0)");
  EXPECT_EQ(reduced(discardsDelayedOmega, Strategy::Applicative), "diverges");
  EXPECT_THROW(reduced("0", Strategy::CallByValue), InvalidArgument);
}

TEST(Oracle, GivesTheRightValuesWhereRealEvaluatorsFailed) {
  EXPECT_EQ(reduced(R"(<\1, [<0, []>]>)", Strategy::WeakHead), R"(\1)");
  EXPECT_EQ(reduced(R"((\\1) (\0))", Strategy::WeakHead), R"(\\0)");
  EXPECT_EQ(reduced(R"((\\0) (\0))", Strategy::WeakHead), R"(\0)");
  EXPECT_EQ(reduced(R"((\\0 1) (\0))", Strategy::WeakHead), R"(\0 (\0))");
  EXPECT_EQ(reduced(R"((\0 0) (\0))", Strategy::WeakHead), R"(\0)");
  EXPECT_EQ(reduced(R"((\0 0) (\1))", Strategy::WeakHead), "0");
  EXPECT_EQ(reduced(R"(\(\\1) 0)", Strategy::Normal), R"(\\1)");
  EXPECT_EQ(reduced(R"((\1) 0)", Strategy::Normal), "0");
  EXPECT_EQ(reduced(R"((\0 0) (\0))", Strategy::Normal), R"(\0)");
  EXPECT_EQ(reduced(R"((\0) 1)", Strategy::Normal), "1");
  EXPECT_EQ(reduced(R"((\\1) 1048575)", Strategy::Normal), R"(\1048576)");
}

TEST(Oracle, NamesTheLimitThatStopsIt) {
  const Term grows = parseTerm(R"((\0 0 0) (\0 0 0))");
  const Reduction outOfFuel = reduce(grows, Strategy::Normal, {.fuel = 1});
  EXPECT_EQ(outOfFuel.stoppedBy, Limit::Fuel);
  EXPECT_EQ(print(outOfFuel.term), R"((\0 0 0) (\0 0 0) (\0 0 0))");
  EXPECT_EQ(reduce(grows, Strategy::Normal, {.size = 100}).stoppedBy, Limit::Size);
  EXPECT_EQ(reduce(grows, Strategy::Normal, {.work = 100}).stoppedBy, Limit::Work);
  EXPECT_EQ(reduce(grows, Strategy::Normal, {.memory = 1000}).stoppedBy, Limit::Memory);
  EXPECT_TRUE(reduce(parseTerm(R"((\0) 0)"), Strategy::Normal, {.fuel = 1}).finished());
}

RC_GTEST_PROP(Oracle, StopsExactlyAtFinalTerms, ()) {
  const Term term = *gen::liveTerm(Scope::closed());
  for (const Strategy strategy : allStrategies) {
    const Reduction result = reduce(term, strategy, {200, 10'000, 100'000});
    if (!result.finished()) continue;
    RC_ASSERT(isFinal(result.term, strategy));
    RC_ASSERT(isFinal(term, strategy) == (result.betaSteps == 0));
    const Reduction direct = reduce(term, Strategy::Normal, {200, 10'000, 100'000});
    const Reduction resumed = reduce(result.term, Strategy::Normal, {200, 10'000, 100'000});
    RC_ASSERT(!direct.finished() || !resumed.finished() || direct.term == resumed.term);
  }
}

TEST(Oracle, StrongCallByValueDiffersFromBothOtherStrongStrategies) {
  const auto ends = [](const char* text, Strategy strategy) {
    return reduce(parseTerm(text), strategy, {.fuel = 100}).finished();
  };
  const char* argumentLoops = R"((\(\\0) (0 0)) (\0 0))";
  EXPECT_FALSE(ends(argumentLoops, Strategy::StrongCallByValue));
  EXPECT_TRUE(ends(argumentLoops, Strategy::Normal) && ends(argumentLoops, Strategy::Applicative));
  for (const char* bodyLoops : {R"((\\0) (\(\0 0) (\0 0)))", R"((\\0) (0 (\(\0 0) (\0 0))))"}) {
    EXPECT_TRUE(ends(bodyLoops, Strategy::StrongCallByValue));
    EXPECT_FALSE(ends(bodyLoops, Strategy::Applicative));
  }
}

TEST(ReadBack, StopsAtOnceWhereItDoublesAtEachLevel) {
  for (const char* level : {"0 0", R"(\1 1)", R"(0 (\1))"}) {
    Closure closure;
    for (int i = 0; i < 70; ++i) closure = {parseTerm(level), {closure}};
    EXPECT_TRUE(
        has(thrown<LimitExceeded>([&] { readBack(closure, {.work = 100'000}); }), "size limit"));
  }
}

TEST(Eta, ContractsOnlyUnusedBinders) {
  EXPECT_EQ(print(etaReduce(parseTerm(R"(\\2 1 0)"))), "0");
  EXPECT_EQ(print(etaReduce(parseTerm(R"(\1 (\1 0))"))), "0");
  EXPECT_EQ(print(etaReduce(parseTerm(R"(\0 0)"))), R"(\0 0)");
  EXPECT_EQ(print(etaReduce(parseTerm(R"(\\\3 2 (\0 2) 0)"))), R"(\\2 1 (\0 1))");
}

RC_GTEST_PROP(Eta, UndoesAnExpansion, (const Term& term)) {
  RC_ASSERT(etaReduce(Term::lam(Term::app(shift(term, 1), Term()))) == etaReduce(term));
}

}  // namespace closurecheck
