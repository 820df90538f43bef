#pragma once

#include "closurecheck/detail/dialects/source.h"
#include "program_kind.h"

namespace closurecheck::detail {

struct SourceCase : ProgramCase {
  explicit SourceCase(ProgramCase bare) : ProgramCase(std::move(bare)) {}

  source::Source written = {};
  /// Why it has no text; empty if it has.
  std::string obstacle = {};
};

inline const SourceCase& sourceCaseOf(const Case& any) {
  return static_cast<const SourceCase&>(any);
}

/// Programs in a real language, under a plan whose dialect writes them. The spelling is part of the
/// case.
class SourceKind final : public ProgramKind {
 public:
  using ProgramKind::ProgramKind;

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  std::string write(const Case& asked) const override { return sourceCaseOf(asked).written.text; }
  void judge(Trial& trial, const std::string& answer) const override;
  Extent measure(const Trial& trial) const override;
  std::string store(const Case& kept) const override;
  std::vector<CasePtr> load(std::string_view text, const std::string& file,
                            std::size_t line) const override;
  ProbeSpec probes() const override;
  CasePtr compact(const Trial& trial) const override;
  Traits traitsOf(const Trial& trial) const override;
  CasePtr steer(const Trial& trial, const Traits& needs, Draw draw, unsigned round) const override;
  std::vector<std::string> rareIdiomsOf(const Trial& trial) const override;
  std::vector<CasePtr> recast(const Trial& shrunk) const override;

  CasePtr plainCase(Program program) const override;
  std::string sourceOf(const Case& asked) const override {
    const bool isFile = plan_.connection->delivery == Delivery::File;
    return isFile ? plan_.connection->fileOf({write(asked)}) : write(asked);
  }
  std::vector<std::string> unshown(const std::vector<CasePtr>& passed) const override;
  /// The names of those that are not plain, each once.
  std::vector<std::string> idiomsOf(const Case& asked) const;

 private:
  class SourceDescent;

  CasePtr spelled(ProgramCase drawn, Random& random,
                  std::optional<std::uint64_t> slot) const override;
  CasePtr withBody(const Case& asked, const BodyChange& change) const override;
  void descend(const Descent& descent) const override;

  bool keepsTailCalls(ProgramCase& bare) const;
  std::shared_ptr<SourceCase> caseOf(ProgramCase bare, source::Spelling spelling,
                                     Random* random = nullptr, source::Taste taste = {}) const;
  source::Naming drawNaming(bool isForInliner, Random& random) const;
  /// Programs before this slot have only everyday idioms.
  std::uint64_t firstSlotOfRareIdioms() const;
  /// Null if no program that was tried shows the idiom.
  CasePtr showcaseOf(const source::Idiom& idiom, std::uint64_t slot) const;

  /// Those of the constructs that this run has.
  std::vector<source::IdiomId> idiomsInUse() const;

  const source::Language& language_ = plan_.dialect->programs.value().language;
  const std::vector<source::IdiomId> idiomsInUse_ = idiomsInUse();
};

}  // namespace closurecheck::detail
