#include <set>

#include "closurecheck/detail/program_drafts.h"
#include "support.h"

namespace closurecheck::program_generator_tests {

using programs::Feature;
using programs::detail::Event;

double meanSize(const std::function<Program(int)>& draw) {
  constexpr int draws = 60;
  double total = 0;
  for (int number = 0; number < draws; ++number) total += static_cast<double>(draw(number).size());
  return total / draws;
}

TEST(ProgramGenerator, EveryProgramKeepsItsPromisesUnderAnyFeatures) {
  unsigned dropped = 0;
  const int draws = isSanitized ? 300 : 2000;
  for (int number = 0; number < draws; ++number) {
    Random random(1, number);
    ProgramOptions options{.wideShare = 0.1, .width = 20, .tailCalls = random.flip()};
    for (const Feature feature : programs::allFeatures) {
      if (random.chance(0.3)) options.without.add(feature);
    }
    const auto sample =
        sampleWith(options, programs::detail::drawWidePart(options, random), random);
    ASSERT_TRUE(
        (sample.program.features() & programs::detail::withDependants(options.without)).empty())
        << sample.program;
    ASSERT_FALSE(interpret(sample.program).empty());
    dropped += sample.dropped;
  }
  EXPECT_LT(dropped, draws / 20);
}

TEST(ProgramGenerator, EachStyleKeepsToTheFeatures) {
  using programs::detail::Style;
  for (int number = 0; number < 1000; ++number) {
    Random random(1, number);
    ProgramOptions options;
    for (const Feature feature : programs::allFeatures) {
      if (random.chance(0.2)) options.without.add(feature);
    }
    if (!programs::detail::allowsStyles(options)) continue;
    for (const Style style : {Style::Helpers, Style::Namesakes}) {
      const Program program = sampleIn(style, options, random).program;
      ASSERT_TRUE((program.features() & options.without).empty()) << program;
    }
  }
}

TEST(ProgramGenerator, NamesakesAreTinyAndMostlyShareAName) {
  int sharing = 0;
  const double mean = meanSize([&](int number) {
    Random random(1, number);
    const Program program = sampleIn(programs::detail::Style::Namesakes, {}, random).program;
    const programs::VariableNames names = programs::shadowingNames(program);
    sharing += std::set(names.begin(), names.end()).size() < names.size() ? 1 : 0;
    return program;
  });
  EXPECT_LT(mean, 35);
  EXPECT_GT(sharing, 30);
}

TEST(ProgramGenerator, SizesAreAboutWhatIsAskedFor) {
  for (const Size size : {30, 125, 1250}) {
    const double mean = meanSize([=](int number) {
      Random random(1, number);
      return sampleProgram({.size = size, .wideShare = 0}, random);
    });
    EXPECT_NEAR(mean / static_cast<double>(size), 1, 0.25);
  }
  Random random(1);
  EXPECT_NO_THROW(
      parseProgram(print(sampleProgram({.without = {Feature::Blocks}, .size = 3000}, random))));
  EXPECT_TRUE(has(thrown<InvalidArgument>([&] { sampleProgram({.size = 0}, random); }), "not 0"));
  EXPECT_TRUE(has(thrown<InvalidArgument>([] { gen::program({.width = 5000}); }), "not 5000"));
}

TEST(ProgramGenerator, NoDraftGrowsWithoutBound) {
  Size largest = 0;
  for (int number = 0; number < (isSanitized ? 2'000 : 30'000); ++number) {
    Random random(1, number);
    largest = std::max(largest, sampleProgram({.size = 15, .wideShare = 0}, random).size());
  }
  EXPECT_LE(largest, 30);
}

TEST(ProgramGenerator, ArbitraryFollowsRapidChecksSize) {
  const auto meanAt = [](int size) {
    return meanSize([=](int number) {
      return rc::gen::arbitrary<Program>()(rc::Random(number), size).value();
    });
  };
  EXPECT_LT(meanAt(0), 4);
  EXPECT_NEAR(meanAt(20), 27, 8);
  EXPECT_GT(meanAt(100), 100);
}

TEST(ProgramGenerator, WidePartsAreAsWideAsTheySay) {
  using programs::detail::Wide;
  const auto wide = [](Wide kind, bool tailCalls = false) {
    Random random(1);
    return sampleWith({.tailCalls = tailCalls}, programs::detail::WidePart{kind, 300}, random);
  };
  const auto captured = [](const Program& program) {
    return std::count_if(program.variables().begin(), program.variables().end(),
                         [](auto usage) { return usage.isCaptured; });
  };
  EXPECT_GE(wide(Wide::Locals).program.variables().size(), 300);
  EXPECT_GE(captured(wide(Wide::Captures).program), 300);
  EXPECT_GE(wide(Wide::Parameters).run->arguments, 300);
  EXPECT_GE(wide(Wide::Calls).run->frames, 300);
  EXPECT_TRUE(wide(Wide::Loop).run->events[static_cast<std::size_t>(Event::LongLoop)]);
  EXPECT_LT(wide(Wide::TailCalls).run->framesWithTailCalls, 400);
  EXPECT_GE(wide(Wide::TailCalls, true).run->framesWithTailCalls, 30'000);
  EXPECT_LT(wide(Wide::TailCalls, true).run->frames, 100);
}

TEST(ProgramEvents, EachIsSeenWhereItHappensAndNotWhereItDoesNot) {
  const std::string keeper = "(let k (fun () 0)) ";
  const std::string keep = " (let x 1) (set k (fun () x)) ";
  const std::vector<std::tuple<Event, std::string, std::string>> rows{
      {Event::Capture, "(let x 1) (do (call (fun () x)))", "(let x 1) (do (fun () x))"},
      {Event::DistantCapture, "(let x 1) (do (call (fun () (call (fun () x)))))",
       "(let x 1) (do (call (fun () x)))"},
      {Event::AfterFunction, "(do (call (call (fun (x) (fun () x)) 1)))",
       "(do (call (fun (x) (+ 0 (call (fun () x)))) 1))"},
      {Event::AfterBlock, keeper + "(block" + keep + ") (do (call k))",
       keeper + "(block" + keep + "(do (call k)))"},
      {Event::AfterTurn, keeper + "(for i 0 1" + keep + ") (do (call k))",
       keeper + "(for i 0 1" + keep + "(break)) (do (call k))"},
      {Event::AfterBreak, keeper + "(for i 0 1" + keep + "(break)) (do (call k))",
       keeper + keep + "(for i 0 1 (break)) (do (call k))"},
      {Event::AfterContinue, keeper + "(for i 0 1" + keep + "(continue)) (do (call k))",
       keeper + "(for i 0 1" + keep + ") (do (call k))"},
      {Event::AfterReturn,
       keeper + "(do (call (fun () (block" + keep + "(return 0)) 0))) (do (call k))",
       keeper + "(do (call (fun () (block" + keep + ") 0))) (do (call k))"},
      {Event::AfterThrow, keeper + "(try" + keep + "(throw 0) (catch e)) (do (call k))",
       keeper + "(try" + keep + "(catch e)) (do (call k))"},
      {Event::ClosureSeesWrite, keeper + keep + "(set x 2) (do (call k))",
       "(let x 1) (set x 2) (do (call (fun () x)))"},
      {Event::OwnerSeesWrite, "(let x 1) (do (call (fun () (set x 2) 0))) (do x)",
       "(let x 1) (set x 2) (do x)"},
      {Event::SharedWrite, keeper + keep + "(do (call (fun () (set x 2) 0))) (do (call k))",
       "(let x 1) (do (call (fun () (set x 2) x)))"},
      {Event::ThrowAcrossCall, "(try (do (call (fun () (throw 1) 0))) (catch e))",
       "(try (throw 1) (catch e))"},
      {Event::Default, "(do (call (fun ((default a 1)) a)))",
       "(do (call (fun ((default a 1)) a) 2))"}};
  for (const auto& [event, with, without] : rows) {
    const auto happens = [which = static_cast<std::size_t>(event)](const std::string& statements) {
      return programs::detail::execute(parseProgram("(program " + statements + ")"))
          .events.test(which);
    };
    EXPECT_TRUE(happens(with)) << with;
    EXPECT_FALSE(happens(without)) << without;
  }
}

}  // namespace closurecheck::program_generator_tests
