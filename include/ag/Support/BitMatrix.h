//===- BitMatrix.h - Relations as rows of machine words ---------*- C++ -*-===//
//
// llvm::BitVector owns its words one row at a time. The exact test keeps
// millions of small matrices in one array, so it needs views.
//
//===----------------------------------------------------------------------===//

#ifndef AG_SUPPORT_BITMATRIX_H
#define AG_SUPPORT_BITMATRIX_H

#include "ag/Support/LLVM.h"
#include "llvm/ADT/bit.h"
#include <vector>

namespace ag {

using Word = uint64_t;
inline constexpr unsigned WordBits = 64;

inline unsigned wordsFor(unsigned Bits) {
  return (Bits + WordBits - 1) / WordBits;
}
inline bool testBit(const Word *Row, unsigned Bit) {
  return Row[Bit / WordBits] >> Bit % WordBits & 1;
}
inline void setBit(Word *Row, unsigned Bit) {
  Row[Bit / WordBits] |= Word(1) << Bit % WordBits;
}

/// Adds the bits of \p From to \p Into; returns whether any was new.
inline bool uniteBits(Word *Into, const Word *From, size_t NumWords) {
  Word Added = 0;
  for (size_t I = 0; I < NumWords; ++I) {
    Added |= From[I] & ~Into[I];
    Into[I] |= From[I];
  }
  return Added != 0;
}

inline bool isSubset(const Word *Part, const Word *Whole, size_t NumWords) {
  for (size_t I = 0; I < NumWords; ++I)
    if (Part[I] & ~Whole[I])
      return false;
  return true;
}

inline bool haveCommonBit(const Word *A, const Word *B, size_t NumWords) {
  for (size_t I = 0; I < NumWords; ++I)
    if (A[I] & B[I])
      return true;
  return false;
}

/// Calls \p Visit with the position of each set bit, in ascending order.
template <typename Fn> void forEachBit(ArrayRef<Word> Row, Fn Visit) {
  for (size_t I = 0; I < Row.size(); ++I)
    for (Word Rest = Row[I]; Rest; Rest &= Rest - 1)
      Visit(unsigned(I * WordBits + llvm::countr_zero(Rest)));
}

/// A matrix of bits in which each row starts at a word.
class BitMatrix {
public:
  BitMatrix() = default;
  BitMatrix(unsigned NumRows, unsigned NumColumns)
      : Stride(wordsFor(NumColumns)), Words(size_t(NumRows) * Stride) {}

  bool test(unsigned Row, unsigned Column) const {
    return testBit(row(Row).data(), Column);
  }
  void set(unsigned Row, unsigned Column) { setBit(row(Row).data(), Column); }
  void clearRow(unsigned Row) { std::fill_n(row(Row).begin(), Stride, 0); }

  ArrayRef<Word> row(unsigned Row) const {
    return {Words.data() + size_t(Row) * Stride, Stride};
  }
  MutableArrayRef<Word> row(unsigned Row) {
    return {Words.data() + size_t(Row) * Stride, Stride};
  }
  ArrayRef<Word> words() const { return Words; }
  MutableArrayRef<Word> words() { return Words; }

private:
  unsigned Stride = 0;
  std::vector<Word> Words;
};

} // namespace ag

#endif // AG_SUPPORT_BITMATRIX_H
