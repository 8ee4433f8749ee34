package ag.oracle;

import ag.oracle.Trace.Attribute;
import ag.oracle.Trace.CycleKind;
import ag.oracle.Trace.Place;
import ag.runner.Evaluator;
import ag.runner.Grammar;
import ag.runner.Query;
import ag.runner.TreeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Keeps the stack of attributes under evaluation, and notes calls and cycles in a {@link Trace}.
 * The static methods are what traced classes call.
 */
public final class Tracer implements Evaluator.Listener {
  /** Ends an evaluation that will not end, or not soon. */
  private static final class Abort extends Error {
    private static final long serialVersionUID = 1;

    Abort() {
      super(null, null, false, false);
    }
  }

  /** An instance under evaluation. */
  private static final class Frame {
    final Object node;
    final Attribute attribute;
    final Object[] arguments;
    /** How many calls that got no frame are open on top of this one. */
    int skipped;

    Frame(Object node, Attribute attribute, Object[] arguments) {
      this.node = node;
      this.attribute = attribute;
      this.arguments = arguments;
    }

    /** Only values are compared by equals(), which might otherwise be the user's code. */
    boolean repeats(Frame other) {
      boolean same = node == other.node && attribute == other.attribute;
      for (int i = 0; same && i < arguments.length; i++) {
        Object each = arguments[i];
        same = each == other.arguments[i] || isValue(each) && each.equals(other.arguments[i]);
      }
      return same;
    }

    private static boolean isValue(Object each) {
      return each instanceof String || each instanceof Integer || each instanceof Long
          || each instanceof Double || each instanceof Boolean || each instanceof Character;
    }
  }

  private static final Abort ABORT = new Abort();
  /** The stack is searched for a repeating top whenever its depth is a multiple of this. */
  private static final int SEARCH_EVERY = 64;
  private static final int LEAST_REPEATS = 5;
  /** How often an attribute of one class may be aborted before it is asked no more. */
  private static final int MOST_ABORTS = 4;

  /** The tracer whose query is running, if any. */
  private static Tracer active;

  private final Grammar grammar;
  private final Trace trace;
  private final Effort effort;
  private final Thread thread = Thread.currentThread();
  private final List<Frame> stack = new ArrayList<>();
  private final Map<List<Object>, Integer> aborts = new HashMap<>();
  private TreeSource tree;
  private Query query;
  private int stepsLeft;
  /** Static initializers that are running. The proof leaves them out. */
  private int initializers;
  private Throwable lastThrown;

  Tracer(Grammar grammar, Trace trace, Effort effort) {
    this.grammar = grammar;
    this.trace = trace;
    this.effort = effort;
  }

  /** Sets the tree that examples of cycles name. */
  void setTree(TreeSource source) {
    tree = source;
  }

  @Override
  public boolean starting(Query next) {
    if (aborts.getOrDefault(List.of(next.receiverClass(), next.method()), 0) >= MOST_ABORTS) {
      return false;
    }
    query = next;
    stepsLeft = effort.steps;
    initializers = 0;
    lastThrown = null;
    stack.clear();
    active = this;
    return true;
  }

  @Override
  public void finished(Query done, Throwable thrown) {
    active = null;
    trace.evaluations++;
    if (stepsLeft < 0) {
      aborts.merge(List.of(done.receiverClass(), done.method()), 1, Integer::sum);
    }
  }

  private static boolean isTracing() {
    return active != null && active.thread == Thread.currentThread() && active.initializers == 0;
  }

  /** Called for each call, and each turn of a loop. */
  public static void step() {
    if (isTracing() && --active.stepsLeft < 0) {
      throw ABORT;
    }
  }

  /** Called with 1 as a static initializer starts, and with -1 as it returns. */
  public static void countInitializer(int change) {
    if (active != null && active.thread == Thread.currentThread()) {
      active.initializers += change;
    }
  }

  /** Called in place of System.exit. */
  public static void exit(int status) {
    throw ABORT;
  }

  /** Called as an attribute starts; {@code method} is its class, name and descriptor. */
  public static void enter(Object node, String method, Object[] arguments) {
    if (isTracing()) {
      active.push(new Frame(node, active.trace.attribute(node.getClass(), method), arguments));
    }
  }

