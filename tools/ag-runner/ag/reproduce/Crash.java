package ag.reproduce;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** A cycle on a shrunk input, on which the classes as they are have been seen to fail. */
final class Crash implements Serializable {
  private static final long serialVersionUID = 1;

  final Signature signature;
  /** What ag-opt is told. */
  final HashMap<String, Object> json = new HashMap<>();
  /** The package of the generated classes, with its dot. */
  private final String prefix;
  /** The Java that runs into the cycle. */
  private final ArrayList<String> statements;

  Crash(Signature signature, String prefix, List<String> statements) {
    this.signature = signature;
    this.prefix = prefix;
    this.statements = new ArrayList<>(statements);
  }

  /** A class that needs no test framework, and fails for as long as the cycle is there. */
  String spellTest(String name, String attribute) {
    return (prefix.isEmpty() ? "" : "import " + prefix + "*;\n\n")
        + "/** Fails as long as " + attribute + " depends on itself. Written by ag-opt. */\n"
        + "public class " + name + " {\n"
        + "  @SuppressWarnings({\"rawtypes\", \"unchecked\"})\n"
        + "  public static void main(String[] arguments) throws Exception {\n    "
        + String.join("\n    ", statements) + "\n  }\n}\n";
  }
}
