//===- Expansion.cpp - What the stages of expansion share -----------------===//

#include "ag/Frontend/UUAGC/Expansion.h"

using namespace ag;
using namespace ag::uuagc;

Diagnostic &Expansion::report(Severity Level, SMRange Range,
                              const Twine &Message) {
  // Past the limit, faults only come from what was left out.
  if (!isExhausted() &&
      Reported.insert({Range.Start.getPointer(), unsigned(Level)}).second)
    return Diags.add(Level, Range, Message);
  return Discarded = {};
}

bool Expansion::spend(size_t Items, SMRange Range) {
  constexpr size_t ItemsPerPoll = 1024;
  // Every stage of expansion stops at the limit, and without further messages.
  if (Spent % ItemsPerPoll + Items >= ItemsPerPoll && Diags.stopIfCancelled())
    Spent = Limit + 1;
  if (isExhausted())
    return false;
  Spent += Items;
  if (isExhausted())
    Diags.error(Range, "the grammar expands to more than " + Twine(Limit) +
                           " names, attributes, rules and reads, which is the "
                           "limit");
  return !isExhausted();
}
