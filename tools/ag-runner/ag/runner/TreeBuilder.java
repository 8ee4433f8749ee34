package ag.runner;

import ag.runner.NodeClass.Component;
import ag.runner.NodeClass.Kind;
import ag.runner.Tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Draws random trees of an abstract grammar. */
public final class TreeBuilder {
  /** What is known of the user's trees beyond the abstract grammar. */
  public interface Shape {
    /** Whether a child may have this class, which its declaration allows. */
    default boolean mayHold(NodeClass owner, Component child, Class<?> held) {
      return true;
    }

    /** Whether a token may refer to a node that is made after its owner. */
    default boolean mayBeSetLater(NodeClass owner, Component token) {
      return false;
    }
  }

  /** The least size of a class that has no finite tree, and the distance to one out of reach. */
  private static final int ENDLESS = 1 << 20;
  private static final int LONGEST_LIST = 3;

  private final Grammar grammar;
  private final Shape shape;
  private final Map<NodeClass, Integer> leastSizes = new HashMap<>();
  /** For each child, the classes with a finite tree that it may have, the smallest first. */
  private final Map<Component, List<NodeClass>> choices = new HashMap<>();
  /** For each goal, how many levels below each class it can be at the least. */
  private final Map<NodeClass, Map<NodeClass, Integer>> distances = new HashMap<>();
  private final List<NodeClass> finite;
  /** The classes that are nobody's child, but have children. */
  private final List<NodeClass> roots;

  /** Prepares to draw any trees of {@code grammar}. */
  public TreeBuilder(Grammar grammar) {
    this(grammar, new Shape() {});
  }

  /** Prepares to draw trees of {@code grammar} that have the given shape. */
  public TreeBuilder(Grammar grammar, Shape shape) {
    this.grammar = grammar;
    this.shape = shape;
    Set<NodeClass> held = new HashSet<>();
    for (NodeClass owner : grammar.concrete) {
      for (Component child : owner.children) {
        List<NodeClass> declared =
            filter(grammar.concrete, each -> child.type.isAssignableFrom(each.type));
        held.addAll(declared);
        choices.put(child, filter(declared, each -> shape.mayHold(owner, child, each.type)));
      }
    }
    lower(leastSizes, each -> 1 + each.children.stream().mapToInt(this::leastSize).sum());
    for (List<NodeClass> classes : choices.values()) {
      classes.retainAll(leastSizes.keySet());
      classes.sort(Comparator.comparing(leastSizes::get));
    }
    finite = filter(grammar.concrete, leastSizes::containsKey);
    roots = filter(finite, each -> !held.contains(each) && !each.children.isEmpty());
  }

