#pragma once

// A computer whose clock and processes are make-believe, so that hours of time-outs take no time.

#include "toy_kind.h"

namespace closurecheck::detail::toy {

/// A machine that adds up lists, but for its trouble.
struct FakeMachine {
  enum class Manner { Error, Refusal, Signal, Hang };
  /// How a wrapper shows that the machine has died of a signal.
  enum class Shell { None, Tells, IsSilent, TellsOnceInputEnds };

  /// Given the list and its number in the process, from 1.
  std::function<bool(const Numbers&, std::uint64_t number)> hasTrouble;
  Manner manner = Manner::Error;
  /// Whether the trouble waits for the end of the input.
  bool isLate = false;
  Shell shell = Shell::None;
  std::string words = "no room";
};

class FakeHost : public Host {
 public:
  /// Every answer takes `slowness` seconds, and every look at the clock a hundredth of that.
  FakeHost(FakeMachine machine, double slowness)
      : machine_(std::move(machine)), slowness_(slowness) {
    replaceBy(this);
  }
  ~FakeHost() override { replaceBy(nullptr); }

  Seconds now() override { return Seconds(clock_ += slowness_ / 100); }
  std::unique_ptr<Process> start(const Launcher& /*launcher*/) override {
    return std::make_unique<FakeProcess>(*this);
  }

  /// How often the machine has had trouble.
  std::uint64_t instances = 0;

 private:
  class FakeProcess : public Process {
   public:
    explicit FakeProcess(FakeHost& host) : host_(host), machine_(host.machine_) {}

    std::size_t write(std::string_view text) override {
      input_ += text;
      return text.size();
    }
    void closeInput() override { isClosed_ = true; }
    std::optional<ExitStatus> status() const override { return status_; }

    bool read(Seconds wait, bool /*wantsRoom*/, std::string& output, std::string& error) override {
      if (status_) return false;
      const std::size_t before = output.size();
      const std::size_t end = input_.find('\n');
      if (!case_ && end != std::string::npos && !isHung_ && !isDead_) {
        case_ = numbersIn(input_.substr(0, end));
        input_.erase(0, end + 1);
        due_ = host_.clock_ + host_.slowness_;
      }
      if (case_ && due_ <= host_.clock_ + wait.count()) {
        host_.clock_ = std::max(host_.clock_, due_);
        answer(*std::exchange(case_, std::nullopt), output, error);
      } else if (!case_ && isClosed_ && !isHung_) {
        std::exchange(owesTrouble_, false) ? misbehave(output, error) : exit(error);
      } else {
        host_.clock_ += wait.count();
      }
      return output.size() > before;
    }

   private:
    void answer(const Numbers& numbers, std::string& output, std::string& error) {
      const bool hasTrouble = machine_.hasTrouble(numbers, ++number_);
      if (hasTrouble && !machine_.isLate) return misbehave(output, error);
      owesTrouble_ = owesTrouble_ || hasTrouble;
      output += std::to_string(sumOf(numbers)) + "\n";
    }

    void misbehave(std::string& output, std::string& error) {
      using Manner = FakeMachine::Manner;
      ++host_.instances;
      if (machine_.manner == Manner::Error) output += "! " + machine_.words + "\n";
      if (machine_.manner == Manner::Refusal) output += "? " + machine_.words + "\n";
      isHung_ = machine_.manner == Manner::Hang;
      isDead_ = machine_.manner == Manner::Signal;
      if (isDead_ && machine_.shell != FakeMachine::Shell::TellsOnceInputEnds) exit(error);
    }

    void exit(std::string& error) {
      using Shell = FakeMachine::Shell;
      const bool isWrapped = machine_.shell != Shell::None;
      if (isDead_ && isWrapped && machine_.shell != Shell::IsSilent)
        error += "Segmentation fault\n";
      status_ = {0, isDead_ && !isWrapped ? SIGSEGV : 0, isWrapped};
    }

    FakeHost& host_;
    const FakeMachine& machine_;
    std::string input_;
    std::optional<Numbers> case_;
    double due_ = 0;
    std::uint64_t number_ = 0;
    bool isClosed_ = false;
    bool isHung_ = false;
    bool isDead_ = false;
    bool owesTrouble_ = false;
    std::optional<ExitStatus> status_;
  };

  FakeMachine machine_;
  double slowness_;
  double clock_ = 0;
};

}  // namespace closurecheck::detail::toy
