//===- Record.h - What JastAdd's evaluator was seen to do -------*- C++ -*-===//

#ifndef AG_ORACLE_RECORD_H
#define AG_ORACLE_RECORD_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>
#include <vector>

namespace ag::oracle {

/// Where the node of a call lies, seen from that of its caller.
enum class Place : uint8_t { Same, Below, Above, Beside, Detached };

StringRef getPlaceName(Place Where);

/// The contents of a record.json, which record.sh writes.
struct Record {
  /// A method that implements an attribute, as run on the objects of one class.
  struct Attribute {
    std::string Class;
    /// The class is ASTNode, List or Opt, under whatever name.
    bool IsHolder = false;
    /// The class that holds the method, and its supertypes.
    std::vector<std::string> Hosts;
    std::string Name;
    /// Erased types, without their packages.
    std::vector<std::string> Parameters;

    /// Such as "Leaf.size(int)".
    std::string spell() const;
  };

  /// One attribute started another, with no third in between.
  struct Call {
    int64_t From = 0, To = 0;
    std::vector<Place> Places;
  };

  /// An instance that was entered again with the same arguments.
  struct Cycle {
    enum CycleKind : uint8_t { Reentered, Thrown, Overflow };

    CycleKind Kind = Reentered;
    std::vector<int64_t> Through;
    /// The query and the tree.
    std::string Example;
  };

  std::string Version, Options;
  /// Absolute, or relative to the record's folder.
  std::vector<std::string> Inputs;
  std::vector<std::string> Idioms;
  /// If JastAdd or javac rejected the specification, its name and message.
  std::string Rejected;
  int64_t Evaluations = 0;
  /// Calls and cycles hold indices into this.
  std::vector<Attribute> Attributes;
  std::vector<Call> Calls;
  std::vector<Cycle> Cycles;
};

llvm::Expected<Record> readRecord(StringRef Path);

} // namespace ag::oracle

#endif // AG_ORACLE_RECORD_H
