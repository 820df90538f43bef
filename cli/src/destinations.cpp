#include "destinations.h"

#include <fmt/format.h>

#include "closurecheck/detail/files.h"
#include "closurecheck/errors.h"

namespace closurecheck::cli {

bool checkDestinations(const std::vector<Destination>& reports, const Destination& kept) {
  std::vector<Destination> files;
  if (kept.path) files.push_back(kept);
  bool takesStandardOutput = false;
  for (const Destination& report : reports) {
    if (!report.path) continue;
    const std::string& path = *report.path;
    if (path == "-" || path == "/dev/stdout" || path == "/dev/fd/1") {
      if (takesStandardOutput) throw InvalidArgument("only one report can go to standard output");
      takesStandardOutput = true;
      continue;
    }
    detail::requireWritable(path);
    for (const Destination& other : files) {
      if (!detail::isSameFile(*other.path, path)) continue;
      throw InvalidArgument(fmt::format("{} and {} name the same file, {}; give each its own",
                                        other.option, report.option, path));
    }
    files.push_back(report);
  }
  return takesStandardOutput;
}

}  // namespace closurecheck::cli
