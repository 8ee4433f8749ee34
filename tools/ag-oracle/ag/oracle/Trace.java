package ag.oracle;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** The calls and the cycles that were seen on all trees of one specification. */
final class Trace {
  /** Where the node of a call lies, seen from that of its caller. */
  enum Place { SAME, BELOW, ABOVE, BESIDE, DETACHED }

  /** What came of an instance that needed itself. */
  enum CycleKind { REENTERED, THROWN, OVERFLOW }

  /** A method that implements an attribute, as run on the objects of one class. */
  static final class Attribute {
    final int index;
    final Class<?> receiver;
    /** The method's class, name and descriptor, with spaces between. */
    final String method;
    private final Map<Attribute, Set<Place>> calls = new LinkedHashMap<>();
    /** For a nonterminal child, the field that says whether it has been made. */
    private Field computed;
    private boolean isOnCycle;

    private Attribute(int index, Class<?> receiver, String method) {
      this.index = index;
      this.receiver = receiver;
      this.method = method;
      String[] parts = method.split(" ");
      try {
        Class<?> host = Class.forName(parts[0], false, receiver.getClassLoader());
        if (parts[2].startsWith("()") && parts[1].startsWith("get")) {
          host.getDeclaredMethod(parts[1] + "ChildPosition");
          computed = host.getDeclaredField(parts[1] + "_computed");
          computed.setAccessible(true);
        }
      } catch (ReflectiveOperationException e) {
        computed = null;
      }
    }

    boolean isFinishedChild(Object node) {
      try {
        return computed != null && Boolean.TRUE.equals(computed.get(node));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }

    void addCall(Attribute callee, Place place) {
      calls.computeIfAbsent(callee, key -> EnumSet.noneOf(Place.class)).add(place);
    }
  }

  int trees;
  int evaluations;

  private final Map<Class<?>, Map<String, Attribute>> byReceiver = new HashMap<>();
  private final List<Attribute> attributes = new ArrayList<>();
  private final List<Object> cycles = new ArrayList<>();
  private final Set<Set<String>> faults = new HashSet<>();

  Attribute attribute(Class<?> receiver, String method) {
    Map<String, Attribute> known = byReceiver.computeIfAbsent(receiver, key -> new HashMap<>());
    Attribute found = known.get(method);
    if (found == null) {
      found = new Attribute(attributes.size(), receiver, method);
      known.put(method, found);
      attributes.add(found);
    }
    return found;
  }

  /** Keeps the cycle if it says something that those before it do not. */
  void addCycle(CycleKind kind, List<Attribute> through, Supplier<String> example) {
    boolean isNew = kind != CycleKind.REENTERED
        && faults.add(through.stream().map(each -> each.method).collect(Collectors.toSet()));
    for (Attribute each : through) {
      isNew |= !each.isOnCycle;
      each.isOnCycle = true;
    }
    if (isNew) {
      cycles.add(Map.of("kind", kind, "example", example.get(),
          "through", through.stream().map(each -> each.index).collect(Collectors.toList())));
    }
  }

  /** Adds the keys of record.json that say what was seen. */
  void describe(Map<String, Object> record) throws ClassNotFoundException {
    List<Object> described = new ArrayList<>();
    List<Object> calls = new ArrayList<>();
    for (Attribute each : attributes) {
      String[] parts = each.method.split(" ");
      Set<String> hosts = new TreeSet<>();
      addSupertypes(Class.forName(parts[0], false, each.receiver.getClassLoader()), hosts);
      Stream<String> parameters = Arrays.stream(Type.getArgumentTypes(parts[2]))
          .map(type -> type.getClassName().replaceAll(".*[.$]", ""));
      described.add(Map.of("class", each.receiver.getSimpleName(), "hosts", hosts,
          "holder", each.receiver.getTypeParameters().length > 0, "name", parts[1],
          "parameters", parameters.collect(Collectors.toList())));
      each.calls.forEach((callee, places) ->
          calls.add(Map.of("from", each.index, "to", callee.index, "places", places)));
    }
    record.putAll(Map.of("trees", trees, "evaluations", evaluations, "attributes", described,
        "calls", calls, "cycles", cycles));
  }

  private static void addSupertypes(Class<?> type, Set<String> names) {
    if (type != null && type.getClassLoader() instanceof TracingLoader) {
      names.add(type.getSimpleName());
      addSupertypes(type.getSuperclass(), names);
      for (Class<?> each : type.getInterfaces()) {
        addSupertypes(each, names);
      }
    }
  }
}
