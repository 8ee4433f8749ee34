//===- Observations.cpp - What the runner has seen ------------------------===//

#include "ag/Reproduce/Observations.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using namespace ag::reproduce;
using llvm::json::ObjectMapper;
using llvm::json::Path;
using llvm::json::Value;

static bool mapIds(ObjectMapper &Members, StringLiteral Key,
                   std::vector<unsigned> &Ids) {
  std::vector<uint64_t> Wide;
  if (!Members.map(Key, Wide))
    return false;
  Ids.assign(Wide.begin(), Wide.end());
  return true;
}

namespace ag::reproduce {

static bool fromJSON(const Value &V, SeenCycle::Step &S, Path At) {
  ObjectMapper O(V, At);
  return O && O.map("class", S.Class) && O.map("through", S.Through) &&
         mapIds(O, "attributes", S.Attributes);
}

static bool fromJSON(const Value &V, SeenCycle &C, Path At) {
  ObjectMapper O(V, At);
  return O && O.map("steps", C.Steps) && O.map("methods", C.Methods) &&
         O.map("classes", C.Classes) && mapIds(O, "broken", C.Broken) &&
         O.map("text", C.Text) && O.mapOptional("sample", C.Sample) &&
         O.map("size", C.Size) && O.map("call", C.Call) &&
         O.map("thrown", C.Thrown) && O.map("test_name", C.TestName) &&
         O.map("test", C.Test);
}

static bool fromJSON(const Value &V, Observations &Seen, Path At) {
  ObjectMapper O(V, At);
  return O && O.map("crashes", Seen.Cycles) && O.map("trials", Seen.Trials) &&
         O.map("trees", Seen.Trees) && O.map("evaluations", Seen.Evaluations) &&
         O.map("failures", Seen.Failures) &&
         mapIds(O, "avoided", Seen.Avoided) && O.map("unlinked", Seen.Unlinked);
}

} // namespace ag::reproduce

static bool fits(const Observations &Seen, const CallGraph &G) {
  auto AreBelow = [](ArrayRef<unsigned> Ids, size_t Count) {
    return llvm::all_of(Ids, [&](unsigned Id) { return Id < Count; });
  };
  auto Fits = [&](const SeenCycle &C) {
    std::vector<unsigned> Attributes;
    for (const SeenCycle::Step &S : C.Steps)
      llvm::append_range(Attributes, S.Attributes);
    return !Attributes.empty() && AreBelow(Attributes, G.Attributes.size()) &&
           AreBelow(C.Broken, G.Assumptions.size());
  };
  return AreBelow(Seen.Avoided, G.Attributes.size()) &&
         llvm::all_of(Seen.Cycles, Fits);
}

llvm::Expected<Observations> reproduce::parseObservations(StringRef Text,
                                                          const CallGraph &G) {
  llvm::Expected<Observations> Seen = llvm::json::parse<Observations>(Text);
  if (Seen && fits(*Seen, G))
    return Seen;
  return llvm::createStringError(
      "the runner belongs to another version of ag-opt" +
      (Seen ? "" : ": " + toString(Seen.takeError())));
}
