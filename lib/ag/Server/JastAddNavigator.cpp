//===- JastAddNavigator.cpp - Navigation in a JastAdd specification -------===//
//
// The call graph says what a call may reach, but leaves out all that cannot be
// on a cycle, such as an equation for a child that calls nothing. So the
// aspects are parsed again, and where the graph is silent, names decide.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/Parse/Reader.h"
#include "ag/IR/Reference/CallGraph.h"
#include "ag/Server/Navigator.h"
#include "ag/Support/Files.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;
using namespace ag::lsp;
using Decl = jastadd::InterTypeDecl;
using Vertex = CallGraph::Vertex;

namespace {

class JastAddNavigator final : public Navigator {
public:
  JastAddNavigator(const CallGraph &G, const AttributeIndex &Index,
                   ArrayRef<SourceFile> Files);

  std::vector<unsigned> findAttributes(const char *At) override;
  std::vector<SMRange> findDefinitions(const char *At) override;
  std::vector<SMRange> findReferences(const char *At) override;
  std::vector<OutlineItem> outline() override;

private:
  StringRef findCalledName(const char *At) const;
  std::vector<unsigned> findVertices(StringRef Name) const;
  const char *declarationOf(unsigned V) const {
    return G.attributeOf(V)->Range.Start.getPointer();
  }
  bool findChildEquations(const CallGraph::Child &Child,
                          ArrayRef<const Decl *> Equations,
                          std::vector<SMRange> &Found) const;
  void climb(const Decl &Inherited, llvm::SetVector<unsigned> Classes,
             std::vector<SMRange> &Found) const;

  const CallGraph &G;
  const AttributeIndex &Index;
  ArrayRef<SourceFile> Files;
  jastadd::Specification Spec;
  llvm::StringMap<std::vector<const Decl *>> ByName;
  /// For each class of the abstract grammar.
  llvm::StringMap<StringRef> Superclass;
};

} // namespace

JastAddNavigator::JastAddNavigator(const CallGraph &G,
                                   const AttributeIndex &Index,
                                   ArrayRef<SourceFile> Files)
    : G(G), Index(Index), Files(Files) {
  std::vector<SourceFile> Aspects;
  for (const SourceFile &File : Files)
    if (!hasExtension(File.Name, ".java .accepted .yaml "))
      Aspects.push_back(File);
  DiagnosticList Ignored;
  jastadd::readSpecification(Aspects, Spec, Ignored);
  for (const Decl &D : Spec.InterType)
    ByName[D.Member.Name].push_back(&D);
  for (const jastadd::ClassDecl &C : Spec.Classes)
    if (C.In == jastadd::ClassDecl::AbstractGrammar)
      Superclass[C.Syntax->Name] =
          C.Syntax->Super ? C.Syntax->Super->Path.back() : "";
}

/// The name at \p At, if a bracket follows it.
StringRef JastAddNavigator::findCalledName(const char *At) const {
  auto IsInName = [](char C) {
    return llvm::isAlnum(C) || C == '_' || C == '$' || !llvm::isASCII(C);
  };
  for (const SourceFile &File : Files) {
    if (!touches(rangeOf(File.Text), At))
      continue;
    while (At != File.Text.begin() && IsInName(At[-1]))
      --At;
    StringRef Rest = File.Text.drop_front(At - File.Text.begin());
    if (Rest.drop_while(IsInName).ltrim().starts_with("("))
      return Rest.take_while(IsInName);
  }
  return "";
}