  /** Gives each class the least value that {@code rule} leads to, unless that is endless. */
  private void lower(Map<NodeClass, Integer> values, ToIntFunction<NodeClass> rule) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (NodeClass each : grammar.concrete) {
        int value = rule.applyAsInt(each);
        if (value < values.getOrDefault(each, ENDLESS)) {
          values.put(each, value);
          changed = true;
        }
      }
    }
  }

  private int least(Component child, Map<NodeClass, Integer> values) {
    int least = ENDLESS;
    for (NodeClass each : choices.get(child)) {
      least = Math.min(least, values.getOrDefault(each, ENDLESS));
    }
    return least;
  }

  private int leastSize(Component component) {
    return component.kind == Kind.CHILD ? least(component, leastSizes) : 0;
  }

  private Map<NodeClass, Integer> distancesTo(NodeClass goal) {
    return distances.computeIfAbsent(goal, key -> {
      Map<NodeClass, Integer> found = new HashMap<>(Collections.singletonMap(goal, 0));
      lower(found, each -> 1 + each.children.stream().mapToInt(child -> least(child, found)).min()
          .orElse(ENDLESS));
      return found;
    });
  }

  /** The classes that have a finite tree. */
  public List<NodeClass> finite() {
    return finite;
  }

  /** Whether the grammar has a finite tree. */
  public boolean canBuild() {
    return !finite.isEmpty();
  }

  /** The classes that a child may have, the one with the smallest tree first. */
  public List<NodeClass> choicesFor(Component child) {
    return choices.get(child);
  }

  /** A tree of the fewest nodes that has this class at its root. */
  public Node buildLeast(NodeClass type) {
    Node node = new Node(type);
    for (int i = 0; i < node.tokens.length; i++) {
      Component component = type.components.get(i);
      if (component.kind == Kind.TOKEN) {
        node.tokens[i] = Values.FEW.pick(component.type, new Random(0));
      } else if (component.kind == Kind.CHILD) {
        node.children.get(i).add(buildLeast(choices.get(component).get(0)));
      }
    }
    return node;
  }

  /**
   * A tree of about {@code size} nodes at most, unless its root needs more. Any class may be the
   * root, but most trees have one that is nobody's child, for the sake of inherited attributes.
   */
  public Tree build(int size, Random random) {
    boolean anyRoot = roots.isEmpty() || random.nextInt(8) == 0;
    return new Drawing(Values.FEW, random)
        .draw(pick(anyRoot ? finite : roots, random), size, Collections.emptyList());
  }

  /**
   * A tree with a node for each of {@code goals}, as far as they fit together, and about
   * {@code size} more. Its root is nobody's child, if such a class can hold the first goal.
   *
   * @param goals at least one, all of them {@link #finite}
   */
  public Tree build(List<NodeClass> goals, int size, Values values, Random random) {
    Predicate<NodeClass> holdsGoal = distancesTo(goals.get(0))::containsKey;
    List<NodeClass> tops = filter(roots, holdsGoal);
    return new Drawing(values, random)
        .draw(pick(tops.isEmpty() ? filter(finite, holdsGoal) : tops, random), size, goals);
  }

  /** The drawing of one tree. */
  private final class Drawing {
    private final Values values;
    private final Random random;
    /** How many more steps may lead no nearer to a goal. */
    private int detours;
    /** How many more steps may look for a place where several goals can part. */
    private int patience = 16;

    Drawing(Values values, Random random) {
      this.values = values;
      this.random = random;
    }

    Tree draw(NodeClass type, int size, List<NodeClass> goals) {
      detours = size / 2;
      Node root = drawNode(type, size, goals);
      List<Node> nodes = root.all();
      for (int i = 0; i < nodes.size(); i++) {
        drawTokens(nodes.get(i), nodes.subList(0, i), nodes);
      }
      return new Tree(grammar, root);
    }

    /** A token that only constructors set can refer only to an older node. */
    private void drawTokens(Node node, List<Node> older, List<Node> all) {
      for (int i = 0; i < node.tokens.length; i++) {
        Component token = node.type.components.get(i);
        if (token.kind == Kind.TOKEN) {
          List<Node> targets = token.type == Object.class || token.type == String.class
              ? Collections.emptyList()
              : filter(shape.mayBeSetLater(node.type, token) ? all : older,
                  each -> token.type.isAssignableFrom(each.type.type));
          node.tokens[i] = targets.isEmpty() || random.nextInt(8) == 0
              ? values.pick(token.type, random) : pick(targets, random);
        }
      }
    }

    private Node drawNode(NodeClass type, int size, List<NodeClass> goals) {
      Node node = new Node(type);
      int[] shares = new int[type.children.size()];
      for (int spare = size - leastSizes.get(type); spare > 0 && shares.length > 0; spare--) {
        shares[random.nextInt(shares.length)]++;
      }
      Map<Component, List<NodeClass>> handed = new HashMap<>();
      List<NodeClass> left = new ArrayList<>(goals);
      left.remove(type);
      for (NodeClass goal : left) {
        Component child = approach(type.children, each -> least(each, distancesTo(goal)));
        handed.computeIfAbsent(child, key -> new ArrayList<>()).add(goal);
      }
      for (int i = 0; i < shares.length; i++) {
        Component child = type.children.get(i);
        fill(node.children.get(type.components.indexOf(child)), child, shares[i],
            handed.getOrDefault(child, Collections.emptyList()));
      }
      return node;
    }

    /** One of the nearest, or at times any that is within reach; null if none is. */
    private <T> T approach(List<T> all, ToIntFunction<T> distance) {
      int nearest = all.stream().mapToInt(distance).min().orElse(ENDLESS);
      int most = random.nextInt(3) == 0 && detours-- > 0 ? ENDLESS - 1 : nearest;
      return nearest == ENDLESS ? null
          : pick(filter(all, each -> distance.applyAsInt(each) <= most), random);
    }

    private void fill(List<Node> held, Component child, int size, List<NodeClass> goals) {
      int longest = child.kind == Kind.LIST ? LONGEST_LIST : 1;
      int most = Math.min(size / least(child, leastSizes), longest);
      int length = child.kind == Kind.CHILD ? 1
          : Math.max(random.nextInt(most + 1), random.nextInt(most + 1));
      if (!goals.isEmpty()) {
        length = Math.max(length, 1 + random.nextInt(child.kind == Kind.LIST ? goals.size() : 1));
      }
      List<List<NodeClass>> parts = new ArrayList<>();
      while (parts.size() < length) {
        parts.add(new ArrayList<>());
      }
      for (int i = 0; i < goals.size(); i++) {
        parts.get(i % length).add(goals.get(i));
      }
      Collections.shuffle(parts, random);
      for (List<NodeClass> part : parts) {
        held.add(drawChild(choices.get(child), leastSize(child) + size / length, part));
      }
    }

    private Node drawChild(List<NodeClass> classes, int size, List<NodeClass> goals) {
      if (!goals.isEmpty()) {
        List<NodeClass> kept = goals.size() > 1 && patience-- <= 0 ? goals.subList(0, 1) : goals;
        return drawNode(approach(classes, each -> distanceToAll(each, kept)), size, kept);
      }
      int most = Math.max(size, leastSizes.get(classes.get(0)));
      List<NodeClass> fitting = filter(classes, each -> leastSizes.get(each) <= most);
      // Most classes are leaves, so an even choice would seldom use the room that there is.
      NodeClass chosen = pick(fitting, random);
      for (int tries = size / 2; tries > 0 && chosen.children.isEmpty(); tries--) {
        chosen = pick(fitting, random);
      }
      return drawNode(chosen, size, goals);
    }

    /** The distance to the nearest goal, but far more for each goal that is out of reach. */
    private int distanceToAll(NodeClass type, List<NodeClass> goals) {
      int nearest = ENDLESS;
      int lost = 0;
      for (NodeClass goal : goals) {
        int distance = distancesTo(goal).getOrDefault(type, ENDLESS);
        nearest = Math.min(nearest, distance);
        lost += distance == ENDLESS ? grammar.concrete.size() : 0;
      }
      return Math.min(nearest + lost, ENDLESS);
    }
  }

  private static <T> List<T> filter(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).collect(Collectors.toList());
  }

  private static <T> T pick(List<T> all, Random random) {
    return all.get(random.nextInt(all.size()));
  }
}
