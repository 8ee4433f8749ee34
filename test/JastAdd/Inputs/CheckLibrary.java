import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the files that describe Java's library with the JDK that runs this. */
public final class CheckLibrary {
  private static final Pattern CLASS = Pattern.compile(
      "package ([\\w.]+);|((?:(?:@\\w+|final)\\s+)*)(class|interface) (\\w+)([^{]*)\\{");
  private static final Pattern METHOD = Pattern.compile("(static )?(?:(\\S+) )?(\\w+)\\((.*)\\)");

  private record Described(Class<?> real, String flags, String kind, String header, String body,
      Path file) {
  }

  private final Map<String, Class<?>> byName = new LinkedHashMap<>();
  private final Map<Class<?>, Described> described = new LinkedHashMap<>();
  private final Map<Class<?>, Set<Class<?>>> supertypes = new LinkedHashMap<>();
  private final Map<Class<?>, List<Executable>> listed = new LinkedHashMap<>();
  private final Map<Path, Set<String>> overridable = new LinkedHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();

  public static void main(String[] files) throws Exception {
    CheckLibrary check = new CheckLibrary();
    for (String file : files) {
      check.read(Path.of(file));
    }
    for (Described type : check.described.values()) {
      check.checkHeader(type);
      check.checkMembers(type);
    }
    for (Described type : check.described.values()) {
      check.checkSupertypes(type);
      check.checkOverloads(type);
      check.checkOverridable(type);
    }
    check.faults.forEach(System.out::println);
    System.out.println(check.described.size() + " classes, "
        + check.listed.values().stream().mapToInt(List::size).sum() + " methods, "
        + check.faults.size() + " faults");
    System.exit(check.faults.isEmpty() ? 0 : 1);
  }

  private void require(boolean holds, Described type, String fault) {
    if (!holds) {
      faults.add(type.real.getSimpleName() + ": " + fault);
    }
  }

  private static List<String> words(String text) {
    return Pattern.compile("[\\w.]+").matcher(text).results().map(r -> r.group()).toList();
  }

  private Class<?> load(String name) {
    try {
      return Class.forName(name, false, null);
    } catch (ClassNotFoundException e) {
      faults.add(name + ": no such class");
      return null;
    }
  }

  private void read(Path file) throws Exception {
    String text = Files.readString(file).replaceAll("//.*", "");
    int end = text.indexOf(")java\"");
    if (end < 0) {
      for (String entry : text.split("},")) {
        List<String> names = words(entry);
        for (int i = 1; i < names.size(); i++) {
          byName.put(names.get(i), load(names.get(0) + "." + names.get(i)));
        }
      }
      return;
    }
    overridable.put(file, new TreeSet<>(words(text.substring(end + ")java".length()))));
    readClasses(text.substring(0, end), "", file);
  }

  /** Returns what is left of the text without the classes in it. */
  private String readClasses(String text, String prefix, Path file) {
    StringBuilder rest = new StringBuilder();
    int at = 0;
    for (Matcher found = CLASS.matcher(text); found.find(at);) {
      rest.append(text, at, found.start());
      at = found.end();
      if (found.group(1) != null) {
        prefix = found.group(1) + ".";
        continue;
      }
      for (int depth = 1; depth > 0; at++) {
        depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      }
      String name = prefix + found.group(4);
      Class<?> real = prefix.startsWith("java.") ? load(name) : null;
      if (real != null) {
        String body = readClasses(text.substring(found.end(), at - 1), name + "$", file);
        byName.put(found.group(4), real);
        described.put(real,
            new Described(real, found.group(2), found.group(3), found.group(5), body, file));
      }
    }
    return rest + text.substring(at);
  }

  private static String erase(String text) {
    String fewer = text.replaceAll("<[^<>]*>", "");
    return fewer.equals(text) ? text.replaceAll("\\s+", " ").trim() : erase(fewer);
  }