/// The instances and methods that \p Name, a slice of the source, stands for.
std::vector<unsigned> JastAddNavigator::findVertices(StringRef Name) const {
  if (Name.empty())
    return {};
  auto IsHere = [&](SMRange Range) {
    return Range.Start.getPointer() == Name.data();
  };
  auto IsNamed = [&](unsigned V) {
    SMRange Range =
        G.attributeOf(V) ? G.attributeOf(V)->Range : G.Vertices[V].Range;
    return Range.isValid() && G.Vertices[V].Kind != Vertex::Definition &&
           Name == textOf(Range);
  };
  std::vector<unsigned> Found;
  for (const CallGraph::Instance &I : G.Instances)
    if (IsHere(G.Vertices[I.Vertex].Range) ||
        llvm::any_of(G.Declarations[I.Declared],
                     [&](unsigned A) { return IsHere(G.Attributes[A].Range); }))
      Found.push_back(I.Vertex);
  llvm::erase_if(Found, [&](unsigned V) { return !G.attributeOf(V); });
  if (!Found.empty())
    return Found;

  llvm::SetVector<unsigned> Work;
  for (const CallGraph::Edge &E : G.Edges)
    if (IsHere(E.Range))
      Work.insert(E.To);
  for (size_t I = 0; I < Work.size(); ++I) {
    unsigned V = Work[I];
    if (IsNamed(V))
      Found.push_back(V);
    else if (!G.Vertices[V].Range.isValid())
      for (const CallGraph::Edge &E : G.edges(V))
        if (!E.Range.isValid() || IsHere(E.Range))
          Work.insert(E.To);
  }
  if (Found.empty())
    for (unsigned V = 0; V < G.Vertices.size(); ++V)
      if (G.attributeOf(V) && IsNamed(V))
        Found.push_back(V);
  return Found;
}

std::vector<unsigned> JastAddNavigator::findAttributes(const char *At) {
  llvm::SetVector<const char *> Wanted;
  StringRef Name = findCalledName(At);
  for (auto [Id, E] : llvm::enumerate(Index.entries()))
    if (E.IsAttribute && E.Range.Start.getPointer() == Name.data())
      return {unsigned(Id)};
  for (unsigned V : findVertices(Name))
    if (G.attributeOf(V))
      Wanted.insert(declarationOf(V));
  std::vector<unsigned> Ids;
  for (auto [Id, E] : llvm::enumerate(Index.entries()))
    if (E.IsAttribute && Wanted.contains(E.Range.Start.getPointer()))
      Ids.push_back(Id);
  return Ids;
}

/// As JastAdd does, tries each class from the owner's upwards: first for this
/// child, and then for any.
bool JastAddNavigator::findChildEquations(const CallGraph::Child &Child,
                                          ArrayRef<const Decl *> Equations,
                                          std::vector<SMRange> &Found) const {
  StringRef Getter = StringRef(Child.Getter).split('(').first;
  // The equation for a list or an optional child leaves out "List" or "Opt".
  bool IsHolder = llvm::any_of(G.Sets[Child.Set].Classes, [&](unsigned C) {
    return G.Classes[C].Kind == CallGraph::Class::List ||
           G.Classes[C].Kind == CallGraph::Class::Optional;
  });
  auto IsFor = [&](StringRef Named) {
    StringRef Rest = Getter;
    return Rest.consume_front(Named) &&
           (Rest.empty() || (IsHolder && (Rest == "List" || Rest == "Opt")));
  };
  size_t Before = Found.size();
  for (StringRef Class = G.Classes[Child.Owner].Declaration; !Class.empty();
       Class = Superclass.lookup(Class))
    for (bool IsForAny : {false, true}) {
      for (const Decl *D : Equations)
        if (D->Host == Class &&
            (IsForAny ? D->Child == "getChild" : IsFor(D->Child)))
          Found.push_back(rangeOf(D->Member.Where));
      if (Found.size() > Before)
        return true;
    }
  return false;
}

/// Follows the request of a node of one of \p Classes to all who may answer it.
void JastAddNavigator::climb(const Decl &Inherited,
                             llvm::SetVector<unsigned> Classes,
                             std::vector<SMRange> &Found) const {
  std::vector<const Decl *> Equations;
  for (const Decl *D : ByName.lookup(Inherited.Member.Name)) {
    if (D->Kind != Decl::ChildEquation ||
        D->Member.Parameters.size() != Inherited.Member.Parameters.size())
      continue;
    Equations.push_back(D);
    // An interface or a predefined class may stand for any parent.
    if (!Superclass.count(D->Host))
      Found.push_back(rangeOf(D->Member.Where));
  }
  for (size_t I = 0; I < Classes.size(); ++I) {
    const CallGraph::Class &C = G.Classes[Classes[I]];
    for (unsigned Set : C.ChildOf)
      for (unsigned Child : G.Sets[Set].Children)
        if (!findChildEquations(G.Children[Child], Equations, Found))
          Classes.insert(G.Children[Child].Owner);
    // Any node may be the parent of a stray one.
    if (C.IsStray)
      for (const Decl *D : Equations)
        Found.push_back(rangeOf(D->Member.Where));
  }
}

