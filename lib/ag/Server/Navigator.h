//===- Navigator.h - From a place in the source to others -------*- C++ -*-===//

#ifndef AG_SERVER_NAVIGATOR_H
#define AG_SERVER_NAVIGATOR_H

#include "ag/Report/AttributeIndex.h"
#include "ag/Support/SourceManager.h"

namespace ag::lsp {

struct OutlineItem {
  /// As the protocol numbers them.
  enum SymbolKind {
    Class = 5,
    Method = 6,
    Property = 7,
    Constructor = 9,
    Function = 12
  };

  std::string Name, Container;
  SymbolKind Kind;
  SMRange Range;
};

/// Places point into the sources of one check. Results may repeat a place.
class Navigator {
public:
  virtual ~Navigator() = default;

  /// The attributes that are declared, defined or read at \p At, as entries of
  /// the index.
  virtual std::vector<unsigned> findAttributes(const char *At) = 0;
  /// The equations that can give the value that is meant at \p At.
  virtual std::vector<SMRange> findDefinitions(const char *At) = 0;
  /// The reads and the equations of the attributes at \p At.
  virtual std::vector<SMRange> findReferences(const char *At) = 0;
  /// Of all files.
  virtual std::vector<OutlineItem> outline() = 0;
};

std::unique_ptr<Navigator> createTreeNavigator(const Grammar &G,
                                               const AttributeIndex &Index);
std::unique_ptr<Navigator> createJastAddNavigator(const CallGraph &G,
                                                  const AttributeIndex &Index,
                                                  ArrayRef<SourceFile> Files);

/// A cursor may stand just after a name.
inline bool touches(SMRange Range, const char *At) {
  return Range.isValid() && Range.Start.getPointer() <= At &&
         At <= Range.End.getPointer();
}

} // namespace ag::lsp

#endif // AG_SERVER_NAVIGATOR_H
