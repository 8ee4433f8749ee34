//===- XML.cpp - The elements of an XML file ------------------------------===//

#include "ag/Project/Builds/XML.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::project;

StringRef Element::get(StringRef Attribute) const {
  for (auto [Key, Value] : Attributes)
    if (Key.equals_insensitive(Attribute))
      return Value;
  return "";
}

static StringRef takeName(StringRef &Rest) {
  StringRef Name = Rest.take_front(Rest.find_first_of(" \t\n=/<>"));
  Rest = Rest.drop_front(Name.size()).ltrim();
  return Name;
}

/// Reads up to the end of a start tag. Returns false if that is malformed.
static bool readStartTag(StringRef &Rest, Element &E) {
  E.Name = takeName(Rest);
  while (!Rest.starts_with(">") && !Rest.starts_with("/>")) {
    StringRef Key = takeName(Rest);
    if (!Rest.consume_front("="))
      return false;
    Rest = Rest.ltrim();
    StringRef Quote = Rest.take_front();
    size_t End = Rest.find(Quote, 1);
    if ((Quote != "\"" && Quote != "'") || End == StringRef::npos)
      return false;
    E.Attributes.emplace_back(Key, Rest.slice(1, End));
    Rest = Rest.drop_front(End + 1).ltrim();
  }
  return !E.Name.empty();
}

Element project::parseXML(StringRef Rest,
                          function_ref<void(StringRef, const Twine &)> Fail) {
  // Those who walk the tree recurse.
  constexpr size_t MostDepth = 100;
  auto Refuse = [&](StringRef Where, const Twine &Why) {
    Fail(Where, "bad XML: " + Why);
    return Element();
  };
  std::vector<Element> Open;
  while (!(Rest = Rest.split('<').second).empty()) {
    if (Rest.starts_with("!") || Rest.starts_with("?")) {
      Rest = Rest.split(Rest.starts_with("!--")  ? "-->"
                        : Rest.starts_with("![") ? "]]>"
                                                 : ">")
                 .second;
      continue;
    }
    if (Rest.consume_front("/")) {
      StringRef Name = takeName(Rest);
      if (Open.empty())
        return Refuse(Name, "no element is open here");
      if (Name != Open.back().Name)
        return Refuse(Name, "expected the end of " + quote(Open.back().Name));
    } else if (!readStartTag(Rest, Open.emplace_back())) {
      return Refuse(Open.back().Name, "this tag is malformed");
    } else if (Open.size() > MostDepth) {
      return Refuse(Open.back().Name, "elements are nested more than " +
                                          Twine(MostDepth) + " deep");
    } else if (Rest.starts_with(">")) {
      continue;
    }
    Element Whole = std::move(Open.back());
    Open.pop_back();
    if (Open.empty())
      return Whole;
    Open.back().Children.push_back(std::move(Whole));
  }
  return Open.empty() ? Element()
                      : Refuse(Open.back().Name, "this element has no end");
}
