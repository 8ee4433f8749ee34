//===- GraphClass.cpp - The graphs known for one symbol -------------------===//

#include "ag/Analysis/Circularity/GraphClass.h"
#include "llvm/Support/xxhash.h"

using namespace ag;

/// Returns whether a live graph covers \p Graph. If none does, kills those that
/// it covers, and enters it under the next position.
bool GraphClass::cover(ArrayRef<Word> Graph, uint64_t &Steps) {
  unsigned NumEdges = 0;
  Word Signature = 0;
  for (auto [I, Bits] : llvm::enumerate(Graph)) {
    NumEdges += llvm::popcount(Bits);
    Signature |= llvm::rotl(Bits, int(I * 23 % WordBits));
  }
  auto Holds = [&](Word WholeSignature, const Word *Whole, Word PartSignature,
                   const Word *Part) {
    ++Steps;
    if (PartSignature & ~WholeSignature)
      return false;
    Steps += 4 + NumWords / 2;
    return isSubset(Part, Whole, NumWords);
  };

  Steps += Buckets.size();
  auto Own = llvm::partition_point(
      Buckets, [&](const Bucket &B) { return B.NumEdges < NumEdges; });
  if (Own == Buckets.end() || Own->NumEdges != NumEdges)
    Own = Buckets.insert(Own, {NumEdges, {}});
  for (const Bucket &Larger :
       llvm::reverse(llvm::make_range(std::next(Own), Buckets.end())))
    for (const SignedGraph &Other : Larger.Graphs)
      if (Holds(Other.Signature, graphAt(Other.Position), Signature,
                Graph.data()))
        return true;

  for (Bucket &Smaller : llvm::make_range(Buckets.begin(), Own))
    llvm::erase_if(Smaller.Graphs, [&](const SignedGraph &Other) {
      if (!Holds(Signature, Graph.data(), Other.Signature,
                 graphAt(Other.Position)))
        return false;
      Entries[Other.Position].IsAlive = false;
      --NumAlive;
      return true;
    });
  Own->Graphs.push_back({Signature, unsigned(Entries.size())});
  return false;
}

bool GraphClass::insert(ArrayRef<Word> Graph, GraphId Id, uint64_t &Steps) {
  // In a large class, each look-up misses the processor's caches.
  Steps += 2 * NumWords + (Entries.size() > 10'000 ? 300 : 20);
  // The top bit is clear, as DenseMap reserves the highest keys.
  uint32_t Hash =
      llvm::xxh3_64bits({reinterpret_cast<const uint8_t *>(Graph.data()),
                         NumWords * sizeof(Word)}) >>
      33;
  auto Found = ByHash.find(Hash);
  unsigned First = Found == ByHash.end() ? None : Found->second;
  // An equal graph counts even if it is dead: what covered it covers this one.
  for (unsigned I = First; I != None; I = Entries[I].NextWithHash)
    if (std::equal(Graph.begin(), Graph.end(), graphAt(I)))
      return false;
  if (Covering && cover(Graph, Steps))
    return false;

  ByHash[Hash] = Entries.size();
  Positions.push_back(Entries.size());
  Entries.push_back({Id, First, true});
  llvm::append_range(Words, Graph);
  ++NumAlive;
  return true;
}

size_t GraphClass::getBytes() const {
  return Words.capacity() * sizeof(Word) + ByHash.getMemorySize() +
         Entries.capacity() *
             (sizeof(Entry) + sizeof(unsigned) + sizeof(SignedGraph));
}

void GraphClass::tidy() {
  if (Positions.size() > 2 * NumAlive)
    llvm::erase_if(Positions, [this](unsigned P) { return !isAlive(P); });
}

size_t GraphClass::firstSince(GraphId Time) const {
  return llvm::partition_point(Positions,
                               [&](unsigned P) { return idAt(P) < Time; }) -
         Positions.begin();
}
