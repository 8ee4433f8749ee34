package ag.runner;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Random;

/** Values for tokens and arguments. There are few of each type, so that names often meet. */
final class Values {
  private Values() {}

  /** A value that is no node; null for a type that it knows nothing of. */
  static Object pick(Class<?> type, Random random) {
    int n = random.nextInt(3);
    if (type.isAssignableFrom(String.class)) {
      return String.valueOf((char) ('a' + n));
    }
    if (type == int.class || type == Integer.class) {
      return n;
    }
    if (type == boolean.class || type == Boolean.class) {
      return random.nextBoolean();
    }
    if (type.isPrimitive()) {
      return Array.get(Array.newInstance(type, 1), 0);
    }
    if (type.isEnum() && type.getEnumConstants().length > 0) {
      return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
    }
    for (Object empty : new Object[] {new ArrayList<>(), new HashSet<>(), new HashMap<>()}) {
      if (type.isInstance(empty)) {
        return empty;
      }
    }
    return null;
  }

  /** A Java expression for a value that {@link #pick} gave. */
  static String spell(Object value) {
    if (value instanceof String) {
      return "\"" + value + "\"";
    }
    if (value instanceof Enum) {
      Enum<?> constant = (Enum<?>) value;
      return constant.getDeclaringClass().getCanonicalName() + "." + constant.name();
    }
    if (value == null || value instanceof Integer || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof Character) {
      return "'\\0'";
    }
    if (value instanceof Number) {
      return "(" + value.getClass().getSimpleName().toLowerCase(java.util.Locale.ROOT) + ") 0";
    }
    return "new " + value.getClass().getName() + "<>()";
  }
}
