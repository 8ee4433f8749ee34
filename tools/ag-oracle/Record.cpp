//===- Record.cpp - What JastAdd's evaluator was seen to do ---------------===//

#include "Record.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace ag::oracle {

static constexpr StringLiteral PlaceNames[] = {"same", "below", "above",
                                               "beside", "detached"};

StringRef getPlaceName(Place Where) { return PlaceNames[unsigned(Where)]; }

std::string Record::Attribute::spell() const {
  return Class + "." + Name + "(" + join(Parameters, ", ") + ")";
}

template <typename Enum>
static bool readEnum(const json::Value &V, ArrayRef<StringLiteral> Names,
                     Enum &Out, json::Path P) {
  const auto *Found = find(Names, V.getAsString().value_or(""));
  if (Found == Names.end()) {
    P.report("unknown word");
    return false;
  }
  Out = Enum(Found - Names.begin());
  return true;
}

static bool fromJSON(const json::Value &V, Place &Out, json::Path P) {
  return readEnum(V, PlaceNames, Out, P);
}

static bool fromJSON(const json::Value &V, Record::Cycle::CycleKind &Out,
                     json::Path P) {
  return readEnum(V, {"reentered", "thrown", "overflow"}, Out, P);
}

static bool fromJSON(const json::Value &V, Record::Attribute &Out,
                     json::Path P) {
  json::ObjectMapper O(V, P);
  return O && O.map("class", Out.Class) && O.map("hosts", Out.Hosts) &&
         O.mapOptional("holder", Out.IsHolder) && O.map("name", Out.Name) &&
         O.mapOptional("parameters", Out.Parameters);
}

static bool fromJSON(const json::Value &V, Record::Call &Out, json::Path P) {
  json::ObjectMapper O(V, P);
  return O && O.map("from", Out.From) && O.map("to", Out.To) &&
         O.map("places", Out.Places);
}

static bool fromJSON(const json::Value &V, Record::Cycle &Out, json::Path P) {
  json::ObjectMapper O(V, P);
  return O && O.map("kind", Out.Kind) && O.map("through", Out.Through) &&
         O.map("example", Out.Example);
}

static bool fromJSON(const json::Value &V, Record &Out, json::Path P) {
  json::ObjectMapper O(V, P);
  if (!(O && O.map("jastadd", Out.Version) && O.map("options", Out.Options) &&
        O.map("inputs", Out.Inputs) && O.mapOptional("idioms", Out.Idioms) &&
        O.mapOptional("rejected", Out.Rejected)))
    return false;
  if (!Out.Rejected.empty())
    return true;
  if (!(O.map("evaluations", Out.Evaluations) &&
        O.map("attributes", Out.Attributes) && O.map("calls", Out.Calls) &&
        O.map("cycles", Out.Cycles)))
    return false;
  auto IsIndex = [&](int64_t I) { return uint64_t(I) < Out.Attributes.size(); };
  if (all_of(Out.Calls,
             [&](auto &C) { return IsIndex(C.From) && IsIndex(C.To); }) &&
      all_of(Out.Cycles, [&](auto &C) { return all_of(C.Through, IsIndex); }))
    return true;
  P.report("an index is past the last attribute");
  return false;
}

Expected<Record> readRecord(StringRef Path) {
  auto File = MemoryBuffer::getFile(Path);
  if (!File)
    return createFileError(Path, File.getError());
  Expected<Record> Read = json::parse<Record>((*File)->getBuffer(), "record");
  if (!Read)
    return createFileError(Path, Read.takeError());
  return Read;
}

} // namespace ag::oracle
