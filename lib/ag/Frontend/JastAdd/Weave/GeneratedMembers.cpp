//===- GeneratedMembers.cpp - What JastAdd adds by itself -----------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"
#include "ag/Frontend/Java/Parse/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace ag::jastadd {

using java::Code;
using java::TypeName;

/// A body lists the calls that the real one makes, so that the user's overrides
/// are reached. Members that only some options bring are always there.
static constexpr StringLiteral Predefined = R"(
class #Node<T extends #Node> extends #Base implements java.lang.Cloneable {
  #Node parent; #Node[] children; int numChildren, childIndex;
  int startLine, endLine; short startColumn, endColumn;
  T getChild(int); T getChildNoTransform(int); int getIndexOfChild(#Node);
  int getNumChild(); int numChildren();
  int getNumChildNoTransform() { numChildren(); }
  java.lang.Iterable<T> astChildren(); java.util.Iterator<T> astChildIterator();
  java.util.Iterator<T> iterator();
  #Node getParent(); void setParent(#Node);
  #Node setChild(#Node node, int i) { node.setParent(this); }
  #Node insertChild(#Node node, int i) { node.setParent(this); }
  #Node addChild(T node) { setChild(node, getNumChildNoTransform()); }
  void removeChild(int); void init$Children();
  void doFullTraversal() { for (#Node c : astChildren()) c.doFullTraversal(); }
  void flushCache() { flushAttrAndCollectionCache(); flushRewriteCache(); }
  void flushAttrAndCollectionCache() { flushAttrCache(); flushCollectionCache(); }
  void flushAttrCache(); void flushCollectionCache(); void flushRewriteCache();
  void flushTreeCache() { flushCache(); getChildNoTransform(0).flushTreeCache(); }
  #Node rewriteTo(); #Node rewrittenNode(); boolean canRewrite();
  boolean mayHaveRewrite(); boolean is$Final; boolean is$Final();
  void is$Final(boolean); boolean in$Circle(); void in$Circle(boolean);
  #State state(); static #State resetState(); #State.Trace trace();
  int getStartLine(); int getEndLine();
  short getStartColumn(); short getEndColumn();
  void setStart(int, short); void setEnd(int, short);
}
class #List<T extends #Node> extends #Node<T> implements java.lang.Iterable<T> {
  #List<T> add(T node) { addChild(node); }
  #List<T> addAll(java.lang.Iterable<T> nodes) { for (T n : nodes) addChild(n); }
  #List<T> addChild(T node) { super.addChild(node); }
  #List<T> insertChild(#Node node, int i) { super.insertChild(node, i); }
}
class #Opt<T extends #Node> extends #Node<T> {}
class #State {
  int boundariesCrossed; Cycle NON_CYCLE;
  boolean inCircle(); boolean calledByLazyAttribute(); boolean lastCycle();
  boolean changeInCycle(); boolean resetCycle(); Cycle cycle(); void reset();
  void enterLazyAttribute(); void leaveLazyAttribute();
  void push(int); int pop(); int peek(); Trace trace();
  static class Cycle {}
  static class Trace {
    enum Event {}
    interface Receiver {
      void accept(Event, #Node, java.lang.String, java.lang.Object, java.lang.Object);
    }
    static class Silent implements Receiver {
      void accept(Event, #Node, java.lang.String, java.lang.Object, java.lang.Object) {}
    }
    void setReceiver(Receiver); Receiver getReceiver();
    void pushContext(java.lang.Object); void popContext();
  }
}
class CopyMethods {
  void clone() {
    super.clone(); flushAttrAndCollectionCache(); is$Final(false); in$Circle(false);
  }
  void copy() { clone(); }
  void fullCopy() { treeCopyNoTransform(); }
  void treeCopyNoTransform() {
    copy().setChild(((#Node) getChildNoTransform(0)).treeCopyNoTransform(), 0);
  }
  void treeCopy() {
    for (#Node c : astChildren()) copy().setChild(c.treeCopy(), 0);
    #Regular
  }
}
)";

static Access accessOf(StringRef Method) {
  return StringSwitch<Access>(Method)
      .Case("getChild", Access::ChildAt)
      .Case("getChildNoTransform", Access::Unrewritten)
      .Case("getNumChild", Access::ChildCount)
      .Cases("astChildren", "astChildIterator", "iterator", Access::Children)
      .Case("getIndexOfChild", Access::IndexOfChild)
      .Cases("rewriteTo", "rewrittenNode", "canRewrite", Access::Rewritten)
      .Case("getParent", Access::Parent)
      .Case("setParent", Access::SetParent)
      .Default(Access::None);
}

/// Marks the members of \p Class and of its nested classes as generated.
static const java::ClassSyntax &markGenerated(const java::ClassSyntax &Class,
                                              java::SyntaxArena &Arena) {
  java::ClassSyntax &Marked = Arena.newClass() = Class;
  Marked.IsGenerated = true;
  for (const java::MemberSyntax *&Member : Marked.Members) {
    java::MemberSyntax *Copy = Arena.make(*Member);
    Copy->IsGenerated = true;
    Copy->Where = {};
    Copy->Flags.Access = java::Visibility::Public;
    Copy->Flags.Abstract = Class.Kind == java::ClassSyntax::Interface;
    Member = Copy;
  }
  for (const java::ClassSyntax *&Inner : Marked.Nested)
    Inner = &markGenerated(*Inner, Arena);
  return Marked;
}

void Weaver::declarePredefined() {
  std::string State = Options.StateClass;
  // The class had another name before JastAdd 2.2.3.
  if (any_of(Spec.InterType, [&](const InterTypeDecl &Decl) {
        return Decl.Host == Options.ASTNodeClass + "$State";
      }))
    State = Options.ASTNodeClass + "$State";
  std::string Text;
  for (StringRef Rest = Predefined; !Rest.empty();) {
    if (Rest.consume_front("#Node"))
      Text += Options.ASTNodeClass;
    else if (Rest.consume_front("#List"))
      Text += Options.ListClass;
    else if (Rest.consume_front("#Opt"))
      Text += Options.OptClass;
    else if (Rest.consume_front("#Base"))
      Text += Options.ASTNodeSuperclass.empty() ? "beaver.Symbol"
                                                : Options.ASTNodeSuperclass;
    else if (Rest.consume_front("#Regular"))
      Text += Options.Rewrites == JastAddOptions::CircularNTA
                  ? ""
                  : "doFullTraversal(); treeCopyNoTransform();";
    else if (Rest.consume_front("#State"))
      Text += State;
    else {
      Text += Rest.front();
      Rest = Rest.drop_front();
    }
  }
  std::vector<java::Token> Tokens;
  java::scan(Arena.save(Text), Tokens);
  java::Parser Parser(Tokens, Arena.newFile(), Arena);
  auto Next = [&]() -> const java::ClassSyntax & {
    return markGenerated(*Parser.parseClass({}), Arena);
  };
  WovenClass &Root = declare(Next(), {});
  WovenClass &List = declare(Next(), {});
  WovenClass &Opt = declare(Next(), {});
  Out.State = &declare(Next(), {});
  CopyMethods = &Next();
  if (Parser.Error)
    error({}, "the names of JastAdd's own classes must be Java identifiers");
  Root.IsNode = List.IsNode = Opt.IsNode = true;
  List.Super = Opt.Super = &Root;
  for (WovenClass *C : {&Root, &List})
    for (WovenMember *Member : C->Members)
      if (Member->Kind == java::MemberSyntax::Method)
        Member->Does = accessOf(Member->Name);
  Out.ASTNode = &Root;
  Out.List = &List;
  Out.Opt = &Opt;
}

/// Adds \p Member, unless the user has written one in its place.
void Weaver::addGenerated(WovenClass &C, const WovenMember &Member) {
  if (any_of(named(C, Member.Name), [&](const WovenMember *Own) {
        return Own->Kind == Member.Kind && haveSameSignature(*Own, Member);
      }))
    return;
  WovenMember &Added = add(C, Member);
  Added.IsGenerated = true;
  Added.Flags.Access = java::Visibility::Public;
}

void Weaver::addAccessors(WovenClass &C, const Component &Part) {
  const TypeName *Self = Arena.simpleType(C.Syntax->Name);
  const TypeName *Int = Arena.simpleType("int");
  const TypeName *Item = Part.Type ? Part.Type : Arena.simpleType("String");
  static constexpr StringRef SymbolPath[] = {"beaver", "Symbol"};
  const TypeName *Symbol = Arena.make(TypeName{SymbolPath, {}});
  StringRef Getter = Arena.save(getterOf(Part));
  auto Add = [&](const Twine &Name, Access Does, const TypeName *Result,
                 ArrayRef<const TypeName *> Types = {}) {
    WovenMember Member;
    Member.Name = Arena.save(Name);
    Member.Does = Does;
    Member.Type = Result;
    Member.Child = Getter;
    SmallVector<const Code *, 2> Parameters;
    for (const TypeName *Type : Types)
      Parameters.push_back(Arena.makeCode(Code::Local, {}, {}, Type));
    Member.Parameters = Arena.copy(Parameters);
    // An attribute computes such a child. If there is none, the specification
    // is unfinished, and the getter only serves to give calls a type.
    if (!Part.Nonterminal || Member.Name != Getter || !findAttribute(C, Member))
      addGenerated(C, Member);
  };
  StringRef Name = Part.Name;
  if (Part.Kind == Component::Token) {
    Add(Getter, Access::None, Item);
    Add("set" + Name, Access::None, Self, Item);
    if (Item->Path.back() == "String")
      Add("set" + Name, Access::None, Self, Symbol);
    std::string Field = "token" + join(Item->Path, "_") + "_" + Name.str();
    for (auto [FieldName, Type] : {std::pair(Field, Item),
                                   {(Name + "start").str(), Int},
                                   {(Name + "end").str(), Int}}) {
      WovenMember Member;
      Member.Kind = java::MemberSyntax::Field;
      Member.Name = Arena.save(FieldName);
      Member.Type = Type;
      addGenerated(C, Member);
    }
    return;
  }
  if (Part.Kind == Component::Single) {
    Add(Getter, Access::Child, Item);
    Add(Getter + "NoTransform", Access::Unrewritten, Item);
    Add("set" + Name, Access::SetChild, Self, Item);
    return;
  }
  bool IsList = Part.Kind == Component::List;
  const TypeName *Holder = Arena.make(TypeName{
      Arena.copy(ArrayRef((IsList ? Out.List : Out.Opt)->Syntax->Name)),
      Arena.copy(ArrayRef(Item))});
  Add(Getter, Access::Child, Holder);
  Add(Getter + "NoTransform", Access::Unrewritten, Holder);
  Add("s" + Getter.drop_front(), Access::SetChild, Self, Holder);
  Add("has" + Name, Access::ElementCount, Arena.simpleType("boolean"));
  if (!IsList) {
    Add("get" + Name, Access::Element, Item);
    Add("set" + Name, Access::SetChild, Self, Item);
    return;
  }
  Add("get" + Name, Access::Element, Item, Int);
  Add("get" + Name + "NoTransform", Access::Unrewritten, Item, Int);
  Add("get" + Name + "s", Access::ListAlias, Holder);
  Add("get" + Name + "sNoTransform", Access::Unrewritten, Holder);
  Add("getNum" + Name, Access::ElementCount, Int);
  Add("getNum" + Name + "NoTransform", Access::Unrewritten, Int);
  Add("add" + Name, Access::SetChild, Self, Item);
  Add("add" + Name + "NoTransform", Access::SetChild, Self, Item);
  Add("set" + Name, Access::SetChild, Self, {Item, Int});
}

/// Each class gets these anew, so they override a superclass's refinements.
void Weaver::addGeneratedMembers(WovenClass &C) {
  // The user's member stands in place of one that only some options bring.
  for (WovenMember *Member : C.Members)
    if (Member->IsGenerated)
      Member->IsHidden = any_of(named(C, Member->Name), [&](WovenMember *Own) {
        return !Own->IsGenerated && Own->Kind == Member->Kind &&
               haveSameSignature(*Own, *Member);
      });
  for (const Component *Part : C.Components)
    addAccessors(C, *Part);
  for (size_t I = 0, End = C.Members.size(); I < End; ++I)
    if (const WovenMember &Of = *C.Members[I];
        Of.Role == WovenMember::Declaration &&
        (Of.Source->Lazy || Of.Source->Nonterminal) && Of.Parameters.empty()) {
      WovenMember Reset;
      Reset.Name = Arena.save(Of.Name + "_reset");
      Reset.Type = Arena.simpleType("void");
      addGenerated(C, Reset);
    }
  TypeName Self = *Arena.simpleType(C.Syntax->Name);
  if (C.Syntax->IsGenerated)
    Self.Arguments = Arena.copy(ArrayRef(Arena.simpleType("T")));
  for (const java::MemberSyntax *Template : CopyMethods->Members) {
    if (Template->Name == "copy" && C.Syntax->Flags.Abstract)
      continue;
    WovenMember Member;
    static_cast<java::MemberSyntax &>(Member) = *Template;
    Member.Type = Arena.make(Self);
    Member.Does = Access::Copy;
    addGenerated(C, Member);
  }
}

} // namespace ag::jastadd
