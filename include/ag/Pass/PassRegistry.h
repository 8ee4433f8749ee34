//===- PassRegistry.h - Passes by name --------------------------*- C++ -*-===//

#ifndef AG_PASS_PASSREGISTRY_H
#define AG_PASS_PASSREGISTRY_H

#include "ag/Pass/PassManager.h"
#include <deque>

namespace ag {

struct PassInfo {
  /// Both a flag and an item of -passes.
  std::string Name;
  std::string Description;
  PassManager::PassFunction Run;
};

class PassRegistry {
public:
  /// Registers a class with a default constructor and a method `run`.
  template <typename Pass> void add(StringRef Name, StringRef Description) {
    add(Name, Description, [](Grammar &G, AnalysisManager &AM, Report &Out) {
      return Pass().run(G, AM, Out);
    });
  }
  void add(StringRef Name, StringRef Description,
           PassManager::PassFunction Run) {
    Passes.push_back({Name.str(), Description.str(), std::move(Run)});
  }

  /// The pass called \p Name, or null.
  const PassInfo *find(StringRef Name) const;

  auto begin() const { return Passes.begin(); }
  auto end() const { return Passes.end(); }

private:
  std::deque<PassInfo> Passes;
};

void registerBuiltinPasses(PassRegistry &Registry);

} // namespace ag

#endif // AG_PASS_PASSREGISTRY_H
