//===- Transport.cpp - JSON-RPC over a pair of streams --------------------===//

#include "ag/Server/Transport.h"
#include "ag/Support/Encoding.h"

using namespace ag;
using namespace ag::lsp;

std::optional<std::string> Transport::readBody() {
  constexpr StringLiteral Header = "content-length:";
  constexpr size_t MostBytes = size_t(1) << 29, MostInLine = 4096;
  size_t Length = SIZE_MAX;
  bool HasHeaders = false;
  for (std::string Line;;) {
    int C = std::getc(In);
    if (C == EOF)
      return std::nullopt;
    if (C != '\n') {
      if (Line.size() == 2 * MostInLine)
        Line.erase(0, MostInLine);
      Line += char(C);
      continue;
    }
    // After a wrong length, the header follows the rest of the last body.
    StringRef Text = StringRef(Line).trim();
    if (size_t At = Text.rfind_insensitive(Header); At != StringRef::npos)
      if (Text.drop_front(At + Header.size()).trim().getAsInteger(10, Length))
        Length = SIZE_MAX;
    if (Text.empty() && Length <= MostBytes)
      break;
    if (Text.empty() && HasHeaders)
      refuse(nullptr, ErrorCode::ParseError,
             "a message needs a Content-Length of at most 512 MiB");
    HasHeaders = !Text.empty();
    Line.clear();
  }
  // The length may be wrong, so memory is taken only as the bytes arrive.
  std::string Body;
  while (Body.size() < Length) {
    size_t Old = Body.size(), More = std::min<size_t>(Length - Old, 1 << 20);
    Body.resize(Old + More);
    if (std::fread(Body.data() + Old, 1, More, In) != More)
      return std::nullopt;
  }
  return Body;
}

/// LLVM's parser recurses without a bound.
static bool isNestedDeeply(StringRef Text) {
  constexpr int MostDepth = 200;
  int Depth = 0;
  bool IsInString = false;
  for (size_t I = 0; I < Text.size() && Depth <= MostDepth; ++I) {
    char C = Text[I];
    if (IsInString && C == '\\')
      ++I;
    else if (C == '"')
      IsInString = !IsInString;
    else if (!IsInString)
      Depth += (C == '{' || C == '[') - (C == '}' || C == ']');
  }
  return Depth > MostDepth;
}

std::optional<Message> Transport::parse(StringRef Body) {
  llvm::Expected<json::Value> Parsed =
      isNestedDeeply(Body)
          ? llvm::createStringError("the message is nested too deeply")
          : json::parse(Body);
  if (!Parsed) {
    refuse(nullptr, ErrorCode::ParseError, toString(Parsed.takeError()));
    return std::nullopt;
  }
  json::Object None;
  json::Object &Members = Parsed->getAsObject() ? *Parsed->getAsObject() : None;
  Message M;
  const json::Value *Id = Members.get("id");
  if (Id && (Id->getAsInteger() || Id->getAsString()))
    M.Id = *Id;
  std::optional<StringRef> Method = Members.getString("method");
  if (!Method || (Id && !M.Id)) {
    // A reply is never answered.
    if (!Members.get("result") && !Members.get("error"))
      refuse(M.Id.value_or(nullptr), ErrorCode::InvalidRequest,
             "expected an object with a method, and a number or a string as "
             "its id, if any");
    return std::nullopt;
  }
  M.Method = *Method;
  if (json::Object *Params = Members.getObject("params"))
    M.Params = std::move(*Params);
  return M;
}

std::optional<Message> Transport::receive() {
  while (std::optional<std::string> Body = readBody())
    if (std::optional<Message> M = parse(*Body))
      return M;
  return std::nullopt;
}

void Transport::send(json::Object Members) {
  Members["jsonrpc"] = "2.0";
  std::string Body;
  llvm::raw_string_ostream OS(Body);
  OS.SetBuffered();
  OS << json::Value(std::move(Members));
  OS.flush();
  std::lock_guard Lock(Sending);
  std::fprintf(Out, "Content-Length: %zu\r\n\r\n", Body.size());
  std::fwrite(Body.data(), 1, Body.size(), Out);
  std::fflush(Out);
}

void Transport::reply(json::Value Id, json::Value Result) {
  send(json::Object{{"id", std::move(Id)}, {"result", std::move(Result)}});
}

void Transport::refuse(json::Value Id, ErrorCode Code, const Twine &Why) {
  send(json::Object{
      {"id", std::move(Id)},
      {"error", json::Object{{"code", int(Code)},
                             {"message", toValidUTF8(Why.str())}}}});
}

void Transport::notify(StringRef Method, json::Object Params) {
  send(json::Object{{"method", Method}, {"params", std::move(Params)}});
}
