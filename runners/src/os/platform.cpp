#include "closurecheck/detail/runners/platform.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <mutex>
#include <string_view>

#if defined(__GLIBC__) && !defined(CLOSURECHECK_LEAST_PLATFORM)
#define CLOSURECHECK_GLIBC (__GLIBC__ * 100 + __GLIBC_MINOR__)
extern "C" [[gnu::weak]] int __lsan_do_recoverable_leak_check();
extern "C" [[gnu::weak]] void __sanitizer_set_death_callback(void (*callback)());
extern "C" [[gnu::weak]] void __gcov_dump();
extern "C" [[gnu::weak]] void __gcov_exit();
extern "C" [[gnu::weak]] int __llvm_profile_write_file();
#else
#define CLOSURECHECK_GLIBC 0
#endif

#ifdef __APPLE__
#include <crt_externs.h>
#elif !defined(__GLIBC__)
extern "C" char** environ;
#endif

namespace closurecheck::detail {
namespace {

[[maybe_unused]] std::mutex endsMutex;

/// Ends that `exec` closes. False, with `errno`, if they cannot be made.
bool makeEnds(std::array<int, 2>& ends, bool isSocket) {
#if CLOSURECHECK_GLIBC > 0
  return (isSocket ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data())
                   : pipe2(ends.data(), O_CLOEXEC)) == 0;
#else
  const std::lock_guard lock(endsMutex);
  if ((isSocket ? socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) : pipe(ends.data())) != 0)
    return false;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return true;
#endif
}

}  // namespace

void closeFrom(int lowest) {
#if CLOSURECHECK_GLIBC >= 234
  closefrom(lowest);
#else
  // The limit may be a billion, and new descriptors take the lowest free number.
  constexpr rlim_t mostClosed = 65536;
  rlimit limit{mostClosed, mostClosed};
  getrlimit(RLIMIT_NOFILE, &limit);
  const auto end = static_cast<int>(std::min(limit.rlim_cur, mostClosed));
  for (int number = lowest; number < end; ++number) close(number);
#endif
}

Channel makeChannel(bool isSocket) {
  const std::string action = "cannot make a pipe to the machine";
  std::array<int, 2> ends{};
  if (!makeEnds(ends, isSocket)) throwSystemError(action);
  Channel channel{Descriptor(ends[0]), Descriptor(ends[1])};
  // If we were started without a standard stream, its number is the child's to use.
  for (Descriptor* end : {&channel.readEnd, &channel.writeEnd}) {
    if (end->number() > STDERR_FILENO) continue;
    Descriptor higher(fcntl(end->number(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    if (!higher.isOpen()) throwSystemError(action);
    *end = std::move(higher);
  }
  return channel;
}

pid_t forkApart() {
#if CLOSURECHECK_GLIBC == 0
  const std::lock_guard lock(endsMutex);
#endif
  return fork();
}

bool mayHaveHadChildren([[maybe_unused]] pid_t process) {
#if defined(__linux__) && !defined(CLOSURECHECK_LEAST_PLATFORM)
  std::array<char, 32> path{"/proc/"};
  constexpr std::string_view file = "/stat";
  std::copy(file.begin(), file.end(),
            std::to_chars(path.data() + std::strlen(path.data()), &path.back(), process).ptr);
  std::array<char, 512> bytes{};
  const int descriptor = open(path.data(), O_RDONLY | O_CLOEXEC);
  const ssize_t count = descriptor < 0 ? 0 : read(descriptor, bytes.data(), bytes.size());
  if (descriptor >= 0) close(descriptor);
  // After the name and six other fields come the page faults of the process and of its children.
  std::string_view fields(bytes.data(), std::max<ssize_t>(count, 0));
  fields.remove_prefix(fields.rfind(')') + 1);
  constexpr int blanksBeforeFaults = 8;
  for (int i = 0; i < blanksBeforeFaults; ++i) fields.remove_prefix(fields.find(' ') + 1);
  const bool isCounted = !fields.empty() && !fields.starts_with("0 ");
  return !isCounted || !fields.substr(fields.find(' ') + 1).starts_with("0 ");
#else
  return true;
#endif
}

bool mayHaveOtherThreads() {
#if defined(__linux__) && !defined(CLOSURECHECK_LEAST_PLATFORM)
  // The folder has a link for each thread, besides the two that any folder has.
  constexpr nlink_t linksWithOneThread = 3;
  struct stat tasks {};
  return stat("/proc/self/task", &tasks) != 0 || tasks.st_nlink != linksWithOneThread;
#else
  return true;
#endif
}

char** environmentOfProcess() {
#ifdef __APPLE__
  // A shared library cannot see `environ` there.
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

void writeCoverage() {
#if CLOSURECHECK_GLIBC > 0
  // GCC links the first only if a program calls it, and always has the second.
  if (auto* const dump = __gcov_dump != nullptr ? __gcov_dump : __gcov_exit) dump();
  if (__llvm_profile_write_file != nullptr) __llvm_profile_write_file();
#endif
}

#if CLOSURECHECK_GLIBC > 0
LeakCheck leakCheck() { return __lsan_do_recoverable_leak_check; }
SetDeathCallback deathCallbackSetter() { return __sanitizer_set_death_callback; }
#else
// Apple's linker refuses a weak symbol that no library defines.
LeakCheck leakCheck() {
  static void* const found = dlsym(RTLD_DEFAULT, "__lsan_do_recoverable_leak_check");
  return reinterpret_cast<LeakCheck>(found);
}
SetDeathCallback deathCallbackSetter() {
  return reinterpret_cast<SetDeathCallback>(dlsym(RTLD_DEFAULT, "__sanitizer_set_death_callback"));
}
#endif

}  // namespace closurecheck::detail