  /** Called as an attribute returns. */
  public static void leave() {
    if (isTracing() && !active.stack.isEmpty()) {
      int top = active.stack.size() - 1;
      if (active.stack.get(top).skipped-- == 0) {
        active.stack.remove(top);
      }
    }
  }

  /** Called as an attribute throws. */
  public static void unwind(Throwable thrown) {
    if (isTracing() && thrown != active.lastThrown) {
      active.lastThrown = thrown;
      active.noteThrown(thrown);
    }
    leave();
  }

  private void push(Frame frame) {
    if (!stack.isEmpty()) {
      Frame caller = stack.get(stack.size() - 1);
      // With --rewrite=cnta, a parent gets each nonterminal child that it has made, to see which
      // one asks for an inherited attribute. That is no evaluation of it.
      if (frame.attribute.isFinishedChild(frame.node)) {
        caller.skipped++;
        return;
      }
      caller.attribute.addCall(frame.attribute, placeOf(frame.node, caller.node));
    }
    stack.add(frame);
    int earlier = findRepeat(stack.size() - 1);
    if (earlier >= 0) {
      noteCycle(CycleKind.REENTERED, earlier);
    }
    if (stack.size() % SEARCH_EVERY == 0 && (noteOverflow() || stack.size() >= effort.depth)) {
      stepsLeft = -1;
      throw ABORT;
    }
  }

  /** The nearest frame under {@code limit} that the top one repeats, or -1. */
  private int findRepeat(int limit) {
    Frame top = stack.get(stack.size() - 1);
    int i = limit - 1;
    while (i >= 0 && !top.repeats(stack.get(i))) {
      i--;
    }
    return i;
  }

  /**
   * An iteration enters an instance again only by way of a circular one that is new to it. So if
   * the very same instances follow each other many times, the stack is bound to overflow.
   */
  private boolean noteOverflow() {
    int top = stack.size() - 1;
    for (int start = findRepeat(top); start >= 0; start = findRepeat(start)) {
      int period = top - start;
      int length = Math.max(LEAST_REPEATS * period, SEARCH_EVERY / 2);
      int same = 0;
      while (same <= start && stack.get(top - same).repeats(stack.get(start - same))) {
        same++;
      }
      if (same >= length) {
        noteCycle(CycleKind.OVERFLOW, start);
        return true;
      }
    }
    return false;
  }

  private void noteThrown(Throwable thrown) {
    if (thrown instanceof StackOverflowError) {
      // It may have struck in a hook, after which the stack here would be wrong.
      stepsLeft = -1;
    } else if (!stack.isEmpty() && Evaluator.isCircularity(thrown)) {
      int top = stack.size() - 1;
      int start = findRepeat(top);
      // JastAdd compares arguments by equals(), and all instances of a collection share a survey.
      boolean isSurvey = thrown.getMessage().contains("survey");
      for (int i = top - 1; start < 0 && i >= 0; i--) {
        if (stack.get(i).attribute.method.equals(stack.get(top).attribute.method)
            && (isSurvey || stack.get(i).node == stack.get(top).node)) {
          start = i;
        }
      }
      // Without a second entry, it is a mark that an earlier exception left.
      if (start >= 0) {
        noteCycle(CycleKind.THROWN, start);
      }
    }
  }

  private void noteCycle(CycleKind kind, int start) {
    List<Attribute> through = stack.subList(start + 1, stack.size()).stream()
        .map(frame -> frame.attribute).distinct().collect(Collectors.toList());
    trace.addCycle(kind, through, () -> query + " on " + tree);
  }

  private Place placeOf(Object node, Object origin) {
    if (node == origin) {
      return Place.SAME;
    }
    List<Object> overNode = lineOf(node);
    List<Object> overOrigin = lineOf(origin);
    if (overNode.get(overNode.size() - 1) != overOrigin.get(overOrigin.size() - 1)) {
      return Place.DETACHED;
    }
    int distance = overNode.size() - overOrigin.size();
    if (distance > 0) {
      return overNode.get(distance) == origin ? Place.BELOW : Place.BESIDE;
    }
    return overOrigin.get(-distance) == node ? Place.ABOVE : Place.BESIDE;
  }

  /** The node and its ancestors. */
  private List<Object> lineOf(Object node) {
    List<Object> line = new ArrayList<>();
    for (Object at = node; at != null && line.size() < effort.depth; at = grammar.parentOf(at)) {
      line.add(at);
    }
    return line;
  }
}
