//===- GeneratedFile.cpp - The package and imports of woven classes -------===//
//
// No input names the package of the generated classes, so unless an option
// does, it is worked out from how Java files refer to them.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include <map>

using namespace llvm;

namespace ag::jastadd {

using java::FileSyntax;

namespace {

/// The names of the top-level classes, by where they are declared.
struct ClassNames {
  explicit ClassNames(const Specification &Spec,
                      const JastAddOptions &Options) {
    Nodes = {Options.ASTNodeClass, Options.OptClass};
    Woven = {Options.ASTNodeClass, Options.OptClass, Options.ListClass};
    for (const ClassDecl &Decl : Spec.Classes) {
      StringRef Name = Decl.Syntax->Name;
      if (Decl.In == ClassDecl::JavaFile)
        Packages[Name].push_back(Decl.Syntax->File->Package);
      else
        Woven.insert(Name);
      if (Decl.In == ClassDecl::AbstractGrammar)
        Nodes.insert(Name);
    }
  }

  DenseSet<StringRef> Nodes, Woven;
  /// For the classes of Java files.
  StringMap<SmallVector<StringRef, 1>> Packages;
};

} // namespace

/// A Java file that uses node classes without importing them is in their
/// package.
static std::optional<StringRef> findNeighbour(const Specification &Spec,
                                              const ClassNames &Names) {
  SetVector<StringRef> Found;
  for (const FileSyntax *File : Spec.JavaFiles) {
    auto IsNode = [&](StringRef Name) {
      return Names.Nodes.contains(Name) && Name.size() > 2 &&
             !Names.Packages.count(Name);
    };
    if (count_if(File->FreeNames, IsNode) > 1 &&
        none_of(File->Imports, [](ArrayRef<StringRef> Import) {
          return Import.back() == "*" && !java::isLibraryPackage(Import);
        }))
      Found.insert(File->Package);
  }
  return Found.size() == 1 ? std::optional(Found[0]) : std::nullopt;
}

/// The packages that most woven classes are imported from. Others have mere
/// namesakes.
static std::vector<std::string> findMostImported(const Specification &Spec,
                                                 const ClassNames &Names) {
  std::map<std::string, DenseSet<StringRef>> Imported;
  size_t Most = 0;
  for (const FileSyntax *File :
       concat<const FileSyntax *const>(Spec.AspectFiles, Spec.JavaFiles))
    for (ArrayRef<StringRef> Import : File->Imports) {
      std::string Package = join(Import.drop_back(), ".");
      if (java::isLibraryPackage(Import) ||
          !Names.Woven.contains(Import.back()) ||
          is_contained(Names.Packages.lookup(Import.back()), Package))
        continue;
      Imported[Package].insert(Import.back());
      Most = std::max<size_t>(Most, Imported[Package].size());
    }
  std::vector<std::string> Packages;
  for (const auto &[Package, Classes] : Imported)
    if (Classes.size() == Most)
      Packages.push_back(Package);
  return Packages;
}

/// It has the imports of all aspects, and what is known of the package.
static FileSyntax makeGeneratedFile(const Specification &Spec,
                                    const JastAddOptions &Options) {
  FileSyntax All;
  All.IsGenerated = true;
  for (auto Imports : {&FileSyntax::Imports, &FileSyntax::StaticImports}) {
    DenseSet<ArrayRef<StringRef>> Seen;
    for (const FileSyntax *File : Spec.AspectFiles)
      for (ArrayRef<StringRef> Import : File->*Imports)
        if (Seen.insert(Import).second)
          (All.*Imports).push_back(Import);
  }
  if (Options.Package) {
    All.Package = *Options.Package;
    return All;
  }
  ClassNames Names(Spec, Options);
  if (std::optional<StringRef> Package = findNeighbour(Spec, Names)) {
    All.Package = *Package;
    return All;
  }
  All.IsPackageKnown = false;
  All.PossiblePackages = findMostImported(Spec, Names);
  return All;
}

void updateJavaFiles(WovenProgram &Woven, const Specification &Spec,
                     const JastAddOptions &Options) {
  *Woven.File = makeGeneratedFile(Spec, Options);
  Woven.TopLevel.resize(Woven.Classes.size());
  for (const ClassDecl &Decl : Spec.Classes)
    if (Decl.In == ClassDecl::JavaFile)
      Woven.TopLevel.push_back(Decl.Syntax);
}

} // namespace ag::jastadd
