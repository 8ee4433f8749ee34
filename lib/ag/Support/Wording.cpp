//===- Wording.cpp - Phrases that diagnostics share -----------------------===//

#include "ag/Support/Wording.h"
#include "ag/Support/Encoding.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

std::string ag::quote(const Twine &Text) { return ("'" + Text + "'").str(); }

std::string ag::describeToken(StringRef Text) {
  if (Text.empty())
    return "the end of the file";
  StringRef Rest = Text;
  for (int I = 0; I < 30 && !Rest.empty() && Rest[0] != '\n'; ++I)
    Rest = Rest.drop_front(peekCharacter(Rest).Text.size());
  return quote(Text.drop_back(Rest.size()) + (Rest.empty() ? "" : "..."));
}

std::string ag::describeStrayCharacter(StringRef Text) {
  // Outside ASCII, the number tells a character from those that look like it.
  Character C = peekCharacter(Text);
  return "did not expect the character " +
         (llvm::isPrint(Text[0])
              ? quote(C.Text)
              : "U+" + llvm::utohexstr(C.CodePoint, false, 4));
}

std::string ag::countOf(uint64_t Count, StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}

std::string ag::listOf(ArrayRef<std::string> Items, size_t Most,
                       StringRef Conjunction) {
  std::string Text;
  size_t Shown = Items.size() > Most + 1 ? Most : Items.size();
  for (size_t I = 0; I < Shown; ++I) {
    if (I)
      Text += I + 1 == Items.size() ? (" " + Conjunction + " ").str() : ", ";
    Text += Items[I];
  }
  if (Shown < Items.size())
    Text +=
        (" " + Conjunction + " " + Twine(Items.size() - Shown) + " more").str();
  return Text;
}

void Suggester::consider(StringRef Candidate) {
  // Edit distance is quadratic, and nobody mistypes a name this long.
  if (Candidate == Misspelled || Misspelled.size() > 100)
    return;
  unsigned Found = Misspelled.edit_distance_insensitive(
      Candidate, /*AllowReplacements=*/true, std::max(Distance, 1U));
  // A name in which every character would change is not worth suggesting.
  if (Found > Distance ||
      Found >= std::max(Misspelled.size(), Candidate.size()))
    return;
  // Ties go by spelling, so that the order of declarations does not matter.
  if (Best.empty() || Found < Distance || Candidate < Best)
    Best = Candidate;
  Distance = Found;
}

std::string Suggester::hint() const {
  return Best.empty() ? "" : "; did you mean " + quote(Best) + "?";
}
