//===- Encoding.cpp - Text as people save it ------------------------------===//

#include "ag/Support/Encoding.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/JSON.h"

using namespace ag;

static void appendUTF8(std::string &Out, uint32_t CodePoint) {
  char Buffer[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Buffer;
  llvm::ConvertCodePointToUTF8(CodePoint, End);
  Out.append(Buffer, End);
}

static uint32_t fromWindows1252(uint8_t Byte) {
  // The only row that differs from Latin-1.
  static constexpr char16_t Row[] = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                    u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  return Byte >= 0x80 && Byte < 0xA0 ? Row[Byte - 0x80] : Byte;
}

/// A byte-order mark for UTF-16 text that lacks one, or nothing. Source text is
/// mostly ASCII, so every other byte of its UTF-16 form is zero.
static StringRef guessUTF16Mark(StringRef Bytes) {
  size_t Zeros[2] = {0, 0};
  StringRef Sample = Bytes.take_front(512);
  for (size_t I = 0; I < Sample.size(); ++I)
    Zeros[I % 2] += Sample[I] == 0;
  if (Sample.size() < 4 || Bytes.size() % 2)
    return "";
  if (Zeros[1] * 4 > Sample.size() && Zeros[0] * 8 < Zeros[1])
    return "\xFF\xFE";
  if (Zeros[0] * 4 > Sample.size() && Zeros[1] * 8 < Zeros[0])
    return "\xFE\xFF";
  return "";
}

/// Converts \p Bytes to UTF-8 in \p Out if they are UTF-16 or UTF-32.
static llvm::Expected<bool> decodeWide(StringRef Bytes, std::string &Out) {
  auto Truncated = [](StringRef Name) {
    return llvm::createStringError("the file is marked as " + Name +
                                   ", but is cut short or damaged");
  };
  // The converters need aligned input, hence the copies.
  if (Bytes.starts_with(StringRef("\xFF\xFE\0\0", 4)) ||
      Bytes.starts_with(StringRef("\0\0\xFE\xFF", 4))) {
    std::vector<char> Copy(Bytes.begin(), Bytes.end());
    if (Copy.size() % 4 || !llvm::convertUTF32ToUTF8String(Copy, Out))
      return Truncated("UTF-32");
    return true;
  }
  StringRef Mark = guessUTF16Mark(Bytes);
  if (llvm::hasUTF16ByteOrderMark({Bytes.data(), Bytes.size()}))
    Mark = "";
  else if (Mark.empty())
    return false;
  std::vector<char> Copy(Mark.begin(), Mark.end());
  Copy.insert(Copy.end(), Bytes.begin(), Bytes.end());
  if (Copy.size() % 2 || !llvm::convertUTF16ToUTF8String(Copy, Out))
    return Truncated("UTF-16");
  return true;
}

bool ag::isPlainASCII(StringRef Bytes) {
  uint64_t Bits = 0;
  for (; Bytes.size() >= 8; Bytes = Bytes.drop_front(8))
    Bits |= llvm::support::endian::read64le(Bytes.data());
  for (uint8_t C : Bytes.bytes())
    Bits |= C;
  return (Bits & 0x8080808080808080) == 0;
}

llvm::Expected<std::optional<std::string>> ag::decodeText(StringRef Bytes) {
  // Most files are plain ASCII, and each of these scans is a fast one.
  if (isPlainASCII(Bytes) && !Bytes.contains('\0') && !Bytes.contains('\r') &&
      !Bytes.ends_with("\x1A"))
    return std::nullopt;

  std::string Wide;
  llvm::Expected<bool> IsWide = decodeWide(Bytes, Wide);
  if (!IsWide)
    return IsWide.takeError();
  StringRef Text = *IsWide ? StringRef(Wide) : Bytes;
  if (Text.contains('\0'))
    return llvm::createStringError("this is a binary file, not a grammar");
  while (Text.consume_front("\xEF\xBB\xBF"))
    ;
  Text.consume_back("\x1A"); // The end-of-file mark of DOS editors.

  std::string Out;
  Out.reserve(Text.size());
  bool IsASCII = isPlainASCII(Text);
  while (!Text.empty()) {
    // Most text that gets here only has other line ends.
    if (IsASCII && Text.front() != '\r') {
      StringRef Line = Text.take_front(Text.find('\r'));
      Out += Line;
      Text = Text.drop_front(Line.size());
      continue;
    }
    if (Text.consume_front("\r\r\n") || Text.consume_front("\r\n") ||
        Text.consume_front("\r")) {
      Out += '\n';
      continue;
    }
    Character C = peekCharacter(Text);
    if (C.CodePoint >= 0x80 && C.Text.size() == 1)
      appendUTF8(Out, fromWindows1252(Text.front()));
    else
      Out += C.Text;
    Text = Text.drop_front(C.Text.size());
  }
  return Out;
}

std::string ag::toValidUTF8(StringRef Text) {
  return llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
}

Character ag::peekCharacter(StringRef Text) {
  if (uint8_t(Text.front()) < 0x80)
    return {uint32_t(Text.front()), Text.take_front()};
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 CodePoint = 0;
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &CodePoint,
                                llvm::strictConversion) != llvm::conversionOK)
    return {0xFFFD, Text.take_front()};
  return {CodePoint, Text.take_front(Next - Text.bytes_begin())};
}

bool ag::isUnicodeSpace(uint32_t C) {
  return C == 0x85 || C == 0xA0 || C == 0x1680 ||
         (C >= 0x2000 && C <= 0x200B) || C == 0x2028 || C == 0x2029 ||
         C == 0x202F || C == 0x205F || C == 0x2060 || C == 0x3000 ||
         C == 0xFEFF;
}

bool ag::isUnicodeLetter(uint32_t C) {
  auto In = [C](uint32_t First, uint32_t Last) {
    return C >= First && C <= Last;
  };
  if (C < 0xC0)
    return C == 0xAA || C == 0xB5 || C == 0xBA;
  // Subscripts and letter-like symbols, among the punctuation.
  if (In(0x2070, 0x209F) || In(0x2100, 0x214F) || In(0x3005, 0x3007))
    return true;
  return !(C == 0xD7 || C == 0xF7 || isUnicodeSpace(C) || In(0x2000, 0x2BFF) ||
           In(0x2E00, 0x2E7F) || In(0x3000, 0x303F) || In(0xFE10, 0xFE6F) ||
           In(0xFF00, 0xFF0F) || In(0xFF1A, 0xFF20) || In(0xFFF0, 0xFFFF) ||
           In(0x1F000, 0x1FAFF));
}
