#include "closurecheck/program_machines.h"

#include "runtime.h"

namespace closurecheck::programs {
namespace {

struct ReferenceRow {
  std::string_view name;
  Output (*run)(const Program&, std::uint64_t fuel);
};

constexpr std::array<ReferenceRow, allReferences.size()> referenceRows{
    {{"interpreter", interpret}, {"cesk", detail::runCesk}, {"flat", detail::runFlat}}};

}  // namespace

std::string_view name(Reference machine) {
  return referenceRows.at(static_cast<std::size_t>(machine)).name;
}

Output run(Reference machine, const Program& program, std::uint64_t fuel) {
  return referenceRows.at(static_cast<std::size_t>(machine)).run(program, fuel);
}

}  // namespace closurecheck::programs
