//===- PassRegistry.cpp - Passes by name ----------------------------------===//

#include "ag/Pass/PassRegistry.h"
#include "ag/Pass/BuiltinPasses.h"

using namespace ag;

const PassInfo *PassRegistry::find(StringRef Name) const {
  for (const PassInfo &Info : Passes)
    if (Info.Name == Name)
      return &Info;
  return nullptr;
}

void ag::registerBuiltinPasses(PassRegistry &Registry) {
  registerCircularityPasses(Registry);
  registerClassifyPass(Registry);
  registerStructurePasses(Registry);
  registerLeftRecursionPass(Registry);
  registerUnsetValuesPass(Registry);
}
