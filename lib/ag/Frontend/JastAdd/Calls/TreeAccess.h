//===- TreeAccess.h - What the generated accessors do -----------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_TREEACCESS_H
#define AG_FRONTEND_JASTADD_CALLS_TREEACCESS_H

#include "ag/Frontend/JastAdd/Calls/Locator.h"

namespace ag::jastadd {

/// Stands in for the methods that JastAdd generates to move about the tree:
/// says where their results lie, and adds the calls that they make on the way.
class TreeAccess {
public:
  /// The calls are placed at \p Where.
  TreeAccess(const CallSink &Sink, StringRef Where)
      : Sink(Sink), P(Sink.All.P), Paths(Sink.All.Paths), Where(Where) {}

  /// If \p IsVirtual, the user's overrides of \p Accessor may run instead.
  Value call(const Value &Receiver, const Method &Accessor,
             ArrayRef<Value> Arguments, bool IsVirtual);
  /// The children of \p Holder that \p Which selects.
  Value childOf(const Value &Holder, Element Which, Anchor From = NoAnchor);
  /// Getting hold of \p Node applies its rewrites.
  void reach(const Value &Node);
  /// An iterator over the children of some node, of type \p Item, moves on.
  void advance(const Type *Item);
  /// Adds calls of the user's replacements for the generated methods \p Names,
  /// on \p Node. Returns whether there are any.
  bool callOverrides(const Value &Node, ArrayRef<StringRef> Names);
  /// Likewise, for the methods that making a node the child of another calls.
  void attach();

private:
  bool callChildOverrides(const Value &Holder);
  Value getHolder(const Value &Receiver, const Method &Accessor);

  const CallSink &Sink;
  GeneratedProgram &P;
  TreePaths &Paths;
  StringRef Where;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_TREEACCESS_H
