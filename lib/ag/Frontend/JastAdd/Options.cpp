//===- Options.cpp - JastAdd's own command line ---------------------------===//

#include "ag/Frontend/JastAdd/Options.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Support/VersionTuple.h"

using namespace ag;
using llvm::Error;

/// These change nothing about which attribute evaluates which, or how a cycle
/// ends. Some are those of older versions.
static constexpr StringRef Harmless[] = {"beaver",
                                         "cacheCycle",
                                         "debug",
                                         "doc",
                                         "doxygen",
                                         "emptyContainerSingletons",
                                         "flush",
                                         "fullFlush",
                                         "generateAnnotations",
                                         "grammar",
                                         "incremental",
                                         "indent",
                                         "inhEqCheck",
                                         "java1.4",
                                         "lazyMaps",
                                         "license",
                                         "lineColumnNumbers",
                                         "minListSize",
                                         "noCacheCycle",
                                         "noComponentCheck",
                                         "noInhEqCheck",
                                         "noLazyMaps",
                                         "noRefineLegacy",
                                         "noStatic",
                                         "o",
                                         "optimize-imports",
                                         "private",
                                         "refineLegacy",
                                         "staticState",
                                         "statistics",
                                         "suppressWarnings",
                                         "synch",
                                         "traceVisitCheck"};
/// These take their value from the next word if they have no `=`.
static constexpr StringRef NeedValue[] = {
    "ASTNode",        "List",       "Opt",         "ASTNodeSuper",
    "stateClassName", "package",    "o",           "grammar",
    "license",        "indent",     "minListSize", "statistics",
    "cache",          "defaultMap", "defaultSet",  "optimisation-config"};

static bool isAmong(ArrayRef<StringRef> Names, StringRef Name) {
  return llvm::any_of(
      Names, [&](StringRef Each) { return Name.equals_insensitive(Each); });
}

static Error refuse(const Twine &Why) { return llvm::createStringError(Why); }

static bool isQualifiedName(StringRef Name, bool AllowsDots) {
  return llvm::all_of(llvm::split(Name, '.'), [&](StringRef Word) {
    return !Word.empty() && !llvm::isDigit(Word[0]) &&
           (AllowsDots || Word == Name) && llvm::all_of(Word, [](char C) {
             return llvm::isAlnum(C) || C == '_' || C == '$' ||
                    !llvm::isASCII(C);
           });
  });
}

namespace {

class OptionReader {
public:
  explicit OptionReader(JastAddOptions &Options) : Options(Options) {}
  Error read(StringRef Flag, StringRef Name, StringRef Value);

  bool ComponentCheck = false;

private:
  JastAddOptions &Options;
};

} // namespace

