//===- Specification.cpp - Declarations, gathered by nonterminal ----------===//

#include "ag/Frontend/UUAGC/Specification.h"
#include "ag/Frontend/UUAGC/Sets.h"
#include "ag/Support/FindValue.h"

using namespace ag;
using namespace ag::uuagc;

namespace {

class Gatherer {
public:
  Gatherer(ArrayRef<Declaration> Declarations, Expansion &Work)
      : Declarations(Declarations), Work(Work), Sets(Declarations, Work) {}

  Specification run(bool AddSelf);

private:
  void nameConstructors(const Declaration &Decl);
  void addSynonym(const Declaration &Decl);
  void addData(const Declaration &Decl);
  void addFields(StringRef Owner, StringRef Name, SMRange Range,
                 ArrayRef<Field> Fields);
  void addAttributes(DataType &Type, const AttributeDecl &Decl);
  void addSemantics(DataType &Type, const SemAlternative &Alt);

  ArrayRef<Declaration> Declarations;
  Expansion &Work;
  NonterminalSets Sets;
  Specification Types;
  /// What `*` means among each nonterminal's constructors. For DATA it is all
  /// that any DATA mentions; for SEM, all that there are.
  llvm::DenseMap<StringRef, NameSet> Everything;
  llvm::DenseSet<StringRef> Synonyms;
};

} // namespace

const DataType *uuagc::requireType(const Specification &Types, StringRef Name,
                                   Expansion &Work) {
  if (const DataType *Type = findValue(Types, Name))
    return Type;
  if (!Work.isFirstComplaint(Name))
    return nullptr;
  std::string Hint = Work.suggest(Name, llvm::make_first_range(Types));
  Work.error(
      rangeOf(Name),
      "unknown nonterminal " + quote(Name) +
          (Hint.empty() ? "; no DATA or TYPE gives it a constructor" : Hint));
  return nullptr;
}

void Gatherer::nameConstructors(const Declaration &Decl) {
  NameSet Named;
  for (const DataAlternative &Alt : Decl.Alternatives)
    for (const SetStep &Step : Alt.Constructors)
      if (Step.Kind == SetStep::Named)
        Named.push_back(Step.Text);
  for (StringRef Owner : Sets.evaluate(Decl.Nonterminals))
    if (Work.spend(Named.size(), rangeOf(Owner)))
      llvm::append_range(Everything[Owner], Named);
}

void Gatherer::addFields(StringRef Owner, StringRef Name, SMRange Range,
                         ArrayRef<Field> Fields) {
  if (!Work.spend(1 + Fields.size(), Range))
    return;
  DataType &Type =
      Types.insert({Owner, DataType{Owner, {}, {}, {}}}).first->second;
  Constructor &Con =
      Type.Constructors.insert({Name, Constructor{Name, Range, {}, {}}})
          .first->second;
  for (const Field &Item : Fields) {
    Con.Fields.push_back(&Item);
    if (!Item.Type.empty())
      Sets.addEdge(Owner, Item.Type);
  }
}

void Gatherer::addSynonym(const Declaration &Decl) {
  if (auto [It, IsNew] = Synonyms.insert(Decl.Name); !IsNew)
    Work.warning(rangeOf(Decl.Name),
                 "type " + quote(Decl.Name) + " is defined twice")
        .note(rangeOf(*It), "the other definition is here");
  for (const DataAlternative &Alt : Decl.Alternatives)
    addFields(Decl.Name, Alt.Constructors[0].Text, rangeOf(Decl.Name),
              Alt.Fields);
}

void Gatherer::addData(const Declaration &Decl) {
  for (StringRef Owner : Sets.evaluate(Decl.Nonterminals))
    for (const DataAlternative &Alt : Decl.Alternatives) {
      if (Work.isExhausted())
        return;
      for (StringRef Name :
           selectConstructors(Alt.Constructors, Everything[Owner], Work))
        addFields(Owner, Name, rangeOf(Name), Alt.Fields);
    }
}

void Gatherer::addAttributes(DataType &Type, const AttributeDecl &Decl) {
  if (!Work.spend(Decl.Names.size(), rangeOf(Decl.Names[0])))
    return;
  for (StringRef Name : Decl.Names) {
    AttributeInfo Info{rangeOf(Name), Decl.Self,
                       Decl.Use ? &*Decl.Use : nullptr};
    auto Add = [&](AttributeMap &To, StringRef Kind) {
      if (auto [It, IsNew] = To.insert({Name, Info}); !IsNew)
        Work.error(Info.Range, Kind + " attribute " + quote(Name) + " of " +
                                   quote(Type.Name) + " is declared twice")
            .note(It->second.Range, "the other declaration is here");
    };
    if (Decl.IsInherited)
      Add(Type.Inh, "inherited");
    if (Decl.IsSynthesized)
      Add(Type.Syn, "synthesized");
  }
}

void Gatherer::addSemantics(DataType &Type, const SemAlternative &Alt) {
  const NameSet &All = Everything[Type.Name];
  for (StringRef Name : selectConstructors(Alt.Constructors, All, Work))
    if (auto *It = Type.Constructors.find(Name); It != Type.Constructors.end())
      It->second.Semantics.push_back(&Alt);
    else
      Work.error(rangeOf(Name), quote(Type.Name) + " has no constructor " +
                                    quote(Name) + Work.suggest(Name, All));
}

Specification Gatherer::run(bool AddSelf) {
  for (const Declaration &Decl : Declarations)
    if (Decl.Kind == Declaration::Data)
      nameConstructors(Decl);
  for (auto &Entry : Everything)
    normalize(Entry.second);
  for (const Declaration &Decl : Declarations)
    if (Decl.Kind == Declaration::Data)
      addData(Decl);
    else if (Decl.Kind == Declaration::Synonym)
      addSynonym(Decl);
  if (Work.hasErrors())
    return {};

  Sets.allowPaths();
  for (auto &[Name, Type] : Types) {
    auto Names = llvm::make_first_range(Type.Constructors);
    normalize(Everything[Name] = NameSet(Names.begin(), Names.end()));
  }
  for (const Declaration &Decl : Declarations) {
    // Every set is evaluated, to report the faults of unused ones too.
    NameSet Owners = Sets.evaluate(Decl.Nonterminals);
    if (Decl.Kind != Declaration::Data && Decl.Kind != Declaration::Sem)
      continue;
    for (StringRef Owner : Owners) {
      if (Work.isExhausted() || !requireType(Types, Owner, Work))
        continue;
      DataType &Type = Types[Owner];
      for (const AttributeDecl &Attr : Decl.Attributes)
        addAttributes(Type, Attr);
      for (const SemAlternative &Alt : Decl.Semantics)
        addSemantics(Type, Alt);
    }
  }
  if (AddSelf)
    for (auto &[Name, Type] : Types)
      Type.Syn["self"] = {rangeOf(Name), SelfType::Yes};
  return std::move(Types);
}

Specification uuagc::gather(ArrayRef<Declaration> Declarations, bool AddSelf,
                            Expansion &Work) {
  return Gatherer(Declarations, Work).run(AddSelf);
}
