package ag.runner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Values for tokens and arguments. There are few of each type, so that names often meet. */
public final class Values {
  /** Three names and three numbers. */
  public static final Values FEW = new Values(Arrays.asList("a", "b", "c"), Arrays.asList(0, 1, 2));

  private final List<String> names;
  private final List<Integer> numbers;

  /** Neither list may be empty. */
  public Values(List<String> names, List<Integer> numbers) {
    this.names = names;
    this.numbers = numbers;
  }

  /** A value that is no node; null for a type that it knows nothing of. */
  public Object pick(Class<?> type, Random random) {
    if (type.isAssignableFrom(String.class)) {
      return names.get(random.nextInt(names.size()));
    }
    if (type == boolean.class || type == Boolean.class) {
      return random.nextBoolean();
    }
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      return constants.length == 0 ? null : constants[random.nextInt(constants.length)];
    }
    int n = numbers.get(random.nextInt(numbers.size()));
    Object[] others = {n, (long) n, (double) n, (float) n, (short) n, (byte) n,
      (char) ('a' + Math.floorMod(n, 26)), new ArrayList<>(), new HashSet<>(), new HashMap<>(),
      new LinkedList<>(), new StringBuilder()};
    for (Object each : others) {
      if (type.isInstance(each) || type.getName().equals(primitiveName(each))) {
        return each;
      }
    }
    return null;
  }

  private static String primitiveName(Object boxed) {
    return boxed instanceof Integer ? "int" : boxed instanceof Character ? "char"
        : boxed instanceof Number ? boxed.getClass().getSimpleName().toLowerCase(Locale.ROOT) : "";
  }

  /** What {@link #pick} gave, for the classes of {@code loader}, and as yet unchanged. */
  static Object renew(Object value, ClassLoader loader) throws ReflectiveOperationException {
    if (value instanceof Enum) {
      Enum<?> constant = (Enum<?>) value;
      return Twin.of(constant.getDeclaringClass(), loader).getEnumConstants()[constant.ordinal()];
    }
    return value == null || isImmutable(value) ? value
        : value.getClass().getConstructor().newInstance();
  }

  /** Whether this is a string or a boxed primitive, whose equals() runs no code of the user's. */
  public static boolean isImmutable(Object value) {
    return value instanceof String || value instanceof Boolean || value instanceof Character
        || value instanceof Number && value.getClass().getClassLoader() == null;
  }

  /** A Java expression for a string, or for a value that {@link #pick} gave. */
  public static String spell(Object value) {
    if (value instanceof String) {
      StringBuilder quoted = new StringBuilder("\"");
      for (char c : ((String) value).toCharArray()) {
        quoted.append(c == '\n' ? "\\n" : c == '"' || c == '\\' ? "\\" + c
            : c < ' ' ? String.format("\\%03o", (int) c)
            : c > '~' ? String.format("\\u%04x", (int) c) : c);
      }
      return quoted.append('"').toString();
    }
    if (value instanceof Enum) {
      Enum<?> constant = (Enum<?>) value;
      return constant.getDeclaringClass().getCanonicalName() + "." + constant.name();
    }
    if (value == null || value instanceof Integer || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof Character) {
      return "'" + value + "'";
    }
    if (value instanceof Number) {
      return "(" + primitiveName(value) + ") " + value;
    }
    return "new " + value.getClass().getName() + (value instanceof StringBuilder ? "()" : "<>()");
  }
}
