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
/// AnalysisManager runs it on first use, and keeps the result. Its Name is only
/// for people. An analysis is identified by an address that is its alone, so a
/// result is never taken for another's; see AnalysisKey.
///
/// A *pass* reports what it finds, and may change the grammar's lazy marks. It
/// returns the analyses that it preserved. All others are dropped, and with
/// them every analysis that used one of them.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_PASSMANAGER_H
#define AG_PASS_PASSMANAGER_H

#include "ag/IR/Grammar.h"
#include "ag/Support/Cancellation.h"
#include <functional>
#include <type_traits>

namespace ag {

class Report;

/// An object whose address identifies \p Analysis. Each analysis has one by
/// itself, within one program or plugin. One that is used on both sides of that
/// border declares `static AnalysisKey<MyAnalysis> Key;`, and defines it once.
/// The parameter keeps a derived analysis from inheriting its base's identity.
template <typename Analysis> struct AnalysisKey {};

namespace detail {
template <typename Analysis, typename = void> struct KeyOf {
  // Hidden, or the loader would merge two plugins' classes of one name.
  LLVM_LIBRARY_VISIBILITY static const void *get() {
    static AnalysisKey<Analysis> Key;
    return &Key;
  }
};
template <typename Analysis>
struct KeyOf<Analysis,
             std::enable_if_t<std::is_same_v<decltype(&Analysis::Key),
                                             AnalysisKey<Analysis> *>>> {
  static const void *get() { return &Analysis::Key; }
};
} // namespace detail

class PreservedAnalyses {
public:
  static PreservedAnalyses none() { return {}; }
  static PreservedAnalyses all() {
    PreservedAnalyses Result;
    Result.All = true;
    return Result;
  }
  template <typename Analysis> PreservedAnalyses &preserve() {
    Keys.push_back(detail::KeyOf<Analysis>::get());
    Names.push_back(Analysis::Name);
    return *this;
  }
  template <typename Analysis> bool isPreserved() const {
    return hasKey(detail::KeyOf<Analysis>::get());
  }
  /// Whether any analysis called \p Name is preserved.
  bool isPreserved(StringRef Name) const {
    return All || llvm::is_contained(Names, Name);
  }

private:
  friend class AnalysisManager;
  bool hasKey(const void *Key) const {
    return All || llvm::is_contained(Keys, Key);
  }

  bool All = false;
  SmallVector<const void *, 4> Keys;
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
  /// Once \p Cancellation is cancelled, analyses stop early. Their results then
  /// prove nothing, and may be incomplete.
  explicit AnalysisManager(const Grammar &G,
                           PassInstrumentation *Observer = nullptr,
                           CancellationToken Cancellation = {})
      : G(G), Observer(Observer), Cancellation(std::move(Cancellation)) {}

  /// Sets the instance that computes \p Analysis, for one that has options.
  /// Otherwise a default one does.
  template <typename Analysis> void registerAnalysis(Analysis Instance) {
    Entry &E = find(detail::KeyOf<Analysis>::get());
    drop(E);
    E.Instance = std::make_shared<Analysis>(std::move(Instance));
  }

  /// The result, which is valid until it is invalidated.
  template <typename Analysis> const typename Analysis::Result &getResult() {
    using Result = typename Analysis::Result;
    return *static_cast<const Result *>(getOrCompute(
        detail::KeyOf<Analysis>::get(), Analysis::Name,
        [this](const void *Instance) {
          const auto *Given = static_cast<const Analysis *>(Instance);
          return std::shared_ptr<void>(std::shared_ptr<Result>(new Result(
              Given ? Given->run(G, *this) : Analysis().run(G, *this))));
        }));
  }

  template <typename Analysis> bool isCached() {
    return find(detail::KeyOf<Analysis>::get()).Result != nullptr;
  }

  void invalidate(const PreservedAnalyses &Preserved);

  PassInstrumentation *getInstrumentation() const { return Observer; }
  const CancellationToken &getCancellation() const { return Cancellation; }
  bool isCancelled() const { return Cancellation.isCancelled(); }

private:
  struct Entry {
    const void *Key;
    std::shared_ptr<void> Instance, Result;
    /// The analyses that asked for this result while computing their own.
    SmallVector<Entry *, 2> Users;
  };

  Entry &find(const void *Key);
  const void *
  getOrCompute(const void *Key, StringRef Name,
               function_ref<std::shared_ptr<void>(const void *)> Compute);
  void drop(Entry &E);

  const Grammar &G;
  PassInstrumentation *Observer;
  CancellationToken Cancellation;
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

  /// Stops early if a pass finds bad input, or if \p AM is cancelled, which
  /// makes the outcome at least Undecided.
  void run(Grammar &G, AnalysisManager &AM, Report &Out);

private:
  std::vector<std::pair<std::string, PassFunction>> Passes;
};

} // namespace ag

#endif // AG_PASS_PASSMANAGER_H
