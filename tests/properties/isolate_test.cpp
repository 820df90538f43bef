// What a C++ function may do besides answer, in this process and in a child.

#include <fcntl.h>
#include <unistd.h>

#include <condition_variable>
#include <csignal>
#include <thread>

#include "closurecheck/detail/option_table.h"
#include "support.h"

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define WITH_ADDRESS_SANITIZER
#endif
#endif

namespace closurecheck {
namespace {

const CheckOptions inChild{.tests = 60, .seed = 1};
const CheckOptions inProcess{.tests = 60, .seed = 1, .isolate = false};

/// Checks a right machine that is first shown how many entries the case has.
Report checkWith(const std::function<void(std::size_t entries)>& before,
                 const CheckOptions& options) {
  return agreesWithBeta(
      [=](const Closure& closure) {
        before(closure.environment().size());
        return reduce(closure, Strategy::Normal).term;
      },
      options);
}

/// All that the report says of a failure, which must be on the smallest case with two entries.
std::string wordsOf(const Report& report) {
  if (!report.counterexample) return report.message();
  EXPECT_EQ(print(report.counterexample->closure), "<0, [<0, []>, <0, []>]>");
  return report.counterexample->problem + report.counterexample->standardError;
}

[[noreturn]] void loopForEver() {
  for (std::atomic<unsigned> turns;;) ++turns;
}

/// A thread of the caller's, on which a machine can wait.
class Helper {
 public:
  Helper() = default;
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() {
    isOver_ = true;
    thread_.join();
  }

