package ag.reproduce;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What ag-opt knows and asks for. lib/ag/Reproduce/Plan.cpp writes it, and says how. */
final class Plan implements Serializable {
  private static final long serialVersionUID = 1;

  /** An attribute as the specification declares it. Its number is its place in the plan. */
  static final class Declaration implements Serializable {
    private static final long serialVersionUID = 1;

    final String host;
    final String name;
    /** Simple names, without type arguments. */
    final ArrayList<String> parameters;
    final boolean isSuspect;
    final boolean isCircular;

    Declaration(List<String> fields) {
      host = fields.get(0);
      name = fields.get(1);
      isSuspect = fields.get(2).equals("1");
      isCircular = fields.get(3).equals("1");
      parameters = new ArrayList<>(fields.subList(4, fields.size()));
    }

    @Override
    public String toString() {
      return "'" + host + "." + name + "(" + String.join(", ", parameters) + ")'";
    }
  }

  /** A cycle that ag-opt suspects. */
  static final class Finding implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<Integer> attributes = new ArrayList<>();
    /** The classes on its example. */
    final ArrayList<String> classes = new ArrayList<>();
    boolean passesRewrite;
  }

  String classPath;
  /** Both empty if trees are to be drawn. */
  String samples;
  String loader;
  long seed;
  int trials;
  int timeoutSeconds;
  /** The concrete classes of the abstract grammar. */
  final ArrayList<String> classes = new ArrayList<>();
  final ArrayList<Declaration> declarations = new ArrayList<>();
  /** The most likely first. */
  final ArrayList<Finding> findings = new ArrayList<>();
  /** The getters of tokens that may lead round in a loop, such as "Item.getNext". */
  final ArrayList<String> loopingTokens = new ArrayList<>();
  /** Each has the number of an assumption, a class, its child, and the classes that this holds. */
  final ArrayList<List<String>> holdsOnly = new ArrayList<>();

  Plan(InputStream in) throws IOException {
    for (List<String> record = readRecord(in); !record.isEmpty(); record = readRecord(in)) {
      add(record.get(0), new ArrayList<>(record.subList(1, record.size())));
    }
  }

  private static List<String> readRecord(InputStream in) throws IOException {
    Bytes text = new Bytes();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the plan is cut short");
      }
      text.u1(next);
    }
    return text.size() == 0 ? new ArrayList<>()
        : Arrays.asList(new String(text.done(), StandardCharsets.UTF_8).split("\u001f", -1));
  }

  private void add(String kind, List<String> fields) throws IOException {
    Finding last = findings.isEmpty() ? null : findings.get(findings.size() - 1);
    switch (kind) {
      case "options":
        classPath = fields.get(0);
        samples = fields.get(1);
        loader = fields.get(2);
        seed = Long.parseUnsignedLong(fields.get(3));
        trials = Integer.parseInt(fields.get(4));
        timeoutSeconds = Integer.parseInt(fields.get(5));
        break;
      case "classes":
        classes.addAll(fields);
        break;
      case "attribute":
        declarations.add(new Declaration(fields));
        break;
      case "finding":
        findings.add(new Finding());
        fields.forEach(id -> findings.get(findings.size() - 1).attributes.add(Integer.valueOf(id)));
        break;
      case "example":
        last.passesRewrite = fields.get(0).equals("1");
        last.classes.addAll(fields.subList(1, fields.size()));
        break;
      case "looping":
        loopingTokens.addAll(fields);
        break;
      case "holds":
        holdsOnly.add(fields);
        break;
      default:
        throw new IOException("the plan is for another version of the runner");
    }
  }
}