  private void checkHeader(Described type) {
    require(type.real.isInterface() == type.kind.equals("interface"), type, "is no " + type.kind);
    require(Modifier.isFinal(type.real.getModifiers()) || !type.flags.contains("final"), type,
        "is not final");
    String variables = type.header.startsWith("<") ? type.header.substring(1) : ">";
    variables = erase(variables).split(">", -1)[0];
    require(type.real.getTypeParameters().length
        == (variables.isEmpty() ? 0 : variables.split(",").length), type, "other type parameters");
    Set<Class<?>> direct = new LinkedHashSet<>();
    for (String name : words(erase(type.header).replaceAll("extends|implements", ""))) {
      require(byName.containsKey(name), type, name + " is not described");
      direct.add(byName.getOrDefault(name, Object.class));
    }
    supertypes.put(type.real, direct);
  }

  private Set<Class<?>> ancestors(Class<?> type) {
    Set<Class<?>> all = new LinkedHashSet<>(List.of(type));
    for (Class<?> direct : supertypes.getOrDefault(type, Set.of())) {
      all.addAll(ancestors(direct));
    }
    all.add(Object.class);
    return all;
  }

  /** Choosing an overload relies on one class not being another. */
  private void checkSupertypes(Described type) {
    for (Class<?> other : described.keySet()) {
      boolean is = other.isAssignableFrom(type.real);
      require(is == ancestors(type.real).contains(other), type,
          (is ? "is also a " : "is no ") + other.getSimpleName());
    }
    for (Class<?> direct : type.real.getInterfaces()) {
      require(!type.flags.contains("@Complete") || described.containsKey(direct), type,
          "is also a " + direct.getSimpleName());
    }
  }

