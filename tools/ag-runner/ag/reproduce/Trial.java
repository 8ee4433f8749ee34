package ag.reproduce;

import ag.reproduce.Asker.Hit;
import ag.reproduce.Subject.Attribute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One input, and the queries on it. All of that follows from the seed and the trial's number. */
final class Trial implements Explorer.Guide {
  /** How often an attribute may be stopped before it is asked no more. */
  static final int MOST_STOPS = 3;

  /** A change may put a keyword where a name should be, and is then drawn again. */
  private static final int MOST_DRAWS = 6;

  /** These two are set by {@link #run}. */
  Input input;
  boolean isRaw;

  private final Subject subject;
  private final Input.Source source;
  private final int number;
  private final Random random;
  private final Tally tally;
  private final BitSet aimedAt = new BitSet();
  private Map<Integer, Integer> stops;
  private int stopsLeft = 2 * MOST_STOPS;

  Trial(Subject subject, Input.Source source, int number, Tally tally) {
    this.subject = subject;
    this.source = source;
    this.number = number;
    this.tally = tally;
    Probe.heartbeat().setTrial(number);
    // Random's first numbers are much alike for seeds that are.
    random = new Random(new java.util.SplittableRandom(
        subject.plan.seed * 0x1_0000_0001L + number).nextLong());
  }

  /** The likely findings get more trials. Some have no aim, in case ag-opt has missed a cycle. */
  private Plan.Finding drawAim(List<Plan.Finding> findings) {
    return findings.isEmpty() || random.nextInt(8) == 0 ? null
        : findings.get(Math.min(random.nextInt(findings.size()), random.nextInt(findings.size())));
  }

  /** The hits. For each attribute, {@code stopped} counts how often it has had to be stopped. */
  List<Hit> run(Map<Integer, Integer> stopped) throws IOException, ReflectiveOperationException {
    stops = stopped;
    Plan.Finding aim = drawAim(subject.plan.findings);
    if (aim != null) {
      aim.attributes.forEach(aimedAt::set);
    }
    for (int draws = 0; draws < MOST_DRAWS; draws++) {
      input = source.draw(number, aim, random, tally);
      if (input == null) {
        break;
      }
      // A real program seldom holds a node that is yet to be rewritten.
      isRaw = random.nextInt(4) == 0 && (input.isCheap() || aim != null && aim.passesRewrite);
      Asker asker = new Asker(subject, input, tally);
      int nesting = input.isCheap() ? 2 : random.nextInt(4) / 3;
      if (new Explorer(asker, random, isRaw, this).explore(nesting, input.isCheap() ? 3 : 1)) {
        tally.trees++;
        return asker.hits;
      }
    }
    return new ArrayList<>();
  }

  @Override
  public int quota(Attribute attribute) {
    return aimedAt.get(attribute.id()) ? 16
        : (attribute.isSuspect ? 2 : 1) * (input.isCheap() ? 2 : 1);
  }

  @Override
  public boolean starting(Attribute attribute) {
    return stops.getOrDefault(attribute.id(), 0) < MOST_STOPS;
  }

  @Override
  public void finished(Attribute attribute, Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      tally.ruinous.add(attribute.id());
      stops.put(attribute.id(), MOST_STOPS);
    } else if (failure == Probe.TOO_LONG || failure instanceof StackOverflowError) {
      stops.merge(attribute.id(), 1, Integer::sum);
      stopsLeft--;
    }
  }

  @Override
  public boolean isDone() {
    return stopsLeft <= 0;
  }
}
