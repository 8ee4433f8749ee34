//===- MemoryFiles.cpp - A project that lies in memory --------------------===//

#include "MemoryFiles.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace ag;
using namespace ag::test;
using llvm::vfs::InMemoryFileSystem;
using Layer = llvm::IntrusiveRefCntPtr<InMemoryFileSystem>;

static constexpr StringLiteral Grammars = R"(
//--- page.ag
Box { inh int room; syn int width; };
Page : Sheet(box:Box) { box.room = box.width; };
Box : Word() { $$.width = 1; }
    | Wrap(in:Box) { in.room = $$.room; $$.width = $$.room + in.width; };
//--- src/Main.ag
INCLUDE "Tree.ag"
ATTR Tree [ depth : Int | | size : Int ]
SEM Tree | Node kid.depth = @kid.size
         | Leaf lhs.size = @lhs.depth
//--- src/Tree.ag
DATA Tree | Node kid : Tree | Leaf
//--- spec/a.ast
Top ::= Ref*; Ref ::= <To:Ref>;
//--- spec/a.jrag
aspect A {
  syn int Ref.hops() = getTo().hops() + Util.one();
  syn int Top.a() = b();
  syn int Top.b() = a();
}
//--- spec/Util.java
class Util { static int one() { return 1; } }
//--- sum.y
%union { int n; }
%token <n> NUM
%type <n> sum
%%
top : sum { show($1); } ;
sum : NUM | '+' NUM { show($2); } ;
)";

static Layer makeLayer() {
  Layer New(new InMemoryFileSystem);
  New->setCurrentWorkingDirectory("/p");
  return New;
}

static void addFile(InMemoryFileSystem &Files, StringRef Path, StringRef Text) {
  // LLVM asserts that a file has a name. A disk would refuse the others too.
  if (!Path.empty() && Path.size() < 256 && !Path.ends_with("/") &&
      !Path.ends_with(".") && !Path.contains('\0'))
    Files.addFile(Path, 0, llvm::MemoryBuffer::getMemBufferCopy(Text));
}

static Layer split(StringRef Input) {
  constexpr StringLiteral Mark = "\n//--- ";
  Layer New = makeLayer();
  for (StringRef Rest = Input.split(Mark.drop_front()).second; !Rest.empty();) {
    size_t End = Rest.find(Mark);
    auto [Path, Text] = Rest.substr(0, End).split('\n');
    addFile(*New, Path, (Text + "\n").str());
    Rest = Rest.substr(End).substr(Mark.size());
  }
  return New;
}

MemoryFiles::MemoryFiles() : OverlayFileSystem(split(Grammars)) {}

void MemoryFiles::write(StringRef Path, StringRef Text) {
  Layer New = makeLayer();
  addFile(*New, Path, Text);
  pushOverlay(New);
}

void MemoryFiles::writeAll(StringRef Input) { pushOverlay(split(Input)); }
