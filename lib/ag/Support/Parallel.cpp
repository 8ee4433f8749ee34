//===- Parallel.cpp - Work on other threads -------------------------------===//

#include "ag/Support/Parallel.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/Threading.h"
#include <atomic>
#include <deque>

using namespace ag;

/// Whether this thread is in a loop that has all the cores.
static thread_local bool AreCoresTaken = false;

static size_t countCores() {
  return AreCoresTaken ? 1
                       : llvm::hardware_concurrency().compute_thread_count();
}

BackgroundTask::BackgroundTask(std::function<void()> Work)
    : Work(std::move(Work)) {
  auto Run = [](void *Task) -> void * {
    static_cast<BackgroundTask *>(Task)->Work();
    return nullptr;
  };
  pthread_attr_t Attributes;
  if (countCores() < 2 || pthread_attr_init(&Attributes) != 0)
    return;
  if (pthread_t New;
      pthread_attr_setstacksize(&Attributes, ThreadStackBytes) == 0 &&
      pthread_create(&New, &Attributes, Run, this) == 0)
    Thread = New;
  pthread_attr_destroy(&Attributes);
}

BackgroundTask::~BackgroundTask() {
  if (Thread)
    pthread_join(*Thread, nullptr);
}

void BackgroundTask::finish() {
  if (Thread)
    pthread_join(*Thread, nullptr);
  else
    Work();
  Thread.reset();
  Work.get_future().get();
}

void ag::forEachInParallel(size_t Count, size_t MostThreads,
                           function_ref<void(size_t)> Work) {
  size_t Threads = std::min(Count, MostThreads);
  size_t Cores = Threads > 1 ? countCores() : ~size_t(0);
  std::atomic<size_t> Next = 0;
  auto TakeTurns = [&] {
    llvm::SaveAndRestore InLoop(AreCoresTaken,
                                AreCoresTaken || Threads >= Cores);
    for (size_t I; (I = Next++) < Count;)
      Work(I);
  };
  std::deque<BackgroundTask> Helpers;
  while (Helpers.size() + 1 < std::min(Threads, Cores))
    Helpers.emplace_back(TakeTurns);
  TakeTurns();
  for (BackgroundTask &Helper : Helpers)
    Helper.finish();
}
