//===- XML.cpp - The elements of an XML file ------------------------------===//

#include "ag/Project/Builds/XML.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::project;

StringRef Element::get(StringRef Attribute) const {
  for (auto [Key, Value] : Attributes)
    if (Key.equals_insensitive(Attribute))
      return Value;
  return "";
}

static StringRef takeName(StringRef &Rest) {
  StringRef Name = Rest.take_front(Rest.find_first_of(" \t\n=/>"));
  Rest = Rest.drop_front(Name.size()).ltrim();
  return Name;
}

/// Reads up to the tag that closes \p Parent.
static void readChildren(StringRef &Rest, Element &Parent, unsigned Depth) {
  while (!(Rest = Rest.split('<').second).empty() && !Rest.starts_with("/")) {
    if (Rest.starts_with("!") || Rest.starts_with("?")) {
      Rest = Rest.split(Rest.starts_with("!--")  ? "-->"
                        : Rest.starts_with("![") ? "]]>"
                                                 : ">")
                 .second;
      continue;
    }
    Element &E = Parent.Children.emplace_back();
    E.Name = takeName(Rest);
    for (StringRef Key = takeName(Rest); Rest.consume_front("=");
         Key = takeName(Rest)) {
      Rest = Rest.ltrim();
      auto [Value, After] = Rest.substr(1).split(Rest.take_front());
      E.Attributes.emplace_back(Key, Value);
      Rest = After.ltrim();
    }
    if (!Rest.starts_with("/") && Depth < 100)
      readChildren(Rest, E, Depth + 1);
  }
}

Element project::parseXML(StringRef Text) {
  Element Document;
  readChildren(Text, Document, 0);
  return Document.Children.empty() ? Element()
                                   : std::move(Document.Children[0]);
}
