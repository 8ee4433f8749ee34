package ag.reproduce;

import ag.runner.Evaluator;
import ag.runner.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;

/** Holds a tree of one input, asks it queries under the probe, and keeps those that hit a cycle. */
final class Asker {
  /** A query, and the cycle that it runs into. If it is the root's, making the tree does. */
  static final class Hit {
    final Query query;
    final Cycle cycle;
    final Signature signature;

    Hit(Query query, Cycle cycle, Signature signature) {
      this.query = query;
      this.cycle = cycle;
      this.signature = signature;
    }
  }

  /** A node, as the query that gives it. */
  static final class Place {
    final Query query;
    final Class<?> type;

    Place(Query query, Class<?> type) {
      this.query = query;
      this.type = type;
    }
  }

  private static final int STEPS_TO_CREATE = 20_000_000;
  private static final int STEPS_ON_TREE = 200_000;
  private static final int STEPS_ON_PROGRAM = 2_000_000;

  final Subject subject;
  final Input input;
  final List<Hit> hits = new ArrayList<>();
  /** What the last query threw, unless that was for a cycle. */
  Throwable failure;

  private final Tally tally;
  private Object root;
  private int renewalsLeft;

  Asker(Subject subject, Input input, Tally tally) {
    this.subject = subject;
    this.input = input;
    this.tally = tally;
    renewalsLeft = input.isCheap() ? 256 : 8;
  }

  /** What {@code query} runs into if nothing else has been asked of the tree; null if no cycle. */
  static Hit replay(Subject subject, Input input, Query query) {
    Asker fresh = new Asker(subject, input, new Tally());
    if (fresh.renew() && query != Query.ROOT) {
      fresh.run(query);
    }
    return fresh.hits.isEmpty() ? null : fresh.hits.get(0);
  }

  /** Makes the tree afresh. Returns false, and keeps the old one, if there is none. */
  boolean renew() {
    Object made = run(Query.ROOT);
    if (subject.grammar.base().isInstance(made)) {
      root = made;
      return true;
    }
    if (tally.noTree.isEmpty() && hits.isEmpty()) {
      tally.noTree = failure != null ? Tally.explain(failure)
          : "it returned " + (made == null ? "null" : "a " + made.getClass().getName());
    }
    return false;
  }

  /** The value of a query; null if it throws. */
  Object ask(Query query) {
    int before = hits.size();
    Object value = run(query);
    // An exception leaves the instances that it passes marked, and JastAdd takes that for a cycle.
    boolean isMarked = failure != null && Evaluator.isCircularity(failure);
    if (isMarked && renewalsLeft-- > 0 && renew()) {
      value = run(query);
    }
    tally.evaluations++;
    if (failure != null && !Evaluator.isCircularity(failure) && hits.size() == before) {
      tally.noteFailure(failure);
    }
    return value;
  }

  private Object run(Query query) {
    failure = null;
    Object value = null;
    try {
      try {
        Probe.start(query == Query.ROOT ? STEPS_TO_CREATE
            : input.isCheap() ? STEPS_ON_TREE : STEPS_ON_PROGRAM);
        value = query == Query.ROOT ? input.create(subject.grammar) : query.ask(root);
      } catch (InvocationTargetException e) {
        failure = e.getCause();
      } catch (LinkageError | OutOfMemoryError e) {
        failure = e;
      }
      Cycle cycle = Probe.finish(failure);
      if (failure != null) {
        subject.grammar.resetState();
      }
      if (cycle != null) {
        note(new Hit(query, cycle, cycle.signature(subject)));
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void note(Hit hit) {
    if (hit.signature.attributes.isEmpty()) {
      failure = Probe.TOO_DEEP;
    } else {
      hits.add(hit);
      failure = null;
    }
  }

  /**
   * Adds the node of {@code query} and those below it, as long as there are fewer than
   * {@code most}.
   *
   * @param isRaw whether to take the children as they are before any rewrite
   */
  void traverse(Query query, boolean isRaw, List<Place> places, int most) {
    Object node = query == Query.ROOT ? root : ask(query);
    if (!subject.grammar.base().isInstance(node)) {
      return;
    }
    places.add(new Place(query, node.getClass()));
    for (int i = 0; i < subject.grammar.countChildren(node) && places.size() < most; i++) {
      traverse(new Query(query, node.getClass(),
          isRaw ? subject.grammar.getRawChild : subject.grammar.getChild, new Object[] {i}),
          isRaw, places, most);
    }
  }
}
