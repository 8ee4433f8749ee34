//===- Backports.h - What LLVM's ADT lacks before version 19 ----*- C++ -*-===//
//
// The build puts this before each source when LLVM is older, so that the
// sources need no conditions. Member functions cannot be added in this way: use
// `count` for a map's `contains`, and `insert` for MapVector's `try_emplace`.
//
//===----------------------------------------------------------------------===//

#ifndef AG_BACKPORTS_H
#define AG_BACKPORTS_H

#include "llvm/ADT/STLExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/xxhash.h"

namespace llvm {

inline Error createStringError(const Twine &Message) {
  return createStringError(inconvertibleErrorCode(), Message);
}

template <typename Range> auto unique(Range &&R) {
  return std::unique(adl_begin(R), adl_end(R));
}

template <typename Range, typename... Rest>
bool binary_search(Range &&R, Rest &&...Others) {
  return std::binary_search(adl_begin(R), adl_end(R), Others...);
}

template <typename Range, typename... Rest>
auto min_element(Range &&R, Rest &&...Others) {
  return std::min_element(adl_begin(R), adl_end(R), Others...);
}

template <typename Range, typename... Rest>
auto max_element(Range &&R, Rest &&...Others) {
  return std::max_element(adl_begin(R), adl_end(R), Others...);
}

template <typename Left, typename Right, typename Predicate>
bool equal(Left &&L, Right &&R, Predicate AreEqual) {
  return std::equal(adl_begin(L), adl_end(L), adl_begin(R), adl_end(R),
                    AreEqual);
}

#if LLVM_VERSION_MAJOR < 17
template <typename T, typename Other,
          typename = std::enable_if_t<!std::is_same_v<T, Other>>>
bool is_contained(std::initializer_list<T> Set, const Other &Element) {
  return any_of(Set, [&](const T &Each) { return Each == Element; });
}
#endif

/// A qualified name is looked up here only if LLVM itself lacks it.
namespace backports {

inline bool isUpper(char C) { return C >= 'A' && C <= 'Z'; }
inline bool isLower(char C) { return C >= 'a' && C <= 'z'; }

template <typename Container, typename T> void erase(Container &C, T Value) {
  C.erase(std::remove(C.begin(), C.end(), Value), C.end());
}

inline uint64_t rotl(uint64_t Bits, int Places) {
  return Bits << (Places & 63) | Bits >> (-Places & 63);
}

/// Another hash, which does as well, since we store none.
inline uint64_t xxh3_64bits(ArrayRef<uint8_t> Bytes) { return xxHash64(Bytes); }

} // namespace backports
using namespace backports;

} // namespace llvm

#endif // AG_BACKPORTS_H
