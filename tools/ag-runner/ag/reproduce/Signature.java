package ag.reproduce;

import java.io.Serializable;
import java.util.Collections;
import java.util.TreeSet;

/** What tells one cycle from another; or the sum of that for the cycles that are known. */
final class Signature implements Serializable {
  private static final long serialVersionUID = 1;
  /** In a knot, longer cycles of known attributes come in endless variety. */
  private static final int SHORT = 2;

  final TreeSet<Integer> attributes = new TreeSet<>();
  /** Each with its class, and the reference that led to it. */
  final TreeSet<String> equations = new TreeSet<>();

  void add(Signature other) {
    attributes.addAll(other.attributes);
    equations.addAll(other.equations);
  }

  /** Whether this cycle has a new attribute, or is short and has a new equation. */
  boolean addsTo(Signature known) {
    return !known.attributes.containsAll(attributes)
        || attributes.size() <= SHORT && !known.equations.containsAll(equations);
  }

  /** One of the things that this cycle adds, which shrinking must keep. */
  Signature keyAgainst(Signature known) {
    Signature key = new Signature();
    attributes.stream().filter(each -> !known.attributes.contains(each)).limit(1)
        .forEach(key.attributes::add);
    if (key.attributes.isEmpty()) {
      equations.stream().filter(each -> !known.equations.contains(each)).limit(1)
          .forEach(key.equations::add);
    }
    return key;
  }

  boolean includes(Signature other) {
    return attributes.containsAll(other.attributes) && equations.containsAll(other.equations);
  }

  boolean overlaps(Signature other) {
    return !Collections.disjoint(attributes, other.attributes);
  }
}
