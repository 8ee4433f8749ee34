//===- ServerTarget.cpp - Messages to the language server -----------------===//
//
// Each line of an input is the body of a message. At an empty line the client
// waits for the server's check. What follows a line "//--- raw" is sent as it
// is, with whatever headers it has.
//
// Messages name paths, and quick fixes write files. So the linker replaces the
// two functions through which they reach the disk.
//
//===----------------------------------------------------------------------===//

#include "Harness.h"
#include "MemoryFiles.h"
#include "ag/Server/ServerState.h"
#include "ag/Support/OutputFile.h"
#include <thread>
#include <unistd.h>

using namespace ag;
using namespace ag::lsp;
using namespace ag::test;

static llvm::IntrusiveRefCntPtr<MemoryFiles> Disk;

FileSystemRef getMemoryFiles() asm("__wrap_" AG_GET_REAL_FILE_SYSTEM);
FileSystemRef getMemoryFiles() { return Disk; }

llvm::Error writeToMemory(
    StringRef Path,
    function_ref<void(raw_ostream &)> Print) asm("__wrap_" AG_WRITE_FILE);
llvm::Error writeToMemory(StringRef Path,
                          function_ref<void(raw_ostream &)> Print) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Print(OS);
  Disk->write(Path, Text);
  return llvm::Error::success();
}

namespace {

struct Pipe {
  Pipe() {
    int Ends[2];
    require(pipe(Ends) == 0, "cannot make a pipe");
    In = fdopen(Ends[0], "r");
    Out = fdopen(Ends[1], "w");
  }
  ~Pipe() { std::fclose(In); }

  /// The writer closes Out.
  std::FILE *In, *Out;
};

class Client {
public:
  void talk(StringRef Input);

  Pipe ToServer, FromServer;

private:
  void send(StringRef Body);
  std::optional<json::Value> receive();
  void waitForCheck();

  unsigned NumWaits = 0;
};

} // namespace

void Client::send(StringRef Body) {
  std::fprintf(ToServer.Out, "Content-Length: %zu\r\n\r\n", Body.size());
  std::fwrite(Body.data(), 1, Body.size(), ToServer.Out);
}

/// Nothing once the server has left.
std::optional<json::Value> Client::receive() {
  std::string Header;
  for (int C; !StringRef(Header).ends_with("\r\n\r\n"); Header += char(C))
    if ((C = std::getc(FromServer.In)) == EOF) {
      require(Header.empty(), "a header is cut short");
      return std::nullopt;
    }
  size_t Length = 0;
  StringRef Number = Header;
  require(Number.consume_front("Content-Length: ") &&
              !Number.rtrim().getAsInteger(10, Length),
          "a header is wrong: " + Header);
  std::string Body(Length, 0);
  require(std::fread(Body.data(), 1, Length, FromServer.In) == Length,
          "a body is cut short");
  requireJSON(Body);
  return llvm::cantFail(json::parse(Body));
}

/// A question about a new file is answered only after the next check. If it
/// never is, libFuzzer reports a timeout.
void Client::waitForCheck() {
  std::string URI = "file:///wait/" + std::to_string(++NumWaits) + ".java";
  std::string Params =
      R"("params":{"textDocument":{"text":"","uri":")" + URI + R"("}}})";
  send(R"({"method":"textDocument/didOpen",)" + Params);
  send(R"({"method":"textDocument/documentSymbol","id":")" + URI + "\"," +
       Params);
  std::fflush(ToServer.Out);
  while (std::optional<json::Value> Message = receive())
    if (Message->getAsObject()->getString("id") == URI)
      return;
}

void Client::talk(StringRef Input) {
  // More could fill both pipes at once.
  auto [Lines, Raw] = Input.take_front(8192).split("//--- raw\n");
  SmallVector<StringRef> Bodies;
  Lines.split(Bodies, '\n', /*MaxSplit=*/40);
  for (StringRef Body : Bodies)
    Body.empty() ? waitForCheck() : send(Body);
  std::fwrite(Raw.str().data(), 1, Raw.size(), ToServer.Out);
  std::fclose(ToServer.Out);
  while (receive())
    continue;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Disk = new MemoryFiles;
  // A function that has a new signature has a new symbol too.
  auto *volatile Write = &writeFile;
  require(llvm::vfs::getRealFileSystem() == Disk && Write == &writeToMemory,
          "the server could reach the disk; see CMakeLists.txt");
  Client Editor;
  std::thread Serving([&] {
    Transport Wire(Editor.ToServer.In, Editor.FromServer.Out);
    Server(Wire).run();
    std::fclose(Editor.FromServer.Out);
  });
  Editor.talk({reinterpret_cast<const char *>(Data), Size});
  Serving.join();
  return 0;
}
