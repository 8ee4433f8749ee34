package ag.runner;

import ag.runner.NodeClass.Component;
import ag.runner.NodeClass.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Draws random trees of an abstract grammar. */
public final class TreeBuilder {
  /** The least size of a class that has no finite tree. */
  private static final int ENDLESS = 1 << 20;
  private static final int LONGEST_LIST = 3;

  private final Grammar grammar;
  private final Map<NodeClass, Integer> leastSizes = new HashMap<>();
  private final Map<Class<?>, List<NodeClass>> subclasses = new HashMap<>();
  private final List<NodeClass> finite;
  /** The classes that are nobody's child, but have children. */
  private final List<NodeClass> roots;

  /** Prepares to draw trees of {@code grammar}. */
  public TreeBuilder(Grammar grammar) {
    this.grammar = grammar;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (NodeClass each : grammar.concrete) {
        int size = 1 + each.components.stream().mapToInt(this::leastSize).sum();
        if (size < leastSize(each)) {
          leastSizes.put(each, size);
          changed = true;
        }
      }
    }
    finite = filter(grammar.concrete, leastSizes::containsKey);
    roots = filter(finite, each -> !isChild(each)
        && each.components.stream().anyMatch(component -> component.kind != Kind.TOKEN));
  }

  /** Whether the grammar has a finite tree. */
  public boolean canBuild() {
    return !finite.isEmpty();
  }

  /**
   * A tree of about {@code size} nodes at most, unless its root needs more. Any class may be the
   * root, but most trees have one that is nobody's child, for the sake of inherited attributes.
   */
  public Tree build(int size, Random random) throws NoSuchMethodException {
    Tree tree = new Tree(grammar);
    boolean anyRoot = roots.isEmpty() || random.nextInt(8) == 0;
    addNode(tree, pick(anyRoot ? finite : roots, random), size, random);
    return tree;
  }

  private boolean isChild(NodeClass child) {
    return grammar.concrete.stream().flatMap(each -> each.components.stream())
        .anyMatch(each -> each.kind != Kind.TOKEN && each.type.isAssignableFrom(child.type));
  }

  private List<NodeClass> subclassesOf(Class<?> type) {
    return subclasses.computeIfAbsent(type,
        key -> filter(grammar.concrete, each -> type.isAssignableFrom(each.type)));
  }

  private int leastSize(NodeClass type) {
    return leastSizes.getOrDefault(type, ENDLESS);
  }

  private int leastSize(Class<?> type) {
    return subclassesOf(type).stream().mapToInt(this::leastSize).min().orElse(ENDLESS);
  }

  private int leastSize(Component component) {
    return component.kind == Kind.CHILD ? leastSize(component.type) : 0;
  }

  private Tree.Node addChild(Tree tree, Class<?> type, int size, Random random)
      throws NoSuchMethodException {
    int most = Math.max(size, leastSize(type));
    List<NodeClass> fitting = filter(subclassesOf(type), each -> leastSize(each) <= most);
    // Most classes are leaves, so an even choice would seldom use the room that there is.
    NodeClass chosen = pick(fitting, random);
    for (int tries = size / 2; tries > 0 && !hasChildren(chosen); tries--) {
      chosen = pick(fitting, random);
    }
    return addNode(tree, chosen, size, random);
  }

  private static boolean hasChildren(NodeClass type) {
    return type.components.stream().anyMatch(each -> each.kind != Kind.TOKEN);
  }

  private Tree.Node addNode(Tree tree, NodeClass type, int size, Random random)
      throws NoSuchMethodException {
    int spare = Math.max(0, size - leastSize(type));
    int[] shares = new int[type.components.size()];
    while (spare > 0 && hasChildren(type)) {
      int i = random.nextInt(shares.length);
      if (type.components.get(i).kind != Kind.TOKEN) {
        shares[i]++;
        spare--;
      }
    }
    List<Object> arguments = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      Component component = type.components.get(i);
      if (component.kind == Kind.TOKEN) {
        arguments.add(token(tree, component.type, random));
      } else if (component.kind == Kind.CHILD) {
        arguments.add(addChild(tree, component.type, leastSize(component) + shares[i], random));
      } else {
        arguments.add(addHolder(tree, component, shares[i], random));
      }
    }
    return tree.add(type.constructor, arguments);
  }

  private Tree.Node addHolder(Tree tree, Component component, int size, Random random)
      throws NoSuchMethodException {
    int most = Math.min(size / leastSize(component.type),
        component.kind == Kind.LIST ? LONGEST_LIST : 1);
    int length = Math.max(random.nextInt(most + 1), random.nextInt(most + 1));
    List<Object> children = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      children.add(addChild(tree, component.type, size / length, random));
    }
    return tree.add(component.declared.getConstructor(), children);
  }

  /** A token that refers to a node gets an older one, as it must if only constructors set it. */
  private Object token(Tree tree, Class<?> type, Random random) {
    List<Tree.Node> older = filter(tree.nodes, node -> type != Object.class
        && !node.isHolder() && type.isAssignableFrom(node.constructor.getDeclaringClass()));
    return older.isEmpty() ? Values.pick(type, random) : pick(older, random);
  }

  private static <T> List<T> filter(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).collect(Collectors.toList());
  }

  private static <T> T pick(List<T> all, Random random) {
    return all.get(random.nextInt(all.size()));
  }
}
