//===- Transport.h - JSON-RPC over a pair of streams ------------*- C++ -*-===//

#ifndef AG_SERVER_TRANSPORT_H
#define AG_SERVER_TRANSPORT_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/JSON.h"
#include <cstdio>
#include <mutex>

namespace ag::lsp {

namespace json = llvm::json;

enum class ErrorCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

struct Message {
  /// Nothing for a notification.
  std::optional<json::Value> Id;
  std::string Method;
  json::Object Params;
};

/// One thread may receive, and any may send.
class Transport {
public:
  Transport(std::FILE *In, std::FILE *Out) : In(In), Out(Out) {}

  /// The next request or notification; nothing at the end of the input. What is
  /// malformed gets an error reply, and is passed over.
  std::optional<Message> receive();

  void reply(json::Value Id, json::Value Result);
  void refuse(json::Value Id, ErrorCode Code, const Twine &Why);
  void notify(StringRef Method, json::Object Params);

private:
  std::optional<std::string> readBody();
  std::optional<Message> parse(StringRef Body);
  void send(json::Object Members);

  std::FILE *In, *Out;
  std::mutex Sending;
};

} // namespace ag::lsp

#endif // AG_SERVER_TRANSPORT_H
