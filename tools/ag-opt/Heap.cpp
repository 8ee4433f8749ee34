//===- Heap.cpp - Huge pages for the program's heap -----------------------===//
//
// A run touches most of its memory once, so with small pages a third of its
// time can go to page faults. Linux usually gives huge pages only to those who
// ask, and glibc asks only if the environment says so. Here each thread asks
// for its own heap, when it first allocates.
//
// This is part of the program, since a library has no say in its host's heap.
// With another C library, or a sanitizer's allocator, it does nothing.
//
//===----------------------------------------------------------------------===//

#include "llvm/Support/Alignment.h"
#include "llvm/Support/Compiler.h"
#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__) &&                                \
    !LLVM_ADDRESS_SANITIZER_BUILD && !LLVM_THREAD_SANITIZER_BUILD &&           \
    !LLVM_MEMORY_SANITIZER_BUILD

#include <malloc.h>
#include <memory>
#include <new>
#include <sys/mman.h>
#include <sys/resource.h>

static constexpr size_t MiB = 1 << 20, LargestThreshold = 32 * MiB;

/// Returns how many bytes lie before the first huge page.
static size_t adviseHugePages(char *Block, size_t Bytes) {
  size_t Unaligned = llvm::offsetToAlignedAddr(Block, llvm::Align(2 * MiB));
  madvise(Block + Unaligned, Bytes - Unaligned, MADV_HUGEPAGE);
  return Unaligned;
}

/// Extends this thread's heap by \p Bytes, in huge pages. That takes addresses,
/// but no memory until they are used.
static void growHeap(size_t Bytes) {
  char *Block = static_cast<char *>(std::malloc(Bytes));
  if (!Block)
    return;
  size_t Unaligned = adviseHugePages(Block, Bytes);
  // Keep what lies before the first huge page, so that nothing is put there.
  thread_local std::unique_ptr<void, void (*)(void *)> Kept(
      std::realloc(Block, Unaligned + 1), std::free);
}

static rlim_t getLimit(int Resource) {
  rlimit Limit{};
  return getrlimit(Resource, &Limit) == 0 ? Limit.rlim_cur : 0;
}

static void prepareHeap() {
  constexpr size_t FirstHeap = 256 * MiB;
  static const rlim_t Limit =
      std::min(getLimit(RLIMIT_AS), getLimit(RLIMIT_DATA));
  // The first allocation comes before there is a second thread.
  static bool IsConfigured = false;
  if (IsConfigured) {
    if (Limit == RLIM_INFINITY)
      growHeap(LargestThreshold - MiB);
    return;
  }
  IsConfigured = true;
  // Under a limit addresses are scarce, and a thread's own heap takes 64 MiB.
  if (Limit != RLIM_INFINITY)
    mallopt(M_ARENA_MAX, 1);
  if (Limit < 4 * FirstHeap)
    return;
  // Otherwise glibc would map large blocks apart, and give back the new room.
  mallopt(M_MMAP_THRESHOLD, LargestThreshold);
  mallopt(M_TRIM_THRESHOLD, 2 * FirstHeap);
  constexpr int UsualMappings = 65536;
  mallopt(M_MMAP_MAX, 0);
  growHeap(FirstHeap);
  mallopt(M_MMAP_MAX, UsualMappings);
}

void *operator new(size_t Bytes) {
  thread_local bool IsPrepared = false;
  if (LLVM_UNLIKELY(!IsPrepared)) {
    IsPrepared = true;
    prepareHeap();
  }
  for (;;) {
    if (void *Block = std::malloc(Bytes)) {
      // A large block is mapped apart from the heap.
      if (LLVM_UNLIKELY(Bytes >= LargestThreshold))
        adviseHugePages(static_cast<char *>(Block), Bytes);
      return Block;
    }
    std::new_handler Handler = std::get_new_handler();
    if (!Handler)
      throw std::bad_alloc();
    Handler();
  }
}

void operator delete(void *Block) noexcept { std::free(Block); }
void operator delete(void *Block, size_t) noexcept { std::free(Block); }

#endif
