package ag.reproduce;

import ag.runner.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;

/** A watched method that is running. The probe uses each of these over and over. */
final class Call {
  private static final int MOST_RESULTS = 8;

  Object node;
  int site;
  /** Null if there are none. */
  private Object[] arguments;
  /** The last objects that watched methods have returned to this one, and those methods. */
  private final Object[] results = new Object[MOST_RESULTS];
  private final int[] sources = new int[MOST_RESULTS];
  private int numResults;

  void start(Object receiver, int method, Object[] values) {
    node = receiver;
    site = method;
    arguments = values;
    numResults = 0;
  }

  void receive(Object result, int source) {
    results[numResults % MOST_RESULTS] = result;
    sources[numResults++ % MOST_RESULTS] = source;
  }

  /** The site that has lately given this call {@code object}, or a collection of it; or -1. */
  int sourceOf(Object object) {
    for (int i = numResults - 1; i >= Math.max(0, numResults - MOST_RESULTS); i--) {
      Object result = results[i % MOST_RESULTS];
      Object[] parts = partsOf(result);
      if (result == object
          || parts != null && Arrays.stream(parts).anyMatch(each -> each == object)) {
        return sources[i % MOST_RESULTS];
      }
    }
    return -1;
  }

  /** Whether this is the same instance, with arguments that nothing tells from the other's. */
  boolean repeats(Call other) {
    return node == other.node && site == other.site && areAlike(arguments, other.arguments, 3);
  }

  /** This runs no code of the user's, as equals() might. */
  private static boolean areAlike(Object first, Object second, int levels) {
    if (first == second || first == null || second == null) {
      return first == second;
    }
    if (Values.isImmutable(first)) {
      return first.equals(second);
    }
    Object[] these = partsOf(first);
    Object[] those = partsOf(second);
    if (levels == 0 || these == null || those == null || these.length != those.length) {
      return false;
    }
    for (int i = 0; i < these.length; i++) {
      if (!areAlike(these[i], those[i], levels - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Null unless this is an array or one of Java's plain collections. */
  private static Object[] partsOf(Object whole) {
    if (whole instanceof Object[]) {
      return (Object[]) whole;
    }
    String type = whole.getClass().getName();
    // A view may be one of the user's own collection, or may no longer be valid.
    if (!type.startsWith("java.util.") || type.matches(".*(Unmodifiable|Sub|Abstract).*")) {
      return null;
    }
    if (whole instanceof Map) {
      Map<?, ?> map = (Map<?, ?>) whole;
      return Arrays.asList(map.keySet().toArray(), map.values().toArray()).toArray();
    }
    return whole instanceof Collection ? ((Collection<?>) whole).toArray() : null;
  }
}