std::vector<SMRange> JastAddNavigator::findDefinitions(const char *At) {
  StringRef Name = findCalledName(At);
  std::vector<const Decl *> Named = ByName.lookup(Name);
  std::vector<unsigned> Vertices = findVertices(Name);
  std::vector<SMRange> Found;
  for (const Decl *D : Named) {
    if (D->Kind != Decl::Inherited && D->Kind != Decl::Collection)
      continue;
    llvm::SetVector<unsigned> Classes;
    llvm::erase_if(Vertices, [&](unsigned V) {
      bool IsOwn =
          G.attributeOf(V) && declarationOf(V) == D->Member.Where.data();
      if (IsOwn && G.Vertices[V].Owner != CallGraph::None)
        Classes.insert(G.Vertices[V].Owner);
      return IsOwn;
    });
    if (Classes.empty())
      continue;
    if (D->Kind == Decl::Inherited)
      climb(*D, std::move(Classes), Found);
    else
      for (const Decl *Other : Named)
        if (Other->Kind == Decl::Contribution)
          Found.push_back(rangeOf(Other->Member.Where));
  }
  for (unsigned V : Vertices)
    Found.push_back(G.Vertices[V].Range);
  if (Found.empty())
    for (const Decl *D : Named)
      Found.push_back(rangeOf(D->Member.Where));
  return Found;
}

std::vector<SMRange> JastAddNavigator::findReferences(const char *At) {
  StringRef Name = findCalledName(At);
  std::vector<SMRange> Found;
  for (const SourceFile &File : Files) {
    std::vector<java::Token> Tokens;
    if (Name.empty() || !File.Text.contains(Name) ||
        java::scan(File.Text, Tokens))
      continue;
    for (size_t I = 0; I + 1 < Tokens.size(); ++I)
      if (Tokens[I].Text == Name && Tokens[I + 1].Text == "(" &&
          llvm::none_of(ByName.lookup(Name), [&](const Decl *D) {
            return D->Member.Where.data() == Tokens[I].Text.data() &&
                   D->Kind >= Decl::Synthesized && D->Kind <= Decl::Collection;
          }))
        Found.push_back(rangeOf(Tokens[I].Text));
  }
  return Found;
}

std::vector<OutlineItem> JastAddNavigator::outline() {
  std::vector<OutlineItem> Items;
  for (const jastadd::ClassDecl &C : Spec.Classes)
    Items.push_back({C.Syntax->Name.str(), C.From.Name.str(),
                     OutlineItem::Class, rangeOf(C.Syntax->Name)});
  // A declaration comes before the equation that is part of it.
  for (bool WantsDeclarations : {true, false})
    for (const Decl &D : Spec.InterType) {
      bool Declares = D.Kind >= Decl::Synthesized && D.Kind <= Decl::Collection;
      if (Declares != WantsDeclarations || D.Kind > Decl::Rewrite)
        continue;
      std::string Name = D.Host.str() + ".";
      if (!D.Child.empty())
        Name += D.Child.str() + "().";
      Items.push_back({D.Kind == Decl::Rewrite ? "rewrite " + D.Host.str()
                                               : Name + D.Member.Name.str(),
                       D.From.Name.str(),
                       Declares                     ? OutlineItem::Property
                       : D.Kind == Decl::JavaMember ? OutlineItem::Method
                                                    : OutlineItem::Function,
                       rangeOf(D.Member.Where)});
    }
  return Items;
}

std::unique_ptr<Navigator>
lsp::createJastAddNavigator(const CallGraph &G, const AttributeIndex &Index,
                            ArrayRef<SourceFile> Files) {
  return std::make_unique<JastAddNavigator>(G, Index, Files);
}
