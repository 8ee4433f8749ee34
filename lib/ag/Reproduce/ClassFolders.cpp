//===- ClassFolders.cpp - Where builds leave their classes ----------------===//

#include "ag/Reproduce/ClassFolders.h"
#include "ag/Project/FileTree.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"

using namespace ag;
using namespace ag::project;
namespace fs = llvm::sys::fs;

static constexpr StringLiteral BuildFiles[] = {
    "build.gradle", "build.gradle.kts", "settings.gradle",
    "build.xml",    "pom.xml",          ConfigName};
static constexpr StringLiteral ClassFolders[] = {"build/classes/java/main",
                                                 "build/classes/main",
                                                 "build/classes",
                                                 "target/classes",
                                                 "ant-bin",
                                                 "bin",
                                                 "classes",
                                                 "out",
                                                 "build"};
static constexpr StringLiteral JarFolders[] = {"build/libs", ".", "lib", "libs",
                                               "tools"};

/// Its classes will be run, so a folder above the specification counts only if
/// it has a build file, and lies within the same checkout.
std::vector<std::string> reproduce::findBuildFolders(const GrammarSpec &Spec) {
  constexpr unsigned MostLevels = 6;
  std::string Folder = Spec.Folder;
  if (Folder.empty() && !Spec.Files.empty())
    Folder = fs::is_directory(Spec.Files[0]) ? joinPath("", Spec.Files[0])
                                             : getFolder(Spec.Files[0]);
  Paths Folders{Folder.empty() ? "." : Folder};
  Folder = Folders[0];
  for (unsigned Level = 0;
       Level < MostLevels && !fs::exists(joinPath(Folder, ".git")); ++Level) {
    Folder = joinPath(Folder, "..");
    if (llvm::any_of(BuildFiles, [&](StringRef Name) {
          return fs::exists(joinPath(Folder, Name));
        }))
      Folders.push_back(Folder);
  }
  return Folders;
}

/// Whether \p Folder is the root of a package that JastAdd generated.
static bool hasGeneratedClasses(StringRef Folder) {
  std::error_code Code;
  for (fs::recursive_directory_iterator It(Folder, Code, false), End;
       !Code && It != End; It.increment(Code))
    if (StringRef(It->path()).ends_with("Annotation$Attribute.class"))
      return true;
  return false;
}

static Paths listJars(StringRef Folder) {
  Paths Jars;
  std::error_code Code;
  for (fs::directory_iterator It(Folder, Code), End; !Code && It != End;
       It.increment(Code))
    if (hasExtension(It->path(), ".jar "))
      Jars.push_back(joinPath("", It->path()));
  llvm::sort(Jars);
  return Jars;
}

llvm::Expected<std::string>
reproduce::findClassPath(ArrayRef<std::string> Folders) {
  for (StringRef Folder : Folders)
    for (StringRef Classes : ClassFolders) {
      Paths Entries{joinPath(Folder, Classes)};
      if (!hasGeneratedClasses(Entries[0]))
        continue;
      // A loader is often among the tests.
      for (StringRef More : {"build/resources/main", "build/classes/java/test"})
        if (fs::is_directory(joinPath(Folder, More)))
          Entries.push_back(joinPath(Folder, More));
      for (StringRef Jars : JarFolders)
        llvm::append_range(Entries, listJars(joinPath(Folder, Jars)));
      return llvm::join(Entries, StringRef(&llvm::sys::EnvPathSeparator, 1));
    }
  return llvm::createStringError(
      "found no classes that JastAdd generated in the usual folders of " +
      listQuoted(Folders) + "; build the project, or give -classpath");
}
