package ag.reproduce;

import ag.reproduce.Plan.Declaration;
import ag.runner.Annotations;
import ag.runner.ClassPath;
import ag.runner.Grammar;
import ag.runner.NodeClass;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The user's classes, and how they correspond to the specification. */
final class Subject {
  /** An attribute of one class. */
  final class Attribute {
    final Method method;
    /** Those that declare it, in ascending order. The first stands for all. */
    final List<Integer> declarations;
    final boolean isSuspect;
    final boolean isNonterminal;

    Attribute(Method method, List<Integer> declarations) {
      this.method = method;
      this.declarations = declarations;
      isSuspect = declarations.stream().anyMatch(id -> plan.declarations.get(id).isSuspect);
      isNonterminal = grammar.isNonterminal(method);
    }

    int id() {
      return declarations.get(0);
    }
  }

  final Plan plan;
  final ProbingLoader loader;
  /** The classes that report to the probe. */
  final Grammar grammar;
  /** The package of the generated classes, with its dot. */
  final String prefix;

  private final List<String> generated;
  private final Map<String, List<Integer>> declarationsByName = new HashMap<>();
  private final Map<Class<?>, List<Attribute>> attributes = new HashMap<>();
  private final Map<Class<?>, Set<String>> supertypes = new HashMap<>();
  private Grammar plain;

  Subject(Plan plan) throws IOException, ReflectiveOperationException, Refusal {
    this.plan = plan;
    ClassPath path = new ClassPath(plan.classPath);
    SortedSet<String> names = path.classNames();
    // The class path may hold other tools that JastAdd generated.
    prefix = names.stream().filter(name -> name.endsWith(Grammar.MARKER)).map(Subject::packageOf)
        .max(Comparator.comparing(
            each -> plan.classes.stream().filter(name -> names.contains(each + name)).count()))
        .orElseThrow(() -> new Refusal("the class path '" + plan.classPath
            + "' has no classes that JastAdd generated, or none with its annotations"));
    generated = names.stream().filter(name -> packageOf(name).equals(prefix)
        && (!name.contains("$") || name.contains("Annotation$") || plan.classes.contains(name)))
        .collect(Collectors.toList());
    loader = new ProbingLoader(path.urls());
    grammar = new Grammar(generated, loader);
    for (int id = 0; id < plan.declarations.size(); id++) {
      declarationsByName.computeIfAbsent(plan.declarations.get(id).name, key -> new ArrayList<>())
          .add(id);
    }
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  /** The classes as they are on the class path. */
  Grammar plain() throws ReflectiveOperationException {
    if (plain == null) {
      plain = new Grammar(generated, new URLClassLoader(loader.getURLs(), ProbingLoader.LIBRARY) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
          Probe.heartbeat().beat();
          return super.findClass(name);
        }
      });
    }
    return plain;
  }

  /** Whether a class or interface of this simple name is {@code type}, or above it. */
  boolean isA(Class<?> type, String name) {
    return supertypesOf(type).contains(name);
  }

  private Set<String> supertypesOf(Class<?> type) {
    if (!supertypes.containsKey(type)) {
      Set<String> names = new HashSet<>();
      names.add(type.getSimpleName());
      for (Class<?> each : type.getInterfaces()) {
        names.addAll(supertypesOf(each));
      }
      if (type.getSuperclass() != null) {
        names.addAll(supertypesOf(type.getSuperclass()));
      }
      supertypes.put(type, names);
    }
    return supertypes.get(type);
  }

  /** Those that the specification declares, in a fixed order. */
  List<Attribute> attributesOf(Class<?> type) {
    return attributes.computeIfAbsent(type, key -> grammar.attributesOf(type).stream()
        .map(method -> new Attribute(method, declarationsOf(type, method)))
        .filter(each -> !each.declarations.isEmpty()).collect(Collectors.toList()));
  }

  /** The attribute that a watched method computes for a node of this class; null if none. */
  Attribute attributeAt(Class<?> type, Probe.Site site) {
    for (Attribute each : attributesOf(type)) {
      if (each.method.getName().equals(site.name) && site.descriptor.startsWith(
          MethodType.methodType(void.class, each.method.getParameterTypes())
              .toMethodDescriptorString().replaceFirst("V$", ""))) {
        return each;
      }
    }
    return null;
  }

  private List<Integer> declarationsOf(Class<?> type, Method method) {
    Probe.heartbeat().beat();
    List<Integer> found = new ArrayList<>();
    for (int id : declarationsByName.getOrDefault(method.getName(), found)) {
      Declaration each = plan.declarations.get(id);
      if (each.parameters.size() == method.getParameterCount() && isA(type, each.host)) {
        found.add(id);
      }
    }
    if (found.size() < 2) {
      return found;
    }
    // A type variable is erased to its bound, so there may be none with just these types.
    List<String> parameters = Arrays.stream(method.getParameterTypes()).map(Class::getSimpleName)
        .collect(Collectors.toList());
    List<Integer> exact = new ArrayList<>(found);
    exact.removeIf(id -> !plan.declarations.get(id).parameters.equals(parameters));
    return exact.isEmpty() ? found : exact;
  }

  /** Refuses classes that were generated from another specification. */
  void check() throws Refusal {
    SortedSet<String> differences = compareClasses();
    if (differences.isEmpty()) {
      differences = compareAttributes();
    }
    if (!differences.isEmpty()) {
      throw new Refusal("the classes in " + (prefix.isEmpty() ? "the unnamed package"
          : "'" + prefix.substring(0, prefix.length() - 1) + "'")
          + " do not match the specification: " + differences.first()
          + (differences.size() > 1 ? " (1 of " + differences.size() + " differences)" : "")
          + "; build them again, or check the files that they were built from");
    }
  }

  private SortedSet<String> compareClasses() {
    SortedSet<String> differences = new TreeSet<>();
    for (String name : plan.classes) {
      if (grammar.classNamed(prefix + name) == null) {
        differences.add("they lack the class '" + name + "'");
      }
    }
    return differences;
  }

  private SortedSet<String> compareAttributes() {
    SortedSet<String> differences = new TreeSet<>();
    Set<Integer> met = new HashSet<>();
    Set<String> hosts = new HashSet<>();
    Set<Method> seen = new HashSet<>();
    for (String name : plan.classes) {
      NodeClass each = grammar.classNamed(prefix + name);
      hosts.addAll(supertypesOf(each.type));
      for (Method method : grammar.attributesOf(each.type)) {
        List<Integer> declared = declarationsOf(each.type, method);
        met.addAll(declared);
        if (!seen.add(method)) {
          continue;
        }
        String shown = "'" + method.getDeclaringClass().getSimpleName() + "." + method.getName();
        Object isCircular = Annotations.get(method, "Attribute", "isCircular");
        if (declared.isEmpty()) {
          differences.add("they have an attribute " + shown + "' that it does not declare");
        } else if (isCircular != null && declared.stream()
            .noneMatch(id -> isCircular.equals(plan.declarations.get(id).isCircular))) {
          differences.add("only one of the two has " + shown + "' as circular");
        }
      }
    }
    for (int id = 0; id < plan.declarations.size(); id++) {
      if (!met.contains(id) && hosts.contains(plan.declarations.get(id).host)) {
        differences.add("they lack the attribute " + plan.declarations.get(id));
      }
    }
    return differences;
  }
}
