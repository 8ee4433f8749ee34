//===- PassManager.h - Passes, and cached analyses --------------*- C++ -*-===//
//
/// \file
/// An *analysis* computes a value from a grammar, and changes nothing:
///
/// \code
///   struct DeltaAnalysis {
///     using Result = Delta;
///     static constexpr StringLiteral Name = "delta";
///     Result run(const Grammar &G, AnalysisManager &AM) const;
///   };
/// \endcode
///
/// AnalysisManager runs it on first use, and keeps the result. An analysis is
/// identified by its Name, so that a plugin and its host agree on it.
///
/// A *pass* reports what it finds, and may change the grammar's lazy marks. It
/// returns the analyses that it preserved. All others are dropped, and with
/// them every analysis that used one of them.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_PASSMANAGER_H
#define AG_PASS_PASSMANAGER_H

#include "ag/IR/Grammar.h"
#include <functional>

namespace ag {

class Report;

class PreservedAnalyses {
public:
  static PreservedAnalyses none() { return {}; }
  static PreservedAnalyses all() {
    PreservedAnalyses Result;
    Result.All = true;
    return Result;
  }
  template <typename Analysis> PreservedAnalyses &preserve() {
    Names.push_back(Analysis::Name);
    return *this;
  }
  bool isPreserved(StringRef Name) const {
    return All || llvm::is_contained(Names, Name);
  }

private:
  bool All = false;
  SmallVector<StringRef, 4> Names;
};

/// Watches passes and analyses run. An analysis runs inside its first user.
class PassInstrumentation {
public:
  virtual ~PassInstrumentation();
  virtual void started(StringRef Name, bool IsAnalysis) = 0;
  virtual void finished() = 0;
};

class AnalysisManager {
public:
  explicit AnalysisManager(const Grammar &G,
                           PassInstrumentation *Observer = nullptr)
      : G(G), Observer(Observer) {}

  /// Sets the instance that computes \p Analysis, for one that has options.
  /// Otherwise a default one does.
  template <typename Analysis> void registerAnalysis(Analysis Instance) {
    Entry &E = *find(Analysis::Name);
    drop(E);
    E.Instance = std::make_shared<Analysis>(std::move(Instance));
  }

  /// The result, which is valid until it is invalidated.
  template <typename Analysis> const typename Analysis::Result &getResult() {
    using Result = typename Analysis::Result;
    return *static_cast<const Result *>(
        getOrCompute(Analysis::Name, [this](const void *Instance) {
          const auto *Given = static_cast<const Analysis *>(Instance);
          return std::shared_ptr<void>(std::shared_ptr<Result>(new Result(
              Given ? Given->run(G, *this) : Analysis().run(G, *this))));
        }));
  }

  template <typename Analysis> bool isCached() {
    return find(Analysis::Name)->Result != nullptr;
  }

  void invalidate(const PreservedAnalyses &Preserved);

  PassInstrumentation *getInstrumentation() const { return Observer; }

private:
  struct Entry {
    std::string Name;
    std::shared_ptr<void> Instance, Result;
    /// The analyses that asked for this result while computing their own.
    SmallVector<Entry *, 2> Users;
  };

  Entry *find(StringRef Name);
  const void *
  getOrCompute(StringRef Name,
               function_ref<std::shared_ptr<void>(const void *)> Compute);
  void drop(Entry &E);

  const Grammar &G;
  PassInstrumentation *Observer;
  std::vector<std::unique_ptr<Entry>> Entries;
  /// The analysis being computed, if any.
  Entry *Running = nullptr;
};

/// Runs passes in order.
class PassManager {
public:
  using PassFunction =
      std::function<PreservedAnalyses(Grammar &, AnalysisManager &, Report &)>;

  /// Adds a pass: an object with a method `run` of PassFunction's signature.
  template <typename Pass> void addPass(StringRef Name, Pass Instance) {
    addPass(Name, PassFunction([Instance](Grammar &G, AnalysisManager &AM,
                                          Report &Out) mutable {
              return Instance.run(G, AM, Out);
            }));
  }
  void addPass(StringRef Name, PassFunction Run) {
    Passes.emplace_back(Name.str(), std::move(Run));
  }

  /// Stops early if a pass finds bad input.
  void run(Grammar &G, AnalysisManager &AM, Report &Out);

private:
  std::vector<std::pair<std::string, PassFunction>> Passes;
};

} // namespace ag

#endif // AG_PASS_PASSMANAGER_H
