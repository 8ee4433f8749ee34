//===- EntrySyntax.cpp - A line of accepted cycles ------------------------===//

#include "ag/Pass/Checkers/EntrySyntax.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
namespace json = llvm::json;

StringRef ag::stripComment(StringRef Line) {
  StringRef Text = Line.split(" # ").first.split("\t# ").first.trim();
  return Text.starts_with("#") ? "" : Text;
}

bool ag::canBePlainEntry(StringRef Entry) {
  constexpr StringLiteral ByteOrderMark = "\xEF\xBB\xBF";
  return llvm::none_of(Entry, [](uint8_t C) { return C < ' '; }) &&
         !Entry.starts_with("{") && !Entry.starts_with(ByteOrderMark) &&
         !Entry.starts_with(AcceptedFormatName) &&
         stripComment((Entry + " # comment").str()) == Entry;
}

std::string ag::spellObjectEntry(function_ref<void(json::OStream &)> Write) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  json::OStream J(OS);
  J.object([&] { Write(J); });
  // Comments are stripped first, so no name may seem to begin one.
  return llvm::join(llvm::split(Text, '#'), "\\u0023");
}

/// An entry has at most one array. LLVM's parser recurses without a bound, so
/// it must not see what is nested deeply.
static bool hasFewBrackets(StringRef Text) {
  unsigned Brackets = 0;
  bool IsInString = false;
  for (size_t I = 0; I < Text.size(); ++I) {
    if (IsInString && Text[I] == '\\')
      ++I;
    else if (Text[I] == '"')
      IsInString = !IsInString;
    else if (!IsInString && (Text[I] == '{' || Text[I] == '['))
      ++Brackets;
  }
  return Brackets <= 2;
}

json::Object ag::parseObjectEntry(StringRef Entry) {
  if (!Entry.starts_with("{") || !hasFewBrackets(Entry))
    return {};
  std::optional<json::Value> Parsed =
      llvm::expectedToOptional(json::parse(Entry));
  return Parsed ? std::move(*Parsed->getAsObject()) : json::Object();
}
