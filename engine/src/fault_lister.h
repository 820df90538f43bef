#pragma once

#include <optional>

#include "distinct_faults.h"
#include "examiner.h"
#include "failure_pool.h"
#include "steering.h"

namespace closurecheck::detail {

/// The part of a check that goes on after the first fault. It shrinks each further one, lists those
/// that are distinct, and has the search steered round them.
class FaultLister {
 public:
  /// `setup` is `unsteered` with a machine whose known faults are set aside.
  FaultLister(const Setup& setup, const Setup& unsteered, Steering& steering, FaultFinder& finder,
              const Examiner& examiner)
      : setup_(setup),
        unsteered_(unsteered),
        steering_(steering),
        finder_(finder),
        examiner_(examiner) {}

  /// Lists faults until the search is over or the list is full. `witness` is that of the first
  /// fault, and is yet to be shrunk. `clock` is set anew for each fault.
  void listFrom(const Fault& first, Witness& witness, ShrinkClock& clock);

  bool isEmpty() const { return faults_.witnesses().empty(); }

  /// Puts them in the place of the first witness, and warns of what the list may lack. After an
  /// interruption, the fault that was being shrunk comes last.
  void addTo(Findings& findings) const;

 private:
  void list(const Fault& fault, ShrinkClock& clock);
  void listFromPool(ShrinkClock& clock);
  bool listPooled(const Trial& failed, ShrinkClock& clock);
  bool holdsInFullWait(Witness& witness);
  void makeKnown(Witness shrunk, const ShrinkClock& clock);
  void resumeCutShort();

  const Extent& bounds() const { return finder_.limits().bounds(); }
  bool isFull() const { return faults_.witnesses().size() >= DistinctFaults::most; }
  bool isTimeUp() const { return examiner_.secondsOfRun() > settings_.schedule.time; }
  ShrinkClock clockFromNow() const { return {settings_, examiner_.secondsOfRun()}; }

  const Setup& setup_;
  const Setup& unsteered_;
  const Settings& settings_ = setup_.settings;
  Account& account_ = *setup_.account;
  Steering& steering_;
  FaultFinder& finder_;
  const Examiner& examiner_;
  DistinctFaults faults_;
  /// A further fault, while it is shrunk.
  std::optional<Witness> unlisted_;
  /// Only in a hunt through a tool.
  std::optional<FailurePool> pool_;
  /// Whether there was no time for a failure of the pool that no listed fault explains.
  bool hasLeftUnshrunk_ = false;
};

}  // namespace closurecheck::detail
