package ag.reproduce;

import java.io.Serializable;
import java.util.TreeMap;
import java.util.TreeSet;

/** What trials have done, apart from finding cycles. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  /** The trials that had a tree. */
  int trees;
  long evaluations;
  /** How often evaluations ended in each other way. */
  final TreeMap<String, Long> failures = new TreeMap<>();
  /** The attributes that have used up the memory. */
  final TreeSet<Integer> ruinous = new TreeSet<>();
  /** The first reason why there was no tree, and the first class that could not be linked. */
  String noTree = "";
  String unlinked = "";

  void noteFailure(Throwable thrown) {
    if (thrown instanceof LinkageError && unlinked.isEmpty()) {
      unlinked = explain(thrown);
    }
    String name = thrown instanceof Probe.Stop ? thrown.getMessage()
        : thrown instanceof StackOverflowError ? Probe.TOO_DEEP.getMessage()
        : thrown.getClass().getName().replaceFirst("^java\\.lang\\.", "");
    failures.merge(name, 1L, Long::sum);
  }

  /** The first line of what an exception says. */
  static String explain(Throwable thrown) {
    if (thrown instanceof Probe.Stop) {
      return thrown.getMessage();
    }
    if (thrown instanceof NoClassDefFoundError
        && thrown.getCause() instanceof ClassNotFoundException) {
      return "the class '" + thrown.getCause().getMessage() + "' is not on the class path";
    }
    boolean isWrapper = thrown instanceof ExceptionInInitializerError && thrown.getCause() != null;
    return String.valueOf(isWrapper ? thrown.getCause() : thrown).split("\\R", 2)[0];
  }

  void add(Tally other) {
    trees += other.trees;
    evaluations += other.evaluations;
    other.failures.forEach((name, count) -> failures.merge(name, count, Long::sum));
    ruinous.addAll(other.ruinous);
    noTree = noTree.isEmpty() ? other.noTree : noTree;
    unlinked = unlinked.isEmpty() ? other.unlinked : unlinked;
  }
}
