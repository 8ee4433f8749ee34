//===- FindingHelp.cpp - The manual's section on a finding ----------------===//

#include "ag/Report/FindingHelp.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace ag;

// Defines FindingsManual.
#include "FindingsManual.inc"

StringRef ag::findHelpSection(StringRef Kind) {
  StringRef Rest = FindingsManual.split(("\n## " + Kind + "\n").str()).second;
  return Rest.split("\n## ").first.trim();
}

std::string ag::getHelpMarkdown(StringRef Kind) {
  llvm::Regex Link(R"(\[([^][]+)\]\(([-a-z/]+\.md)?(#[-a-z0-9]+)?\))");
  StringRef Rest = findHelpSection(Kind);
  std::string Text;
  for (SmallVector<StringRef> Parts; Link.match(Rest, &Parts);) {
    Text.append(Rest.begin(), Parts[0].begin()).append(Parts[1].str());
    if (!Parts[2].empty())
      Text += (" (" + Parts[2] + " in the manual)").str();
    Rest = Rest.drop_front(Parts[0].end() - Rest.begin());
  }
  return Text + Rest.str();
}

std::string ag::getHelpText(StringRef Kind) {
  std::string Markdown = getHelpMarkdown(Kind), Text;
  bool IsCode = false;
  for (StringRef Line : llvm::split(Markdown, '\n')) {
    if (Line.starts_with("```")) {
      IsCode = !IsCode;
    } else if (IsCode) {
      Text += ("    " + Line + "\n").str();
    } else {
      Line.consume_front("### ");
      for (char C : Line)
        Text += C == '`' ? '\'' : C;
      Text += '\n';
    }
  }
  return StringRef(Text).rtrim().str();
}
