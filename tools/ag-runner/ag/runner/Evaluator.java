package ag.runner;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Evaluates the attributes of a tree's nodes, also of those that nonterminal attributes and
 * rewrites make. The order is random, because caches make some faults depend on it.
 */
public final class Evaluator {
  /** Watches the evaluations. */
  public interface Listener {
    /** Called before each; returns whether to go through with it. */
    boolean starting(Query query);

    /** Called after each, with what it threw, or null. */
    void finished(Query query, Throwable thrown);
  }

  /** Nonterminal attributes can make a tree endless. */
  private static final int MOST_NESTED_NONTERMINALS = 2;

  private final Grammar grammar;
  private final Random random;
  private final Listener listener;

  private final List<Query> children = new ArrayList<>();
  private final List<Query> attributes = new ArrayList<>();
  /** The nodes that have been reached, and their classes. Arguments are drawn from them. */
  private final List<Query> nodes = new ArrayList<>();
  private final List<Class<?>> nodeClasses = new ArrayList<>();

  /** An evaluator that draws its order and its arguments from {@code random}. */
  public Evaluator(Grammar grammar, Random random, Listener listener) {
    this.grammar = grammar;
    this.random = random;
    this.listener = listener;
  }

  /** Whether JastAdd's evaluator threw this on finding a cycle. */
  public static boolean isCircularity(Throwable thrown) {
    // A subclass's getMessage() would be the user's code.
    if (thrown.getClass() != RuntimeException.class || thrown.getMessage() == null) {
      return false;
    }
    return thrown.getMessage().startsWith("Circular definition of attribute")
        || thrown.getMessage().startsWith("Circularity during survey phase");
  }

  /**
   * Asks at most {@code mostQueries} queries. One that throws leaves marks on the tree, which can
   * make later ones throw too, so the tree is made anew, up to {@code mostRestarts} times.
   *
   * @return false if the source gives no tree
   */
  public boolean explore(TreeSource source, int mostQueries, int mostRestarts)
      throws ReflectiveOperationException {
    children.clear();
    attributes.clear();
    nodes.clear();
    nodeClasses.clear();
    Object root = create(source);
    if (root == null) {
      return false;
    }
    reach(Query.ROOT, root);
    int restarts = 0;
    for (int n = 0; n < mostQueries && !(children.isEmpty() && attributes.isEmpty()); n++) {
      boolean descend = attributes.isEmpty() || !children.isEmpty() && random.nextBoolean();
      Query query = take(descend ? children : attributes);
      if (listener.starting(query) && !ask(query, root)) {
        grammar.resetState();
        Object fresh = restarts++ < mostRestarts ? create(source) : null;
        root = fresh == null ? root : fresh;
      }
    }
    return true;
  }

  /** Null if the user's constructors or loader refuse. */
  private Object create(TreeSource source) throws ReflectiveOperationException {
    try {
      Object root = source.create();
      return grammar.base().isInstance(root) ? root : null;
    } catch (InvocationTargetException e) {
      grammar.resetState();
      return null;
    }
  }

  private Query take(List<Query> pool) {
    Collections.swap(pool, random.nextInt(pool.size()), pool.size() - 1);
    return pool.remove(pool.size() - 1);
  }

  private boolean ask(Query query, Object root) throws ReflectiveOperationException {
    Object value;
    try {
      value = query.ask(root);
    } catch (InvocationTargetException e) {
      listener.finished(query, e.getCause());
      return false;
    }
    listener.finished(query, null);
    if (grammar.base().isInstance(value) && (isChild(query)
        || grammar.isNonterminal(query.method()) && nesting(query) <= MOST_NESTED_NONTERMINALS)) {
      reach(query, value);
    }
    return true;
  }

  private boolean isChild(Query query) {
    return query.method() == grammar.getChild;
  }

  private int nesting(Query query) {
    return query == Query.ROOT ? 0 : nesting(query.receiver()) + (isChild(query) ? 0 : 1);
  }

  private void reach(Query query, Object node) {
    Class<?> type = node.getClass();
    nodes.add(query);
    nodeClasses.add(type);
    for (int i = grammar.countChildren(node) - 1; i >= 0; i--) {
      children.add(new Query(query, type, grammar.getChild, new Object[] {i}));
    }
    for (Method attribute : grammar.attributesOf(type)) {
      Class<?>[] parameters = attribute.getParameterTypes();
      for (int tries = parameters.length == 0 ? 1 : 2; tries > 0; tries--) {
        Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = argument(parameters[i]);
        }
        attributes.add(new Query(query, type, attribute, arguments));
      }
    }
  }

  private Object argument(Class<?> type) {
    if (!type.isPrimitive() && type != String.class) {
      int start = random.nextInt(nodes.size());
      for (int i = 0; i < nodes.size(); i++) {
        int at = (start + i) % nodes.size();
        if (type.isAssignableFrom(nodeClasses.get(at))) {
          return nodes.get(at);
        }
      }
    }
    return Values.FEW.pick(type, random);
  }
}
