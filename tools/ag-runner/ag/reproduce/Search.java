package ag.reproduce;

import ag.reproduce.Task.Sighting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;

/**
 * Runs the trials in rounds, and after each reduces the hits that are new. A task sees only what
 * was known as its round began, so neither the number of cores nor their speed changes the result.
 */
final class Search {
  /** Hears how far the search has come. */
  interface Progress {
    void update(int trials, int crashes);
  }

  private static final int BATCHES_IN_ROUND = 64;
  private static final int REDUCTIONS_AT_ONCE = 8;
  /** How many sightings of a cycle may come to nothing before it is given up. */
  private static final int MOST_ATTEMPTS = 3;

  private final Plan plan;
  private final Pool pool;
  private final Progress progress;
  private final Tally tally = new Tally();
  private final List<Crash> crashes = new ArrayList<>();
  private final Signature confirmed = new Signature();
  /** That, and what has been given up. */
  private final Signature known = new Signature();
  private final Map<String, Integer> attempts = new HashMap<>();
  private int trials;

  Search(Plan plan, Pool pool, Progress progress) {
    this.plan = plan;
    this.pool = pool;
    this.progress = progress;
  }

  /** The answer for ag-opt. */
  Map<String, Object> run() throws InterruptedException, Refusal {
    Future<Task.Result> check = pool.start(new Task.Check());
    // The first round is short: it finds the easy cycles, and what must be kept away from.
    for (int batches = 4; trials < plan.trials && !hasAll(); batches *= 4) {
      batches = Math.min(batches, BATCHES_IN_ROUND);
      Deque<Task.Batch> round = planRound(batches);
      List<Future<Task.Result>> started = new ArrayList<>();
      for (Task.Batch batch : round) {
        started.add(start(batch));
      }
      Pool.finish(check);
      List<Sighting> sightings = new ArrayList<>();
      for (Future<Task.Result> each : started) {
        Task.Result result = Pool.finish(each);
        tally.add(result.tally);
        sightings.addAll(result.sightings);
        trials = Math.min(plan.trials, trials + batchSize());
        progress.update(trials, crashes.size());
      }
      if (tally.trees == 0) {
        throw new Refusal((plan.samples.isEmpty() ? "the constructors made no tree"
            : "the loader '" + plan.loader + "' made no tree of the files in '" + plan.samples
            + "'") + ": " + tally.noTree);
      }
      reduce(sightings);
    }
    return describe();
  }

  private int batchSize() {
    return plan.samples.isEmpty() ? 50 : 10;
  }

  private Deque<Task.Batch> planRound(int batches) {
    Deque<Task.Batch> round = new ArrayDeque<>();
    for (int i = 0; i < batches * batchSize() && i < plan.trials - trials; i++) {
      if (i % batchSize() == 0) {
        round.add(new Task.Batch());
      }
      round.getLast().trials.add(trials + i);
    }
    return round;
  }

  private Future<Task.Result> start(Task task) {
    task.known.add(known);
    task.ruinous.addAll(tally.ruinous);
    return pool.start(task);
  }

  /** Whether there are suspects, and each has been shown to be guilty. */
  private boolean hasAll() {
    return !plan.findings.isEmpty() && crashes.size() >= plan.findings.size()
        && plan.findings.stream()
            .allMatch(each -> confirmed.attributes.containsAll(each.attributes));
  }

  private void reduce(List<Sighting> sightings) throws InterruptedException, Refusal {
    sightings.sort(Comparator.<Sighting, Boolean>comparing(each -> each.cost >= Explorer.RAW_COST)
        .thenComparing(each -> each.cost > 0)
        .thenComparing(each -> each.signature.attributes.size()).thenComparing(each -> each.size));
    while (!sightings.isEmpty()) {
      // Hits that share a trial or an attribute may well shrink to one input.
      Set<Integer> takenTrials = new HashSet<>();
      Signature taken = new Signature();
      List<Signature> keys = new ArrayList<>();
      List<Future<Task.Result>> started = new ArrayList<>();
      for (Sighting each : new ArrayList<>(sightings)) {
        if (started.size() < REDUCTIONS_AT_ONCE && !each.signature.overlaps(taken)
            && takenTrials.add(each.trial)) {
          sightings.remove(each);
          taken.add(each.signature);
          keys.add(each.signature.keyAgainst(known));
          started.add(start(new Task.Reduction(each.trial, keys.get(keys.size() - 1))));
        }
      }
      for (int i = 0; i < started.size(); i++) {
        Task.Result result = Pool.finish(started.get(i));
        tally.add(result.tally);
        result.crashes.forEach(this::keep);
        Signature key = keys.get(i);
        int count = attempts.merge(key.attributes + " " + key.equations, 1, Integer::sum);
        if (count >= MOST_ATTEMPTS) {
          known.add(key);
        }
        progress.update(trials, crashes.size());
      }
      sightings.removeIf(each -> !each.signature.addsTo(known));
    }
  }

  private void keep(Crash crash) {
    if (crash.signature.addsTo(confirmed)) {
      crashes.add(crash);
      confirmed.add(crash.signature);
      known.add(crash.signature);
    }
  }

  private Map<String, Object> describe() {
    List<Object> described = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Crash crash : crashes) {
      Plan.Declaration first = plan.declarations.get(crash.signature.attributes.first());
      String stem = first.host + Character.toUpperCase(first.name.charAt(0))
          + first.name.substring(1) + "Cycle";
      int use = uses.merge(stem.toLowerCase(java.util.Locale.ROOT), 1, Integer::sum);
      String name = stem + (use > 1 ? use : "");
      crash.json.put("test_name", name);
      crash.json.put("test", crash.spellTest(name, first.toString()));
      described.add(crash.json);
    }
    Map<String, Object> json = new HashMap<>();
    json.put("trials", trials);
    json.put("trees", tally.trees);
    json.put("evaluations", tally.evaluations);
    json.put("failures", tally.failures);
    json.put("avoided", tally.ruinous);
    json.put("unlinked", tally.unlinked);
    json.put("crashes", described);
    return json;
  }
}
