package ag.runner;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes maps, collections, numbers, booleans, enums and strings as JSON. */
public final class Json {
  private Json() {}

  /** Maps are written in the order of their keys. */
  public static String write(Object value) {
    if (value instanceof Map) {
      return new TreeMap<Object, Object>((Map<?, ?>) value).entrySet().stream()
          .map(entry -> write(entry.getKey()) + ": " + write(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}\n"));
    }
    if (value instanceof Collection) {
      return ((Collection<?>) value).stream().map(Json::write)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    String text = value.toString();
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : (value instanceof Enum ? text.toLowerCase(Locale.ROOT) : text).toCharArray()) {
      if (c < ' ') {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
