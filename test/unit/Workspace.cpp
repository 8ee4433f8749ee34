//===- Workspace.cpp - Files in memory, for sessions ----------------------===//

#include "Workspace.h"

using namespace ag;
using llvm::vfs::InMemoryFileSystem;

llvm::IntrusiveRefCntPtr<InMemoryFileSystem>
test::makeFiles(const FileTexts &Files) {
  auto FS = llvm::makeIntrusiveRefCnt<InMemoryFileSystem>();
  FS->setCurrentWorkingDirectory("/project");
  for (const auto &[Path, Text] : Files)
    FS->addFile(Path, 0, llvm::MemoryBuffer::getMemBufferCopy(Text));
  return FS;
}

SessionOptions test::checkOf(StringRef Input) {
  SessionOptions Options;
  Options.Inputs = {Input.str()};
  Options.Passes = {"circularity"};
  return Options;
}

std::string test::printed(const SessionResult &Result) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  const Report &Out = Result.getReport();
  Out.printDiagnostics(OS, Result.getSources());
  if (Out.getFormat() != ReportFormat::Text)
    Out.printDocument(OS, Result.getSources());
  OS << Out.getText() << Result.getEmitted();
  return Text;
}

std::map<std::string, test::Sample> test::getSamples() {
  std::map<std::string, Sample> Samples;
  auto Add = [&](const char *Name, StringRef Input,
                 FileTexts Files) -> SessionOptions & {
    return (Samples[Name] = {checkOf(Input), std::move(Files)}).Options;
  };

  SessionOptions &Native =
      Add("ag", "main.ag",
          {{"main.ag", R"(include "box.ag";
Page : Sheet(b:Box) { b.room = b.width; }
     | Poster(b:Box) { b.room = b.width; };
)"},
           {"main.ag.accepted", "Page.Poster: b.room reads b.width\n"},
           {"lib/box.ag", R"(Box { inh room; syn width; };
Box : Stretch() { $$.width = $$.room; }
    | Pad(b:Box) { b.room = $$.room; $$.width = b.width; };
)"}});
  Native.IncludeDirs = {"lib"};
  Native.Passes = {"circularity",       "snc",
                   "classify",          "left-recursion",
                   "circularity-stats", "print-snc"};
  Native.Emit = EmitFormat::Dot;

  // A read and a call that are new.
  Add("new read", "g.ag",
      {{"g.ag", R"(X { inh a, b; syn x, y; };
S : Top(X) { X.a = X.y; X.b = X.x; };
X : Both() { $$.x = $$.a; $$.y = $$.b; } | Half() { $$.x = $$.a; $$.y = 0; };
)"},
       {"g.ag.accepted", "ag-accepted-cycles 2\nS.Top: X.a reads X.y\n"}});
  Add("new call", "spec",
      {{"spec/cycles.accepted", "ag-accepted-cycles 2\nBox.size: "
                                "circular\nBox.size() calls *.size()\n"},
       {"spec/g.ast", "Box ::= <Next:Box>;\n"},
       {"spec/g.jrag",
        "aspect A { syn int Box.size() = size() + getNext().size() + far();"
        "  int Box.far() { return getNext().getNext().size(); } }"}});

  Add("json", "g.json", {{"g.json", R"({"format": "ag-grammar", "version": 1,
"nonterminals": [{"name": "S", "syn": ["v"]}],
"productions": [{"name": "P", "lhs": "S",
  "rules": [{"target": "lhs.v", "deps": ["lhs.v"]}]}]})"}})
      .Format = ReportFormat::JSON;

  Add("uuagc", "src/Main.ag",
      {{"src/Main.ag", R"(INCLUDE "Box"
DATA Page | Sheet box : Box
SEM Page | Sheet box.room = @box.width
)"},
       {"src/Box.ag", R"(DATA Box | Stretch
ATTR Box [ room : Int | | width : Int ]
SEM Box | Stretch lhs.width = @lhs.room
)"}}).Format = ReportFormat::SARIF;

  SessionOptions &Yacc = Add(
      "yacc", "sum.y", {{"sum.y", "%token N\n%%\nsum : sum '+' N | N ;\n"}});
  Yacc.Passes = {"classify", "left-recursion"};
  Yacc.Emit = EmitFormat::Visits;

  Add("antlr", "Top.g4",
      {{"Top.g4", "grammar Top;\nimport Part;\na : b 'x' | 'y' ;\n"},
       {"Part.g4", "parser grammar Part;\nb : a ;\n"}})
      .Passes = {"left-recursion"};

  Add("jastadd", "spec",
      {{"spec/cycles.accepted", "Box.depth: possible\n"},
       {"spec/Page.ast", "Page ::= Box;\nBox ::= <Original:Box>;\n"},
       {"spec/aspects/Layout.jrag", R"(aspect Layout {
  inh int Box.room();
  eq Page.getBox().room() = getBox().width();
  syn int Box.width() = room();
  syn int Box.lines() = getOriginal().lines();
  syn int Box.depth() = getOriginal().depth();
  syn int Box.margin() = 1;
})"}}).Why = {"lines"};
  return Samples;
}
