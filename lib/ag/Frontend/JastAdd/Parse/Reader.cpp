//===- Reader.cpp - Parsing the files of a specification ------------------===//

#include "ag/Frontend/JastAdd/Parse/Reader.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Parallel.h"
#include "llvm/Support/Path.h"

namespace ag::jastadd {

static bool hasAspect(ArrayRef<java::Token> Tokens) {
  for (size_t I = 0; I + 2 < Tokens.size(); ++I) {
    if (Tokens[I].Text == "aspect" && Tokens[I + 2].Text == "{")
      return true;
    I = std::max<size_t>(I, Tokens[I].Partner);
  }
  return false;
}

static bool hasProduction(ArrayRef<java::Token> Tokens) {
  return llvm::any_of(
             Tokens,
             [](const java::Token &Token) { return Token.Text == "::="; }) &&
         llvm::none_of(Tokens, [](const java::Token &Token) {
           return Token.Text == "{" || Token.Text == "|" || Token.Text == "(";
         });
}

bool looksLikeSpecification(StringRef Text) {
  if (!Text.contains("aspect") && !Text.contains("::="))
    return false;
  std::vector<java::Token> Tokens;
  return !java::scan(Text, Tokens) &&
         (hasAspect(Tokens) || hasProduction(Tokens));
}

static void readFile(const SourceFile &File, Specification &Out,
                     DiagnosticList &Diags) {
  std::vector<java::Token> Tokens;
  std::optional<java::SyntaxError> Error = java::scan(File.Text, Tokens);
  if (!Error) {
    java::FileSyntax &Read = Out.Arena.newFile();
    StringRef Stem = llvm::sys::path::stem(File.Name);
    std::string Extension = llvm::sys::path::extension(File.Name).lower();
    java::Parser Java(Tokens, Read, Out.Arena);
    if (Extension == ".java") {
      Out.JavaFiles.push_back(&Read);
      for (const java::ClassSyntax *Class : Java.parseFile())
        Out.Classes.push_back({ClassDecl::JavaFile, Class, {}, {}});
    } else if (Extension == ".jrag" || Extension == ".jadd" ||
               hasAspect(Tokens)) {
      Out.AspectFiles.push_back(&Read);
      readAspects(Java, Stem, Out, Diags);
    } else {
      readAbstractGrammar(Java, Out, Diags);
    }
    Error = Java.Error;
  }
  if (Error)
    Diags.error(rangeOf(Error->Where), Error->Message);
}

void readSpecification(ArrayRef<SourceFile> Files, Specification &Out,
                       DiagnosticList &Diags) {
  // Each thread must first learn to parse, which only pays for this much text.
  constexpr size_t BytesPerThread = 128 << 10, MostThreads = 8;
  size_t Bytes = 0;
  for (const SourceFile &File : Files)
    Bytes += File.Text.size();
  std::vector<Specification> Parts(Files.size());
  std::vector<DiagnosticList> Faults(Files.size(),
                                     DiagnosticList(Diags.getCancellation()));
  forEachInParallel(Files.size(), std::min(Bytes / BytesPerThread, MostThreads),
                    [&](size_t I) {
                      if (!Faults[I].stopIfCancelled())
                        readFile(Files[I], Parts[I], Faults[I]);
                    });
  if (Diags.stopIfCancelled())
    return;
  for (auto [Part, Found] : llvm::zip_equal(Parts, Faults)) {
    Out.append(std::move(Part));
    for (const Diagnostic &D : Found)
      Diags.add(D.Level, D.Range, "") = D;
  }
}

} // namespace ag::jastadd