  private static boolean isVisible(Executable method) {
    return !method.isSynthetic()
        && (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static List<Executable> membersOf(Class<?> type) {
    Set<Executable> all = new LinkedHashSet<>(List.of(type.getDeclaredConstructors()));
    all.addAll(List.of(type.getMethods()));
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.addAll(List.of(each.getDeclaredMethods()));
    }
    return all.stream().filter(CheckLibrary::isVisible).toList();
  }

  private static String nameOf(Executable method) {
    return method instanceof Constructor ? method.getDeclaringClass().getSimpleName()
        : method.getName();
  }

  /** A type variable has one letter, and stands for any class. */
  private static boolean denotes(String written, Class<?> real) {
    return written.length() == 1 ? !real.isPrimitive() && !real.isArray()
        : written.endsWith("[]") ? real.isArray()
            && denotes(written.substring(0, written.length() - 2), real.getComponentType())
        : written.equals(real.getSimpleName());
  }

  private void checkMembers(Described type) {
    listed.put(type.real, new ArrayList<>());
    String body = erase(type.body.replaceAll("@\\w+(\\(\\w\\))?", "").replace("{}", "default;"));
    for (String member : body.split(" ?; ?")) {
      Matcher method = METHOD.matcher(member.replaceAll(" default$", "").replace("( ", "("));
      if (method.matches()) {
        checkMethod(type, method, member.endsWith(" default"));
      } else if (!member.isEmpty()) {
        checkFields(type, member);
      }
    }
  }

  private void checkFields(Described type, String member) {
    List<String> names = words(member.replace("static ", ""));
    for (String name : names.subList(1, names.size())) {
      boolean found = false;
      for (Field field : type.real.getFields()) {
        found |= field.getName().equals(name) && denotes(names.get(0), field.getType())
            && Modifier.isStatic(field.getModifiers()) == member.startsWith("static ");
      }
      require(found, type, "no field " + name);
    }
  }

  private void checkMethod(Described type, Matcher written, boolean hasBody) {
    String[] parameters = written.group(4).isEmpty() ? new String[0]
        : written.group(4).replace("...", "[]").split(", ");
    Executable found = null;
    for (Executable real : membersOf(type.real)) {
      boolean same = nameOf(real).equals(written.group(3))
          && real.getParameterCount() == parameters.length
          && real.isVarArgs() == written.group(4).endsWith("...")
          && Modifier.isStatic(real.getModifiers()) == (written.group(1) != null)
          && (!(real instanceof Method method)
              || written.group(2) != null && denotes(written.group(2), method.getReturnType()));
      for (int i = 0; same && i < parameters.length; i++) {
        same = denotes(parameters[i], real.getParameterTypes()[i]);
      }
      if (same && (found == null || real.getDeclaringClass() == type.real)) {
        found = real;
      }
    }
    require(found != null, type, "no " + written.group());
    if (found != null) {
      listed.get(type.real).add(found);
      // The abstract method of an interface is the one that a lambda implements.
      require(!type.real.isInterface() || ((Method) found).isDefault() == hasBody, type,
          nameOf(found) + (hasBody ? " is no default method" : " is a default method"));
    }
  }

  private boolean isData(Class<?> type) {
    return type.isArray() ? isData(type.getComponentType()) : type.isPrimitive()
        || described.containsKey(type) && described.get(type).flags.contains("@Data");
  }

  private static Class<?> parameterAt(Executable method, int position) {
    Class<?>[] all = method.getParameterTypes();
    return method.isVarArgs() && position + 1 >= all.length
        ? all[all.length - 1].getComponentType() : all[position];
  }

  /** Whether Java could prefer {@code rival}, and hand it an object in another role. */
  private boolean isMistakenFor(Executable rival, Executable known) {
    if (!nameOf(rival).equals(nameOf(known)) || (known.isVarArgs()
        ? rival.getParameterCount() < known.getParameterCount() - 1
        : rival.getParameterCount() != known.getParameterCount())) {
      return false;
    }
    boolean differs = false;
    for (int i = 0; i < rival.getParameterCount(); i++) {
      Class<?> theirs = parameterAt(rival, i);
      Class<?> ours = parameterAt(known, i);
      if (isData(ours) && !isData(theirs)) {
        return false;
      }
      differs |= theirs != ours && !isData(theirs) && !theirs.isAssignableFrom(ours);
    }
    return differs;
  }

  /** A method that is listed must not hide an overload that does more. */
  private void checkOverloads(Described type) {
    List<Executable> known = new ArrayList<>();
    for (Class<?> ancestor : ancestors(type.real)) {
      listed.getOrDefault(ancestor, List.of()).stream()
          .filter(each -> ancestor == type.real
              || each instanceof Method && !Modifier.isStatic(each.getModifiers()))
          .forEach(known::add);
    }
    for (Executable real : membersOf(type.real)) {
      boolean isListed = known.stream().anyMatch(each -> nameOf(each).equals(nameOf(real))
          && Arrays.equals(each.getParameterTypes(), real.getParameterTypes()));
      // Comparable<String> has compareTo(String), which is no overload.
      boolean overrides = Arrays.stream(type.real.getMethods()).anyMatch(each -> each.isBridge()
          && each.getName().equals(real.getName()) && known.stream().anyMatch(other ->
              other.getName().equals(each.getName())
                  && Arrays.equals(other.getParameterTypes(), each.getParameterTypes())
                  && Arrays.stream(other.getGenericParameterTypes())
                      .anyMatch(parameter -> !(parameter instanceof Class))));
      require(isListed || overrides || known.stream().noneMatch(each -> isMistakenFor(real, each)),
          type, "lacks the overload " + nameOf(real) + Arrays.stream(real.getParameterTypes())
              .map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")")));
    }
  }

  /** The library can call a user's method only if it is known to override one. */
  private void checkOverridable(Described type) {
    if (Modifier.isFinal(type.real.getModifiers())) {
      return;
    }
    Set<String> known = new TreeSet<>();
    for (Class<?> ancestor : ancestors(type.real)) {
      listed.getOrDefault(ancestor, List.of()).forEach(each -> known.add(each.getName()));
    }
    boolean isComplete = type.flags.contains("@Complete");
    if (!isComplete) {
      known.addAll(overridable.get(type.file));
    }
    for (Executable real : membersOf(type.real)) {
      if (real instanceof Method && (real.getModifiers() & Modifier.STATIC) == 0) {
        require(known.contains(real.getName()), type, isComplete ? "lacks " + real.getName()
            : type.file.getFileName() + " lacks the name " + real.getName());
      }
    }
  }
}
