#pragma once

// The lower layers give their advice as data. Here it gets its words, and its options.

#include <string>

#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

/// It follows the words on the trouble.
inline std::string adviceOn(Remedy remedy, Bound bound, const Plan& plan) {
  const std::string stated = optionText(settingOf(bound), plan.optionStyle);
  switch (remedy) {
    case Remedy::None: break;
    case Remedy::RaiseTimeout: return "; it may loop, or need a longer " + plan.option("--timeout");
    case Remedy::RaiseStartTimeout:
      return "; if it is slow to start, raise " + plan.option("--start-timeout");
    case Remedy::FlushOrStartForEachCase:
      return ": flush standard output after each answer, or use " + plan.option("--one-shot");
    case Remedy::AllowForBusyComputer:
      return "; if the computer was busy, raise " + plan.option("--timeout");
    case Remedy::AllowForSlowExit: return "; if it is only slow, raise " + plan.option("--timeout");
    case Remedy::RaiseTime: return "; raise " + plan.option("--time");
    case Remedy::LeaveOutFeatures:
      return "; use another runtime, or leave out what this one lacks with " +
             plan.option("--without");
    case Remedy::NarrowDemandedCases:
      return ", which " + plan.option("--limits", "fail") +
             " demands; narrow the cases to those that it takes";
    case Remedy::LowerBound:
      return ", which " + stated + " demands; lower that bound, or raise the machine's own";
    case Remedy::StateBound: return "; " + stated + " leaves them out";
  }
  return "";
}

inline std::string textOf(const Remark& remark, const Plan& plan) {
  return remark.words + adviceOn(remark.remedy, remark.bound, plan);
}

inline std::string problemOf(const Failed& failed, const Plan& plan) {
  std::string problem = failed.problem;
  for (const Remedy remedy : failed.remedies) problem += adviceOn(remedy, {}, plan);
  return problem;
}

/// With the option that states its bound, if one can.
inline MachineLimit withOption(MachineLimit limit, const Plan& plan) {
  if (limit.boundToState)
    limit.option = optionText(settingOf({limit.dimension, *limit.boundToState}), plan.optionStyle);
  return limit;
}

}  // namespace closurecheck::detail
