#include <set>

#include "closurecheck/detail/program_forms.h"
#include "support.h"

namespace closurecheck::program_shrink_tests {

Program programOf(const std::string& statements) {
  return parseProgram("(program " + statements + ")");
}

TEST(ProgramShrinking, EachPassMakesItsMove) {
  std::set<std::string_view> tested;
  for (const auto& [pass, from, to] :
       std::vector<std::tuple<std::string_view, std::string, std::string>>{
           {"delete-statements", "(let a 1) (let b a) (emit b) (emit 2)", "(emit 2)"},
           {"delete-statements", "(let a 1) (emit (call (fun () a)))", "(emit (call (fun () 0)))"},
           {"replace-by-constant", "(emit (+ 5 6))", "(emit 0)"},
           {"drop-parameters", "(let f (fun (a b) b)) (emit (call (fun (g) (call g 1 2)) f))",
            "(let f (fun (b) b)) (emit (call (fun (g) (call g 2)) f))"},
           {"drop-parameters", "(emit (call (fun (a (rest r)) a) 1 2 3))",
            "(emit (call (fun (a) a) 1))"},
           {"unwrap-statement", "(for i 4 6 (emit i) (break))", "(let i 4) (emit i)"},
           {"unwrap-statement", "(try (throw 1) (catch e (emit e)))", "(let e 0) (emit e)"},
           {"unwrap-statement", "(rec (f (fun () (call g))) (g (fun () 1))) (emit (call f))",
            "(let g (fun () 1)) (let f (fun () (call g))) (emit (call f))"},
           {"hoist-expression", "(emit (first (pair (- 3 4) 5)))", "(emit (- 3 4))"},
           {"hoist-loop", "(emit (+ 1 (call (fun () (for i 0 5000) 2))))",
            "(emit (call (fun () (for i 0 5000) 2)))"},
           {"inline-binding", "(let f (fun () 3)) (emit (call f))", "(emit (call (fun () 3)))"},
           {"inline-call", "(emit (call (fun (a) (emit a) 4) 3))", "(let a 3) (emit a) (emit 4)"},
           {"collapse-type", "(let p (pair 3 4)) (set-first p 5) (emit (first p))",
            "(let p 3) (set p 5) (emit p)"},
           {"collapse-type", "(let f (fun (a) (fun () a))) (emit (call (call f 3)))",
            "(let f (fun (a) a)) (emit (call f 3))"},
           {"collapse-type", "(let a (list)) (set a (list 1)) (emit (length a))",
            "(let a 0) (set a 0) (emit 0)"},
           {"collapse-type", "(let f (fun () 0)) (set f (fun () (emit 0) 0)) (emit (call f))",
            "(let f 0) (set f 1) (emit f)"},
           {"lower-number", "(emit 40)", "(emit 20)"},
           {"lower-number", "(for i 0 100 (if (= i 99) (then (emit 0))))",
            "(for i 0 50 (if (= i 49) (then (emit 0))))"},
           {"simplify-form", "(while (< 0 1) (emit 1) (break))", "(for i 0 1 (emit 1) (break))"},
           {"simplify-form", "(emit (call (fun (a) a) (spread (list 3))))",
            "(emit (call (fun (a) a) 3))"},
           {"redirect-variable", "(let a 1) (let b 2) (emit b)", "(let a 1) (let b 2) (emit a)"},
           {"move-out", "(block (emit 1) (emit 2))", "(block (emit 1)) (emit 2)"}}) {
    const std::vector<Program> found = programs::detail::shrinksBy(pass, programOf(from));
    EXPECT_NE(std::find(found.begin(), found.end(), programOf(to)), found.end())
        << pass << ": " << from;
    tested.insert(pass);
  }
  const std::vector<std::string_view> all = programs::detail::shrinkPasses();
  EXPECT_EQ(tested, std::set(all.begin(), all.end()));
}

TEST(ProgramShrinking, EveryCandidateIsAValidProgramOfTheClass) {
  for (int number = 0; number < (isSanitized ? 3 : 12); ++number) {
    Random random(1, number);
    const programs::Features without{random.among(programs::allFeatures),
                                     random.among(programs::allFeatures)};
    const Program program = sampleProgram({.without = without, .size = 50, .wideShare = 0}, random);
    rc::Seq<Program> candidates = shrinks(program, without);
    int count = 0;
    for (; const auto candidate = candidates.next(); ++count) {
      ASSERT_LE(candidate->size(), program.size());
      ASSERT_NE(*candidate, program);
      ASSERT_EQ(parseProgram(print(*candidate)), *candidate);
      ASSERT_TRUE((candidate->features() & programs::detail::withDependants(without)).empty());
      ASSERT_FALSE(interpret(*candidate).empty());
    }
    EXPECT_GT(count, 20);
  }
}

TEST(ProgramShrinking, EndsAtTheSmallestProgramWithAFeature) {
  for (int number = 0; number < 10; ++number) {
    Random random(2, number);
    const Program program = sampleProgram({.wideShare = 0}, random);
    EXPECT_EQ(minimise(program, {}, [](const Program&) { return true; }), programOf("(emit 0)"));
    const auto assigns = [](const Program& one) {
      return one.features().has(programs::Feature::Assignment);
    };
    EXPECT_LE(minimise(program, {}, assigns).size(), assigns(program) ? 8 : program.size());
  }
}

TEST(ProgramShrinking, AsksAboutNoProgramTwiceAndStopsAtItsBudget) {
  Random random(3);
  std::multiset<std::string> asked;
  const auto isLarge = [&](const Program& one) {
    asked.insert(print(one));
    return one.size() > 60;
  };
  minimise(sampleProgram({.wideShare = 0}, random), {}, isLarge, {150});
  EXPECT_EQ(asked.size(), 150);
  EXPECT_EQ(std::set(asked.begin(), asked.end()).size(), 150);
}

/// Options for a test that takes groups, which count them.
ProgramShrinkOptions inGroups(int& groups) {
  return {.groupSize = [](const Program& like) { return 1500 / like.size(); },
          .prefetch = [&groups](const std::vector<Program>&) { ++groups; }};
}

TEST(ProgramShrinking, InGroupsItKeepsTagsAndAsksAboutNoProgramTwice) {
  for (int number = 0; number < 5; ++number) {
    Random random(4, number);
    programs::Node body = sampleProgram({.size = 60, .wideShare = 0}, random).body();
    body.parts.push_back(programs::node(programs::Form::Emit, programs::number(7)));
    body.parts.back().parts[0].tag = 9;
    std::set<std::string> asked;
    const auto hasTag = [&](const Program& one) {
      EXPECT_TRUE(asked.insert(print(one)).second) << one;
      bool isThere = false;
      programs::detail::forEachNode(one.body(), [&](const programs::Node& node) {
        EXPECT_TRUE(node.tag == 0 || node.tag == 9);
        isThere = isThere || node.tag == 9;
      });
      return isThere;
    };
    int groups = 0;
    const Program smallest = minimise(Program(body), {}, hasTag, inGroups(groups));
    EXPECT_EQ(smallest.size(), 2);
    EXPECT_EQ(smallest.body().parts.at(0).parts.at(0).tag, 9);
  }
}

TEST(ProgramShrinking, TheLaterAnswersOfAGroupSaveGroups) {
  int blind = 0;
  int peeking = 0;
  for (int number = 0; number < 8; ++number) {
    Random random(5, number);
    const Program program = sampleProgram({.size = 80, .wideShare = 0}, random);
    const auto printsAlike = [last = interpret(program).back()](const Program& one) {
      return interpret(one).back() == last;
    };
    ProgramShrinkOptions options = inGroups(peeking);
    options.peek = printsAlike;
    EXPECT_TRUE(printsAlike(minimise(program, {}, printsAlike, options)));
    minimise(program, {}, printsAlike, inGroups(blind));
  }
  EXPECT_LT(peeking, blind);
}

}  // namespace closurecheck::program_shrink_tests
