//===- Expansion.h - What the stages of expansion share ---------*- C++ -*-===//

#ifndef AG_FRONTEND_UUAGC_EXPANSION_H
#define AG_FRONTEND_UUAGC_EXPANSION_H

#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"

namespace ag::uuagc {

/// Sets let one line apply to many productions. This keeps a fault in such a
/// line to one message, and what all lines expand to within a limit.
class Expansion {
public:
  /// Names, fields, attributes, rules and reads. See docs/uuagc.md.
  static constexpr size_t Limit = 2'000'000;

  explicit Expansion(DiagnosticList &Diags) : Diags(Diags) {}

  /// These report only the first message of their kind for each place.
  Diagnostic &error(SMRange Range, const Twine &Message) {
    ++NumFaults;
    return report(Severity::Error, Range, Message);
  }
  Diagnostic &warning(SMRange Range, const Twine &Message) {
    return report(Severity::Warning, Range, Message);
  }

  /// Counts a use of \p Name, which is undefined, and returns whether it is the
  /// first. Its absence takes one message, however often it is used.
  bool isFirstComplaint(StringRef Name) {
    ++NumFaults;
    return Missed.insert(Name).second;
  }

  /// "; did you mean 'x'?", while errors are few enough to search for that.
  template <typename NameRange>
  std::string suggest(StringRef Name, NameRange &&Known) {
    Suggester Closest(Name);
    if (++NumSuggestions <= 20)
      for (StringRef Candidate : Known)
        Closest.consider(Candidate);
    return Closest.hint();
  }

  /// Counts \p Items, and returns whether the total is still within the limit.
  bool spend(size_t Items, SMRange Range);
  bool isExhausted() const { return Spent > Limit; }
  /// Counts errors, also those that were not reported again.
  size_t getNumFaults() const { return NumFaults; }
  bool hasErrors() const { return Diags.hasErrors(); }

  DiagnosticList &Diags;

private:
  Diagnostic &report(Severity Level, SMRange Range, const Twine &Message);

  /// Each place, with the Severity of what was said there.
  llvm::DenseSet<std::pair<const char *, unsigned>> Reported;
  llvm::DenseSet<StringRef> Missed;
  Diagnostic Discarded;
  size_t Spent = 0, NumFaults = 0, NumSuggestions = 0;
};

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_EXPANSION_H