Error OptionReader::read(StringRef Flag, StringRef Name, StringRef Value) {
  auto Is = [&](StringRef Wanted) { return Name.equals_insensitive(Wanted); };
  auto IsOneOf = [&](ArrayRef<StringRef> Values) {
    return isAmong(Values, Value);
  };
  auto BadValue = [&](StringRef Wanted) {
    return refuse(quote(Flag) + " needs " + Wanted);
  };
  auto NotModelled = [&](StringRef Why) {
    return llvm::createStringError(
        std::make_error_code(std::errc::not_supported),
        quote(Flag) + " is not supported: " + Why);
  };
  bool IsOn = IsOneOf({"", "true", "yes", "on"});
  bool IsOff = IsOneOf({"false", "no", "off"});

  for (auto [Wanted, Field] : {std::pair("ASTNode", &Options.ASTNodeClass),
                               {"List", &Options.ListClass},
                               {"Opt", &Options.OptClass},
                               {"stateClassName", &Options.StateClass},
                               {"ASTNodeSuper", &Options.ASTNodeSuperclass}})
    if (Is(Wanted)) {
      if (!isQualifiedName(Value, Is("ASTNodeSuper")))
        return BadValue("the name of a class");
      *Field = Value;
      return Error::success();
    }
  for (auto [Wanted, Field] : {std::pair("visitCheck", &Options.VisitCheck),
                               {"safeLazy", &Options.SafeLazy},
                               {"componentCheck", &ComponentCheck}})
    if (Is(Wanted)) {
      *Field = IsOn;
      return IsOn || IsOff ? Error::success() : BadValue("'true' or 'false'");
    }

  if (Is("package")) {
    if (!Value.empty() && !isQualifiedName(Value, true))
      return BadValue("the name of a package");
    Options.Package = Value;
  } else if (Is("noVisitCheck")) {
    Options.VisitCheck = false;
  } else if (Is("rewrite")) {
    if (!IsOneOf({"", "none", "true", "regular", "cnta"}))
      return BadValue("'regular' or 'cnta'");
    Options.Rewrites = IsOneOf({"cnta"})   ? JastAddOptions::CircularNTA
                       : IsOneOf({"none"}) ? JastAddOptions::AnyRewrites
                                           : JastAddOptions::Regular;
  } else if (Is("cacheAll") || (Is("cache") && IsOneOf({"all"}))) {
    Options.Cache = JastAddOptions::CacheAll;
  } else if (Is("noCaching") || (Is("cache") && IsOneOf({"none"}))) {
    Options.Cache = JastAddOptions::CacheNone;
  } else if (Is("cache")) {
    return BadValue("'all' or 'none'");
  } else if (Is("jjtree")) {
    Options.ASTNodeSuperclass = "SimpleNode";
  } else if (Is("tracing")) {
    Options.Tracing = !IsOneOf({"none", "api"});
  } else if (Is("defaultMap") || Is("defaultSet")) {
    if (!Value.trim().starts_with("new java.util."))
      return NotModelled("the evaluator would run code of that class");
  } else if (Is("generateImplicits")) {
    if (!IsOn)
      return NotModelled("the check relies on JastAdd's own ASTNode");
  } else if (Is("dnc") || Is("optimisation-config")) {
    // The file alone is enough to change the code of circular attributes.
    Options.HasOptimisationConfig |= !Is("dnc") || !IsOff;
  } else if (Is("concurrent") || Is("concurrentmap") || Is("numThreads")) {
    if (!IsOff)
      return NotModelled("that evaluator treats cycles in another way");
  } else if (!isAmong(Harmless, Name)) {
    Suggester Closest(Name);
    static constexpr StringRef Switches[] = {"visitCheck", "safeLazy",
                                             "rewrite"};
    for (StringRef Known :
         llvm::concat<const StringRef>(Harmless, NeedValue, Switches))
      Closest.consider(Known);
    return refuse(quote(Flag) + " is no option of JastAdd that ag-opt knows" +
                  Closest.hint());
  }
  return Error::success();
}

Error ag::parseJastAddOptions(StringRef Flags, JastAddOptions &Options) {
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Saver(Memory);
  SmallVector<const char *> Words;
  llvm::cl::TokenizeGNUCommandLine(Flags, Saver, Words);
  OptionReader Reader(Options);
  for (size_t I = 0; I < Words.size(); ++I) {
    StringRef Flag = Words[I];
    if (!Flag.starts_with("--"))
      return refuse("expected an option that starts with '--', but found " +
                    quote(Flag));
    auto [Name, Value] = Flag.drop_front(2).split('=');
    if (!Flag.contains('=') && I + 1 < Words.size() && isAmong(NeedValue, Name))
      Value = Words[++I];
    if (Error E = Reader.read(Flag, Name, Value.trim(',')))
      return E;
  }
  // That check throws for any attribute on a cycle that is not circular.
  Options.VisitCheck |= Reader.ComponentCheck;
  return Error::success();
}

bool ag::isJastAddVersion(StringRef Text) {
  return !llvm::VersionTuple().tryParse(Text.split('-').first);
}
