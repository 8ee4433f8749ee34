package ag.reproduce;

import ag.reproduce.Asker.Hit;
import ag.reproduce.Subject.Attribute;
import ag.runner.Grammar;
import ag.runner.Query;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/** Shrinks the input of a hit, and confirms the cycles that are left on it. */
final class Reducer {
  private static final int MOST_STOPS = 8;
  /** How many calls are tried for one cycle, before it counts as not confirmed. */
  private static final int MOST_CALLS = 3;

  private final Subject subject;
  private final boolean isRaw;
  /** The attributes that must not be asked for. */
  private final Set<Integer> ruinous;
  /** What the cycle must keep. */
  private final Signature key;
  /** The hit on the smallest input so far. */
  private Hit hit;

  Reducer(Subject subject, boolean isRaw, Set<Integer> ruinous, Signature key, Hit hit) {
    this.subject = subject;
    this.isRaw = isRaw;
    this.ruinous = ruinous;
    this.key = key;
    this.hit = hit;
  }

  /** The crashes that add to what is {@code known}. */
  List<Crash> reduce(Input input, Signature known)
      throws IOException, ReflectiveOperationException {
    Input least = input.shrink(this::stillHits);
    // One input often has many cycles, for which little is left to shrink.
    Asker asker = new Asker(subject, least, new Tally());
    new Explorer(asker, new Random(0), isRaw, new Bounded(each -> true)).explore(1, 4);
    List<Hit> hits = new ArrayList<>(asker.hits);
    hits.add(hit);
    hits.sort(Comparator.<Hit, Boolean>comparing(each -> !each.signature.includes(key))
        .thenComparing(each -> each.signature.attributes.size()).thenComparing(Explorer::cost));

    List<Crash> crashes = new ArrayList<>();
    Signature covered = new Signature();
    covered.add(known);
    List<Set<String>> tried = new ArrayList<>();
    for (Hit each : hits) {
      if (!each.signature.addsTo(covered)
          || each != hit && Collections.frequency(tried, each.signature.equations) >= MOST_CALLS) {
        continue;
      }
      tried.add(each.signature.equations);
      Hit alone = Asker.replay(subject, least, each.query);
      if (alone == null || !alone.signature.addsTo(covered)) {
        continue;
      }
      Reducer other =
          new Reducer(subject, isRaw, ruinous, alone.signature.keyAgainst(covered), alone);
      Input own = alone.signature.includes(key) ? least : least.shrink(other::stillHits);
      if (isConfirmed(own, other.hit)) {
        covered.add(other.hit.signature);
        crashes.add(describe(own, other.hit));
      }
    }
    return crashes;
  }

  /** Asks for certain attributes on all nodes, until too many have had to be stopped. */
  private class Bounded implements Explorer.Guide {
    private final Predicate<Attribute> isWanted;
    private final Set<Integer> stopped = new HashSet<>(ruinous);

    Bounded(Predicate<Attribute> isWanted) {
      this.isWanted = isWanted;
    }

    @Override
    public int quota(Attribute attribute) {
      return isWanted.test(attribute) ? 64 : 0;
    }

    @Override
    public boolean starting(Attribute attribute) {
      return !stopped.contains(attribute.id());
    }

    @Override
    public void finished(Attribute attribute, Throwable failure) {
      if (failure == Probe.TOO_LONG || failure instanceof VirtualMachineError) {
        stopped.add(attribute.id());
      }
    }

    @Override
    public boolean isDone() {
      return stopped.size() > ruinous.size() + MOST_STOPS;
    }

    @Override
    public Object[] argumentsFor(Attribute attribute) {
      if (!isEntry(attribute) || !java.util.Arrays.equals(attribute.method.getParameterTypes(),
          hit.query.method().getParameterTypes())) {
        return null;
      }
      Object[] arguments = hit.query.arguments();
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = arguments[i] instanceof Query ? null : arguments[i];
      }
      return arguments;
    }
  }

  private boolean isEntry(Attribute attribute) {
    return hit.query != Query.ROOT
        && attribute.method.getName().equals(hit.query.method().getName());
  }

  private boolean keepIfWanted(Hit found) {
    // A program that crashes the loader itself is the best kind, so it is not given up.
    if (found == null || !found.signature.includes(key)
        || hit.query == Query.ROOT && found.query != Query.ROOT) {
      return false;
    }
    hit = found;
    return true;
  }

  /** Nodes have moved, so the query is looked for anew, among those of the same attributes. */
  private boolean stillHits(Input input) {
    if (hit.query == Query.ROOT) {
      return keepIfWanted(Asker.replay(subject, input, Query.ROOT));
    }
    Asker asker = new Asker(subject, input, new Tally());
    Signature cycle = hit.signature;
    boolean[] isFound = {false};
    Bounded guide = new Bounded(each -> isEntry(each) || cycle.attributes.contains(each.id())) {
      private int seen;

      @Override
      public boolean isDone() {
        for (; !isFound[0] && seen < asker.hits.size(); seen++) {
          Hit each = asker.hits.get(seen);
          isFound[0] = each.signature.includes(key)
              && keepIfWanted(Asker.replay(subject, input, each.query));
        }
        return isFound[0] || super.isDone();
      }
    };
    new Explorer(asker, new Random(0), isRaw, guide)
        .explore(Explorer.nesting(subject, hit.query.receiver()), input.isCheap() ? 12 : 4);
    guide.isDone();
    return isFound[0];
  }

  /** Whether the classes as they are fail too, on a fresh tree. */
  private boolean isConfirmed(Input input, Hit found)
      throws IOException, ReflectiveOperationException {
    Grammar plain = subject.plain();
    Query query = found.query.in(plain.base().getClassLoader());
    Probe.heartbeat().beat();
    try {
      query.ask(input.create(plain));
      return false;
    } catch (InvocationTargetException e) {
      plain.resetState();
      return found.cycle.explains(e.getCause());
    }
  }

  private Crash describe(Input input, Hit found) {
    List<String> statements = new ArrayList<>(input.spell());
    Query first = found.query;
    while (first != Query.ROOT && first.receiver() != Query.ROOT) {
      first = first.receiver();
    }
    String call = Spelling.of(subject, found.query,
        input.isCheap() ? first.receiverClass() : subject.grammar.base()).text;
    if (found.query != Query.ROOT) {
      statements.add(call + ";");
    }
    Crash crash = new Crash(found.signature, subject.prefix, statements);
    input.describe(crash.json);
    found.cycle.describe(subject, crash.json);
    crash.json.put("call", found.query == Query.ROOT ? "" : call);
    crash.json.put("thrown", found.cycle.message == null ? "" : found.cycle.message);
    crash.json.put("size", input.size());
    crash.json.put("broken", new Restrictions(subject).brokenBy(input));
    return crash;
  }
}
