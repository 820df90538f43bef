#pragma once

#include "pace.h"

namespace closurecheck::detail {

/// A machine in a child process, which answers a line with a line.
class ProcessSubject : public Subject {
 public:
  Reply ask(const Case& asked, Patience patience) override;
  std::uint64_t cost() const override { return cost_; }

 protected:
  using Heard = Conversation::Heard;

  ProcessSubject(Launcher launcher, const Plan& plan, std::shared_ptr<Pace> pace)
      : launcher_(std::move(launcher)), plan_(plan), pace_(std::move(pace)) {}

  /// What a line that is not blank says.
  virtual Said read(const std::string& line, const Case& asked) = 0;
  /// Watches the machine after its line, as far as `patience` asks. Says whether it ended.
  virtual bool endsAfterAnswer(Patience patience) = 0;
  /// Adds what can be found out about a machine that wrote nothing.
  virtual void explainSilence(const std::string& /*sent*/, Failed& /*silence*/) {}

  void startIfEnded();

  Launcher launcher_;
  const Plan& plan_;
  std::shared_ptr<Pace> pace_;
  std::optional<Conversation> talk_;
  Seconds waited_{};
  std::uint64_t cost_ = 0;

 private:
  Heard put(const std::string& text, Patience patience);
  Said interpret(Heard heard, const std::string& line, const Case& asked);
  Failed silence(const std::string& partial, const Case& asked);

  std::uint64_t answers_ = 0;
};

}  // namespace closurecheck::detail
