//===- Plugins.cpp - Loading passes from shared libraries -----------------===//

#include "ag/Driver/Plugins.h"
#include "ag/Pass/Plugin.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include <dlfcn.h>

using namespace ag;
namespace cl = llvm::cl;

static bool canBeFlag(StringRef Name) {
  return !Name.empty() && llvm::isAlpha(Name[0]) &&
         llvm::all_of(Name, [](char C) {
           return llvm::isAlnum(C) || C == '-' || C == '_';
         });
}

static llvm::Error load(StringRef Path, PassRegistry &Registry,
                        llvm::SmallPtrSetImpl<void *> &Loaded) {
  auto Fail = [&](const Twine &Why) {
    return llvm::createStringError("cannot load the plugin " + quote(Path) +
                                   ": " + Why);
  };
  // A bare name means a file here, as it does for every other option. Binding
  // at once, which sys::DynamicLibrary does not, finds missing symbols now.
  std::string File = (Path.contains('/') ? "" : "./") + Path.str();
  void *Library = dlopen(File.c_str(), RTLD_NOW);
  if (!Library) {
    StringRef Why = dlerror();
    Why.consume_front(File + ": ");
    // A mangled name in our namespace: this release does not have it.
    bool IsOurs = Why.contains(" _ZN2ag") || Why.contains(" _ZNK2ag");
    return Fail(Why + (IsOurs ? "; if it was built for another release of "
                                "ag-opt, build it again"
                              : ""));
  }
  if (!Loaded.insert(Library).second)
    return llvm::Error::success();
  auto *GetInfo = reinterpret_cast<decltype(agGetPassPluginInfo) *>(
      dlsym(Library, "agGetPassPluginInfo"));
  if (!GetInfo)
    return Fail("it does not define agGetPassPluginInfo");
  PassPluginInfo Info = GetInfo();
  if (Info.APIVersion != PluginAPIVersion)
    return Fail("it was built for version " + Twine(Info.APIVersion) +
                " of the plugin API, and this is version " +
                Twine(PluginAPIVersion));

  PassRegistry Added;
  if (Info.RegisterPasses)
    Info.RegisterPasses(Added);
  for (const PassInfo &Pass : Added) {
    if (!canBeFlag(Pass.Name))
      return Fail(quote(Pass.Name) + " cannot be the name of a flag");
    if (Registry.find(Pass.Name) || cl::getRegisteredOptions().count(Pass.Name))
      return Fail("the name " + quote(Pass.Name) + " is taken");
    Registry.add(Pass.Name, Pass.Description, Pass.Run);
  }
  return llvm::Error::success();
}

llvm::Error ag::loadPlugins(ArrayRef<const char *> Args,
                            PassRegistry &Registry) {
  llvm::BumpPtrAllocator Allocator;
  SmallVector<const char *> All(Args);
  if (llvm::Error E =
          cl::ExpansionContext(Allocator, cl::TokenizeGNUCommandLine)
              .expandResponseFiles(All))
    return E;
  llvm::SmallPtrSet<void *, 4> Loaded;
  for (size_t I = 1; I < All.size() && StringRef(All[I]) != "--"; ++I) {
    StringRef Arg = All[I];
    if (!(Arg.consume_front("--") || Arg.consume_front("-")) ||
        !Arg.consume_front(LoadPluginFlag))
      continue;
    if (Arg.empty() && I + 1 < All.size())
      Arg = All[++I];
    else if (!Arg.consume_front("="))
      continue;
    if (llvm::Error E = load(Arg, Registry, Loaded))
      return E;
  }
  return llvm::Error::success();
}
