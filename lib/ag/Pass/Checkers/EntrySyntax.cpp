//===- EntrySyntax.cpp - A line of accepted cycles ------------------------===//

#include "ag/Pass/Checkers/EntrySyntax.h"
#include "llvm/ADT/StringExtras.h"
#include <utility>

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

/// An entry has at most two arrays. LLVM's parser recurses without a bound, so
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
  return Brackets <= 3;
}

json::Object ag::parseObjectEntry(StringRef Entry) {
  if (!Entry.starts_with("{") || !hasFewBrackets(Entry))
    return {};
  std::optional<json::Value> Parsed =
      llvm::expectedToOptional(json::parse(Entry));
  return Parsed ? std::move(*Parsed->getAsObject()) : json::Object();
}

SmallVector<StringRef> ag::getNames(const json::Object &Members,
                                    StringRef Key) {
  SmallVector<StringRef> Names;
  if (const json::Array *Items = Members.getArray(Key))
    for (const json::Value &Item : *Items)
      Names.push_back(Item.getAsString().value_or(""));
  return Names;
}

SmallVector<StringRef> ag::splitNames(StringRef List) {
  SmallVector<StringRef> Names;
  int Depth = 0;
  size_t Begin = 0;
  for (auto [I, C] : llvm::enumerate(List)) {
    Depth += (C == '{' || C == '(') - (C == '}' || C == ')');
    if (C == ',' && Depth <= 0)
      Names.push_back(List.slice(std::exchange(Begin, I + 1), I).trim());
  }
  Names.push_back(List.substr(Begin).trim());
  return Names;
}