  void await(bool spins) const {
    for (const unsigned seen = beats_; beats_ == seen;) {
      if (!spins) std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  }

 private:
  std::atomic<bool> isOver_ = false;
  std::atomic<unsigned> beats_ = 0;
  std::thread thread_{[this] {
    for (; !isOver_; ++beats_) std::this_thread::sleep_for(std::chrono::microseconds(100));
  }};
};

const CheckOptions hasty{
    .tests = 60, .seed = 1, .certify = 100, .timeout = 1, .startTimeout = 1, .maxDepth = 24};

}  // namespace

TEST(Isolation, ByDefaultALoopOrAnAbortIsShrunkWhateverThreadsTheCallerHas) {
  for (const bool hasThreads : {false, true}) {
    const auto helper = hasThreads ? std::make_unique<Helper>() : nullptr;
    const auto loops = [](std::size_t entries) { entries >= 2 ? loopForEver() : void(); };
    const auto aborts = [](std::size_t entries) { entries >= 2 ? std::abort() : void(); };
    EXPECT_TRUE(has(wordsOf(checkWith(loops, hasty)), "no answer within"));
    EXPECT_TRUE(has(wordsOf(checkWith(aborts, hasty)), "signal 6"));
  }
}

TEST(Isolation, AFunctionThatNeedsTheCallersThreadsPasses) {
  const Helper helper;
  EXPECT_TRUE(checkWith([&](std::size_t) { helper.await(true); }, hasty));
  int waits = 0;
  EXPECT_TRUE(checkWith(
      [&](std::size_t entries) {
        if (entries == 2 && ++waits < 3) helper.await(false);
      },
      hasty));
  EXPECT_GT(waits, 0);
}

TEST(Isolation, CanBeTurnedOffAndThenALongCaseIsNamed) {
  CheckOptions options = inProcess;
  options.timeout = 0.02;
  int calls = 0;
  testing::internal::CaptureStderr();
  EXPECT_TRUE(checkWith(
      [&](std::size_t) { std::this_thread::sleep_for(std::chrono::seconds(++calls == 1 ? 1 : 0)); },
      options));
  EXPECT_TRUE(has(testing::internal::GetCapturedStderr(), "has not come back (seed 1)"));
  EXPECT_GE(calls, 60);
}

TEST(Isolation, KeepsAFailedExpectation) {
  EXPECT_TRUE(has(
      wordsOf(checkWith([](std::size_t entries) { EXPECT_LT(entries, 2) << "too many"; }, inChild)),
      "too many"));
}

TEST(Isolation, KeepsWhatOtherFrameworksAndSanitizersPrint) {
  for (const char* line :
       {"test.cpp:12: FAILED:", "test.cpp:12:3: runtime error: signed integer overflow"}) {
    const auto complain = [=](std::size_t entries) {
      std::cerr << (entries >= 2 ? line : "step 3: FAILED: retrying") << "\n";
    };
    EXPECT_TRUE(has(wordsOf(checkWith(complain, inChild)), line));
  }
}

TEST(Isolation, LeavesTheUsersDescriptorsAlone) {
  std::array<int, 3> own{};
  for (int& descriptor : own) descriptor = open("/dev/zero", O_RDONLY | O_CLOEXEC);
  const auto readAll = [&](std::size_t /*entries*/) {
    char byte = 1;
    for (const int descriptor : own) RC_ASSERT(read(descriptor, &byte, 1) == 1 && byte == 0);
  };
  EXPECT_TRUE(checkWith(readAll, inChild));
  for (const int descriptor : own) close(descriptor);
}

TEST(Isolation, RunsSeveralJobs) {
  CheckOptions options = inChild;
  options.jobs = 4;
  EXPECT_TRUE(checkWith([](std::size_t /*entries*/) {}, options));
  EXPECT_TRUE(has(wordsOf(checkWith([](std::size_t entries) { RC_ASSERT(entries < 2U); }, options)),
                  "entries < 2"));
}

TEST(RapidCheckMacros, DeclineOrFailACase) {
  for (const CheckOptions& options : {inProcess, inChild}) {
    for (const Report& report :
         {checkWith([](std::size_t entries) { RC_PRE(entries != 2U); }, options),
          checkWith(
              [](std::size_t entries) {
                if (entries == 2) RC_DISCARD("two");
              },
              options)}) {
      EXPECT_EQ(report.verdict, Verdict::Passed);
      EXPECT_GT(report.declined, 0);
    }
    EXPECT_TRUE(
        has(wordsOf(checkWith([](std::size_t entries) { RC_ASSERT(entries < 2U); }, options)),
            "RC_ASSERT(entries < 2U)\n"));
  }
}

TEST(CrashDeathTest, LeavesTheSeedAndTheCase) {
  CheckOptions options = inChild;
  options.replay = R"(<(\0 (1 2)) (\0), [<0, [<3, []>]>, <\0, []>]>)";
  const std::vector<std::function<void(std::size_t)>> crashes{
      [](std::size_t) { std::abort(); }, [](std::size_t) { std::raise(SIGSEGV); },
      [](std::size_t) { std::exit(3); }};
  for (const auto& crash : crashes) {
    EXPECT_DEATH((void)checkWith(crash, options),
                 R"re(\(seed 1\).*<\(\\0 \(1 2\)\) \(\\0\), \[<0, \[<3, \[]>]>, <\\0, \[]>]>)re");
  }
}

TEST(Check, LearnsLimitsAndSpellsAdviceAsCode) {
  const auto fewEntries = [](std::size_t entries) {
    if (entries > 100) throw std::length_error("full");
  };
  CheckOptions options{.tests = 200, .seed = 1, .certify = 0};
  const Report report = checkWith(fewEntries, options);
  EXPECT_EQ(report.verdict, Verdict::Passed);
  EXPECT_TRUE(has(report.message(), "use .maxEntries = 100\n"));
  options.limits = OnLimit::Fail;
  EXPECT_EQ(checkWith(fewEntries, options).verdict, Verdict::Failed);
}

TEST(Check, ListsAdviceInAnOrderThatCompiles) {
  const Report report{.verdict = Verdict::Passed,
                      .limits = {{.dimension = Dimension::Steps,
                                  .largest = 99,
                                  .problem = "full",
                                  .option = ".maxSteps = 99"},
                                 {.dimension = Dimension::Depth,
                                  .largest = 63,
                                  .problem = "full",
                                  .option = ".maxDepth = 63"}}};
  EXPECT_TRUE(has(report.message(), "use .maxDepth = 63, .maxSteps = 99\n"));
  EXPECT_EQ(detail::optionLine({{"--names", "letter"}, {"--typed"}, {"--one-shot"}, {"--closed"}},
                               OptionStyle::Code),
            ".scope = closurecheck::Scope::closed().typed(), .oneShot = true, .names = "
            "closurecheck::Names::Letter");
}

#ifdef WITH_ADDRESS_SANITIZER
TEST(Isolation, KeepsALeak) {
  const auto leak = [](std::size_t entries) {
    // A stale register could hide a single block.
    for (int i = 0; entries >= 2 && i < 10; ++i) {
      [[maybe_unused]] const int* volatile lost = new int(i);
    }
  };
  CheckOptions options = inChild;
  options.generator = Generator::Exhaustive;
  options.shrinkTime = 1;
  EXPECT_TRUE(has(wordsOf(checkWith(leak, options)), "LeakSanitizer"));
}

TEST(Isolation, KeepsAWholeSanitizerReport) {
  const auto overrun = [](std::size_t entries) {
    const std::vector<char> two(2);
    [[maybe_unused]] const volatile char read = *(two.data() + entries);
  };
  CheckOptions options = inChild;
  options.replay = "<0, [<0, []>, <0, []>]>";
  options.isolate = true;
  const std::string words = wordsOf(checkWith(overrun, options));
  EXPECT_TRUE(has(words, "ERROR: AddressSanitizer: heap-buffer-overflow") &&
              has(words, "ABORTING"));
}
#endif

}  // namespace closurecheck
