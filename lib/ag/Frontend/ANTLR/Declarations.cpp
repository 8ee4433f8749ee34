//===- Declarations.cpp - What a rule declares in brackets ----------------===//

#include "ag/Frontend/ANTLR/Attributes.h"

using namespace ag;
using namespace ag::actions;
using namespace ag::g4;

bool Declaration::isNumber() const {
  return isOneOf(Type, {"int", "long", "short", "byte", "float", "double",
                        "unsigned", "size_t", "decimal", "int64", "float64"});
}

bool Declaration::startsSet() const {
  // A flag is false until it is raised, and C++ constructs its own classes.
  return Form == Parameter || HasInitializer ||
         isOneOf(Type, {"bool", "boolean", "Bool"}) ||
         (Type.contains("::") && !Type.ends_with("*") &&
          !Type.split('<').first.ends_with("_ptr"));
}

std::vector<Declaration> g4::readDeclarations(StringRef Text,
                                              Declaration::Kind Form) {
  std::vector<Declaration> Result;
  HostCode Code(Text);
  auto Add = [&](Span Part) {
    unsigned End = Code.find(Part, {"="});
    unsigned Colon = Code.find({Part.Begin, End}, {":"}), Name = None;
    for (unsigned I = Part.Begin; I < Colon; I = Code.skip(I))
      if (Code.isWord(I))
        Name = I;
    if (Name == None)
      return;
    Span Type = Colon == End ? Span{Part.Begin, Name} : Span{Colon + 1, End};
    // As in "int a[]".
    bool IsArray = Code[Name + 1] == "[";
    Result.push_back({Form, Code[Name],
                      IsArray ? "" : textOf(Code.rangeOf(Type)),
                      End != Part.End});
  };
  unsigned Begin = 0;
  for (unsigned I = 0, Angles = 0; I < Code.size(); I = Code.skip(I)) {
    if (Code[I] == "<")
      ++Angles;
    else if (Code[I] == ">" && Angles)
      --Angles;
    else if (Code[I] == "," && !Angles)
      Add({std::exchange(Begin, I + 1), I});
  }
  Add({Begin, Code.size()});
  return Result;
}
