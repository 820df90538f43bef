#include "hunt.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "closurecheck/decode.h"
#include "combinators.h"
#include "plain_trial.h"

extern "C" [[gnu::weak]] int LLVMFuzzerRunDriver(int* count, char*** words,
                                                 int (*test)(const std::uint8_t*, std::size_t));

namespace closurecheck::bench {
namespace {

using Clock = std::chrono::steady_clock;

/// The machine, with a record of progress that outlives a crash. However the process ends, the
/// fault counts as found unless the budget ran out first.
faults::Machine recorded(const Hunt& hunt, Catch& record) {
  const auto run = [&hunt, &record, start = Clock::now()](const Closure& closure) {
    const auto noteTime = [&] {
      record.seconds = std::chrono::duration<double>(Clock::now() - start).count();
    };
    noteTime();
    record.isFound = record.cases < hunt.mostCases || record.seconds < hunt.mostSeconds;
    if (!record.isFound) _exit(0);
    constexpr std::uint64_t casesForEachAlarm = 16;
    constexpr itimerval longestWait{.it_interval = {}, .it_value = {.tv_sec = 2, .tv_usec = 0}};
    if (record.cases++ % casesForEachAlarm == 0) setitimer(ITIMER_VIRTUAL, &longestWait, nullptr);
    Answer answer = hunt.machine->run(closure);
    record.cases -= answer ? 0 : 1;
    noteTime();
    return answer;
  };
  return {hunt.machine->name, hunt.machine->strategy, run};
}

void withEngine(const faults::Machine& machine, const Hunt& hunt, Catch& record) {
  const auto finish = [&](const Report& report) {
    record.cases = report.tests;
    record.isFound = report.verdict == Verdict::Failed;
    _exit(0);
  };
  const Generator generator = hunt.source == Source::Uniform ? Generator::Uniform : Generator::All;
  finish(agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                      .tests = 1'000'000'000,
                                      .seed = hunt.seed,
                                      .generator = generator,
                                      .isolate = false,
                                      .limits = OnLimit::Fail,
                                      .onFailure = finish}));
}

void withCombinators(const faults::Machine& machine, std::uint64_t seed) {
  const auto generator = combinatorClosure(domainOf(machine).scope == Scope::closed());
  rc::Random random(seed);
  for (int size = 0; fails(machine, generator(random.split(), size).value()) != true;)
    size = (size + 1) % rc::kNominalSize;
}

void withFuzzer(const faults::Machine& given, std::uint64_t seed) {
  static const faults::Machine& machine = given;
  std::array<std::string, 3> options{"fuzzer", "-max_len=200", "-seed=" + std::to_string(seed)};
  std::array<char*, options.size() + 1> words{options[0].data(), options[1].data(),
                                              options[2].data()};
  int count = options.size();
  char** first = words.data();
  LLVMFuzzerRunDriver(&count, &first, [](const std::uint8_t* bytes, std::size_t length) {
    if (fails(machine, decodeClosure(bytes, length, domainOf(machine))) == true) _exit(0);
    return 0;
  });
}

[[noreturn]] void runInChild(const Hunt& hunt, Catch& record) {
  constexpr rlimit memory{rlim_t{2} << 30, rlim_t{2} << 30};
  constexpr rlimit nothing{0, 0};
  setrlimit(RLIMIT_AS, &memory);
  setrlimit(RLIMIT_CORE, &nothing);
  // Neither libFuzzer's log nor the input that it saves on a crash is wanted.
  if (chdir("/proc") != 0 || dup2(open("/dev/null", O_WRONLY), STDERR_FILENO) < 0) _exit(1);
  const faults::Machine machine = recorded(hunt, record);
  switch (hunt.source) {
    case Source::Combinators: withCombinators(machine, hunt.seed); break;
    case Source::Fuzzer: withFuzzer(machine, hunt.seed); break;
    default: withEngine(machine, hunt, record);
  }
  _exit(0);
}

}  // namespace

std::vector<Source> availableSources() {
  std::vector sources{Source::DefaultMix, Source::Uniform, Source::Combinators};
  if (LLVMFuzzerRunDriver != nullptr) sources.push_back(Source::Fuzzer);
  return sources;
}

std::vector<Catch> runHunts(const std::vector<Hunt>& hunts) {
  const std::size_t bytes = (hunts.size() + 1) * sizeof(Catch);
  void* shared = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw std::bad_alloc();
  auto* records = static_cast<Catch*>(shared);
  for (std::size_t i = 0; i < hunts.size(); ++i) {
    if (i >= std::max(1U, std::thread::hardware_concurrency())) wait(nullptr);
    const pid_t child = fork();
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) runInChild(hunts[i], records[i]);
  }
  while (wait(nullptr) > 0) continue;
  std::vector<Catch> catches(records, records + hunts.size());
  munmap(shared, bytes);
  return catches;
}

}  // namespace closurecheck::bench
