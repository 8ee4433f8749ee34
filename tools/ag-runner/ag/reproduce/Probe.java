package ag.reproduce;

import ag.runner.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the stack of attributes under evaluation, sees when it has closed a cycle, and stops what
 * goes on for too long. The public methods are what the user's classes are made to call.
 */
public final class Probe {
  /** Why a method is watched. */
  enum Kind { ATTRIBUTE, DEFINITION, REWRITE, TOKEN }

  /** A method that is watched. */
  static final class Site {
    final String owner;
    final String name;
    final String descriptor;
    final Kind kind;

    Site(String owner, String name, String descriptor, Kind kind) {
      this.owner = owner;
      this.name = name;
      this.descriptor = descriptor;
      this.kind = kind;
    }
  }

  /** Ends an evaluation. Its message says what the user's code would have done. */
  static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop(String reason) {
      super(reason, null, false, false);
    }
  }

  static final String INTERNAL_NAME = "ag/reproduce/Probe";
  static final Stop CYCLE = new Stop("a cycle");
  static final Stop TOO_LONG = new Stop("an evaluation that does not end soon");
  static final Stop TOO_DEEP = new Stop("a recursion that never comes back to an instance");
  static final Stop EXIT = new Stop("System.exit");

  private static final int MOST_DEPTH = 1024;
  /** The stack is searched for a repeating top whenever its depth is a multiple of this. */
  private static final int SEARCH_EVERY = 32;
  private static final int LEAST_ROUNDS = 4;
  /** Steps are taken in rations, so that most cost only a subtraction. */
  private static final int RATION = 1 << 12;

  private static final List<Site> SITES = new ArrayList<>();
  private static final Call[] STACK = new Call[MOST_DEPTH];
  private static Heartbeat heartbeat;
  /** The thread whose evaluation is watched; null between evaluations. */
  private static Thread watched;
  private static int depth;
  private static int stepsLeft;
  private static int rationsLeft;
  private static Throwable lastThrown;
  private static Cycle cycle;
  /** What the evaluator threw for the cycle, or else CYCLE. */
  private static Throwable sign;

  static {
    Arrays.setAll(STACK, i -> new Call());
  }

  private Probe() {}

  static void reportTo(Heartbeat life) {
    heartbeat = life;
  }

  static Heartbeat heartbeat() {
    return heartbeat;
  }

  static synchronized int register(String owner, String name, String descriptor, Kind kind) {
    SITES.add(new Site(owner, name, descriptor, kind));
    return SITES.size() - 1;
  }

  static synchronized Site site(int id) {
    return SITES.get(id);
  }

  /** Watches this thread for about so many calls and turns of loops. */
  static void start(int steps) {
    watched = Thread.currentThread();
    depth = 0;
    stepsLeft = RATION;
    rationsLeft = steps / RATION;
    lastThrown = null;
    cycle = null;
    heartbeat.beat();
  }

  /** Stops watching. Returns the cycle that made the evaluation throw {@code thrown}, if any. */
  static Cycle finish(Throwable thrown) {
    watched = null;
    for (int i = 0; thrown != null && thrown != sign && i < 16; i++) {
      thrown = thrown.getCause();
    }
    return thrown != null && thrown == sign ? cycle : null;
  }

  /** Called for each turn of a loop. */
  public static void step() {
    if (--stepsLeft < 0) {
      takeRation();
    }
  }

  private static void takeRation() {
    if (watched == Thread.currentThread()) {
      if (rationsLeft > 0) {
        rationsLeft--;
        heartbeat.beat();
      } else if (!isInitializing()) {
        throw TOO_LONG;
      }
    }
    stepsLeft = RATION;
  }

  /** A class whose initializer is stopped can never be used. */
  private static boolean isInitializing() {
    return Arrays.stream(new Throwable().getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
  }

  /** Called in place of System.exit. */
  public static void exit(int status) {
    throw EXIT;
  }

  /** Called as a method starts. Returns its place on the stack, or -1 if it is not watched. */
  public static int enter(Object node, int site, Object[] arguments) {
    if (watched != Thread.currentThread()) {
      return -1;
    }
    step();
    if (depth == MOST_DEPTH) {
      throw TOO_DEEP;
    }
    if (depth % SEARCH_EVERY == 0 && depth > 0) {
      stopIfRepeating();
    }
    STACK[depth].start(node, site, arguments);
    return depth++;
  }

  /** Called as a method returns. */
  public static void leave(Object result, int place) {
    if (place >= 0) {
      depth = place;
      if (result != null && place > 0) {
        STACK[place - 1].receive(result, STACK[place].site);
      }
    }
  }

  /** Called as a method throws. */
  public static void unwind(Throwable thrown, int place) {
    if (place >= 0) {
      depth = place;
      if (thrown != lastThrown && Evaluator.isCircularity(thrown)) {
        noteThrown(thrown, place);
      }
      lastThrown = thrown;
    }
  }

  /**
   * An iteration enters an instance again only by way of a circular one that is new to it. So if
   * the very same calls follow each other many times, the stack is bound to overflow.
   */
  private static void stopIfRepeating() {
    int top = depth - 1;
    for (int period = 1; period * LEAST_ROUNDS <= depth; period++) {
      int same = 0;
      int needed = Math.max(period * (LEAST_ROUNDS - 1), depth / 2);
      while (same < needed && STACK[top - same].repeats(STACK[top - same - period])) {
        same++;
      }
      if (same == needed) {
        note(top - period, top, CYCLE);
        throw CYCLE;
      }
    }
  }

  /** If the instance is not on the stack already, an earlier exception has left it marked. */
  private static void noteThrown(Throwable thrown, int top) {
    // JastAdd compares arguments by equals(), and all instances of a collection share a survey.
    boolean isSurvey = thrown.getMessage().contains("survey");
    int start = -1;
    for (int i = 0; i < top; i++) {
      if (STACK[i].site == STACK[top].site && (isSurvey || STACK[i].node == STACK[top].node)
          && (start < 0 || STACK[i].repeats(STACK[top]) || !STACK[start].repeats(STACK[top]))) {
        start = i;
      }
    }
    if (start >= 0) {
      note(start, top, thrown);
    }
  }

  private static void note(int start, int top, Throwable thrown) {
    sign = thrown;
    cycle = new Cycle(Arrays.asList(STACK).subList(start, top + 1),
        thrown == CYCLE ? null : thrown.getMessage(), new Throwable());
  }
}
