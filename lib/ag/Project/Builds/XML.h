//===- XML.h - The elements of an XML file ----------------------*- C++ -*-===//

#ifndef AG_PROJECT_BUILDS_XML_H
#define AG_PROJECT_BUILDS_XML_H

#include "ag/Support/LLVM.h"
#include <vector>

namespace ag::project {

struct Element {
  /// As written, with its entities; empty if there is no such attribute.
  StringRef get(StringRef Attribute) const;

  StringRef Name;
  std::vector<std::pair<StringRef, StringRef>> Attributes;
  std::vector<Element> Children;
};

/// The outermost element of \p Text. Text between tags is skipped. If the tags
/// are malformed, \p Fail is told where and why, and the result is empty.
Element parseXML(StringRef Text,
                 function_ref<void(StringRef Where, const Twine &Why)> Fail);

} // namespace ag::project

#endif // AG_PROJECT_BUILDS_XML_H
