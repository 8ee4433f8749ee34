//===- SourceManager.cpp - The text that locations point into -------------===//

#include "ag/Support/SourceManager.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Files.h"
#include "ag/Support/Limits.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SourceMgr.h"
#include <map>

using namespace ag;
using llvm::MemoryBuffer;
namespace fs = llvm::sys::fs;

struct SourceManager::Impl {
  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  llvm::SourceMgr Buffers;
  std::map<fs::UniqueID, SourceFile> Opened;
  std::vector<std::string> OpenedPaths;

  /// For each buffer.
  std::vector<bool> IsASCII;

  SourceFile keep(StringRef Name, StringRef Text) {
    IsASCII.push_back(isPlainASCII(Text));
    const MemoryBuffer *Buffer =
        Buffers.getMemoryBuffer(Buffers.AddNewSourceBuffer(
            MemoryBuffer::getMemBufferCopy(Text, Name), SMLoc()));
    return {Buffer->getBufferIdentifier(), Buffer->getBuffer()};
  }
};

SourceManager::SourceManager()
    : SourceManager(llvm::vfs::getRealFileSystem()) {}
SourceManager::SourceManager(
    llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files)
    : State(std::make_unique<Impl>()) {
  State->Files = std::move(Files);
}
SourceManager::~SourceManager() = default;

llvm::vfs::FileSystem &SourceManager::getFileSystem() const {
  return *State->Files;
}

using Contents = llvm::ErrorOr<std::unique_ptr<MemoryBuffer>>;

/// Reads to the end, or to just past the size limit: a pipe may never end.
static Contents readStream(fs::file_t File) {
  std::string Bytes(1 << 16, 0);
  size_t Size = 0;
  while (Size <= limits::FileBytes) {
    if (Size == Bytes.size())
      Bytes.resize(std::min(2 * Size, limits::FileBytes + 1));
    llvm::Expected<size_t> Count =
        fs::readNativeFile(File, {Bytes.data() + Size, Bytes.size() - Size});
    if (!Count)
      return errorToErrorCode(Count.takeError());
    if (*Count == 0)
      break;
    Size += *Count;
  }
  return MemoryBuffer::getMemBufferCopy(StringRef(Bytes).take_front(Size));
}

static Contents readFile(llvm::vfs::FileSystem &Files, StringRef Path,
                         const llvm::vfs::Status &Status) {
  if (Status.isDirectory())
    return std::make_error_code(std::errc::is_a_directory);
  // With both flags it is not mapped, which would crash if an editor shortened
  // it.
  if (Status.isRegularFile())
    return Files.getBufferForFile(
        Path, Status.getSize() > limits::FileBytes ? limits::FileBytes + 1 : -1,
        /*RequiresNullTerminator=*/true, /*IsVolatile=*/true);
  // A pipe or a device, which llvm::vfs would read without any bound.
  llvm::SmallString<128> Absolute(Path);
  if (std::error_code EC = Files.makeAbsolute(Absolute))
    return EC;
  llvm::Expected<fs::file_t> File = fs::openNativeFileForRead(Absolute);
  if (!File)
    return errorToErrorCode(File.takeError());
  auto Close = llvm::make_scope_exit([&] { (void)fs::closeFile(*File); });
  return readStream(*File);
}

static llvm::ErrorOr<llvm::vfs::Status> getStdinStatus() {
  fs::file_status Status;
  if (std::error_code EC = fs::status(fs::getStdinHandle(), Status))
    return EC;
  return llvm::vfs::Status(Status);
}

std::optional<SourceFile>
SourceManager::open(StringRef Path, DiagnosticList &Diags, SMRange From) {
  auto Fail = [&](std::error_code EC) {
    Diags.error(From, "cannot read '" + Path + "': " + EC.message());
    return std::nullopt;
  };
  if (Diags.stopIfCancelled())
    return std::nullopt;
  bool IsStdin = Path == "-";
  llvm::ErrorOr<llvm::vfs::Status> Status =
      IsStdin ? getStdinStatus() : State->Files->status(Path);
  if (!Status)
    return Fail(Status.getError());
  if (auto It = State->Opened.find(Status->getUniqueID());
      It != State->Opened.end())
    return It->second;

  Contents Bytes = IsStdin ? readStream(fs::getStdinHandle())
                           : readFile(*State->Files, Path, *Status);
  if (!Bytes)
    return Fail(Bytes.getError());
  std::optional<SourceFile> Loaded =
      add(IsStdin ? "<stdin>" : Path, (*Bytes)->getBuffer(), Diags);
  if (Loaded) {
    State->Opened[Status->getUniqueID()] = *Loaded;
    if (!IsStdin)
      State->OpenedPaths.push_back(Path.str());
  }
  return Loaded;
}

std::optional<SourceFile> SourceManager::add(StringRef Name, StringRef Bytes,
                                             DiagnosticList &Diags) {
  auto Refuse = [&](const Twine &Why) {
    Diags.error(State->keep(Name, "").start(), Why);
    return std::nullopt;
  };
  if (Bytes.size() > limits::FileBytes)
    return Refuse("the file is larger than the limit of " +
                  Twine(limits::FileBytes >> 20) + " MiB");
  llvm::Expected<std::optional<std::string>> Decoded = decodeText(Bytes);
  if (!Decoded)
    return Refuse(toString(Decoded.takeError()));
  return State->keep(Name, *Decoded ? StringRef(**Decoded) : Bytes);
}

void SourceManager::setIncludeDirs(std::vector<std::string> Dirs) {
  State->Buffers.setIncludeDirs(Dirs);
}

ArrayRef<std::string> SourceManager::getIncludeDirs() const {
  return State->Buffers.getIncludeDirs();
}

std::optional<std::string>
SourceManager::findInclude(StringRef Name, const SourceFile &Includer) const {
  SmallVector<StringRef> Dirs = {llvm::sys::path::parent_path(Includer.Name)};
  llvm::append_range(Dirs, State->Buffers.getIncludeDirs());
  for (StringRef Dir : Dirs) {
    llvm::SmallString<128> Path(llvm::sys::path::is_absolute(Name) ? "" : Dir);
    llvm::sys::path::append(Path, Name);
    if (isRegularFile(*State->Files, Path))
      return Path == "-" ? "./-" : Path.str().str();
  }
  return std::nullopt;
}

ArrayRef<std::string> SourceManager::getOpenedPaths() const {
  return State->OpenedPaths;
}

std::optional<SourcePosition> SourceManager::locate(SMLoc Loc) const {
  unsigned Id = Loc.isValid() ? State->Buffers.FindBufferContainingLoc(Loc) : 0;
  if (!Id)
    return std::nullopt;
  const MemoryBuffer *Buffer = State->Buffers.getMemoryBuffer(Id);
  // Generated JSON is often one long line, so nothing here scans a line of
  // ASCII.
  unsigned Line = State->Buffers.FindLineNumber(Loc, Id);
  const char *Begin =
      State->Buffers.FindLocForLineAndColumn(Id, Line, 0).getPointer();
  SMLoc NextLine = State->Buffers.FindLocForLineAndColumn(Id, Line + 1, 0);
  const char *End =
      NextLine.isValid() ? NextLine.getPointer() - 1 : Buffer->getBufferEnd();
  StringRef Before(Begin, Loc.getPointer() - Begin);
  unsigned Column = 1 + Before.size();
  if (!State->IsASCII[Id - 1])
    Column -= llvm::count_if(Before, isContinuationByte);
  return SourcePosition{Buffer->getBufferIdentifier(), Line, Column,
                        StringRef(Begin, End - Begin)};
}
