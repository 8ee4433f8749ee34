//===- Budget.h - How much the exact test may do ----------------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_BUDGET_H
#define AG_ANALYSIS_CIRCULARITY_BUDGET_H

#include "ag/Analysis/Circularity.h"
#include "llvm/Support/MathExtras.h"

namespace ag {

/// Counts unions, steps and bytes, never seconds, so that results repeat. One
/// union can cost a thousand times another, which is why steps count too.
class Budget {
public:
  struct Amount {
    uint64_t Unions = 0, Steps = 0;
  };

  explicit Budget(const CircularityOptions &Options)
      : Budget(Options, scale(Options, StepsPerUnion),
               scale(Options, BytesPerUnion)) {}
  Budget(const CircularityOptions &Options, uint64_t MaxSteps,
         uint64_t MaxBytes)
      : Options(Options),
        MaxBytes(MaxBytes), Total{Options.MaxUnions, MaxSteps}, Limit(Total) {}

  /// Counts a union, unless no more may be formed.
  bool takeUnion() {
    if (Spent.Unions >= Limit.Unions || !hasSteps())
      return false;
    ++Spent.Unions;
    return true;
  }

  void spend(uint64_t Steps) {
    Spent.Steps += Steps;
    if (Spent.Steps < NextPoll)
      return;
    NextPoll = Spent.Steps + StepsPerPoll;
    if (isCancelled()) {
      Total = Limit = {};
      return;
    }
    if (Spent.Steps < NextReport || !Options.OnProgress)
      return;
    NextReport = Spent.Steps + StepsPerReport;
    Options.OnProgress(Spent.Unions,
                       std::max(double(Spent.Steps) / Total.Steps,
                                Spent.Unions / (Total.Unions + 1.0)));
  }
  const CancellationToken &getCancellation() const {
    return Options.Cancellation;
  }
  bool isCancelled() const { return Options.Cancellation.isCancelled(); }
  bool hasSteps() const { return Spent.Steps < Limit.Steps; }
  bool allowsBytes(uint64_t Bytes) const { return Bytes <= MaxBytes; }

  /// From now on, allows only one of \p Shares equal parts of what is left.
  void ration(uint64_t Shares) {
    auto Share = [Shares](uint64_t Used, uint64_t All) {
      return Used + (All > Used ? (All - Used) / Shares : 0);
    };
    Limit = {Share(Spent.Unions, Total.Unions),
             Share(Spent.Steps, Total.Steps)};
  }
  /// Gives up, for good, all but one of \p Shares parts of what is left.
  void shrink(uint64_t Shares) {
    ration(Shares);
    Total = Limit;
  }

private:
  static constexpr uint64_t StepsPerUnion = 1500, BytesPerUnion = 128;
  static constexpr uint64_t StepsPerPoll = 100'000, StepsPerReport = 20'000'000;

  /// Steps and bytes never fall below their defaults, so that a small
  /// -max-unions is the only limit that a run meets.
  static uint64_t scale(const CircularityOptions &Options, uint64_t PerUnion) {
    return llvm::SaturatingMultiply(
        std::max(Options.MaxUnions, CircularityOptions::DefaultMaxUnions),
        PerUnion);
  }

  const CircularityOptions &Options;
  uint64_t MaxBytes;
  Amount Total, Limit, Spent;
  uint64_t NextPoll = 0, NextReport = StepsPerReport;
};

/// checkCircularity, with \p Allowance in place of the budget that \p Options
/// imply.
CircularityResult checkWithinBudget(const CircularityInputs &In,
                                    const CircularityOptions &Options,
                                    Budget &Allowance);

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_BUDGET_H
