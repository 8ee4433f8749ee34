package ag.reproduce;

import ag.reproduce.Asker.Hit;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** Work for any worker. Its result does not depend on which one, or on what that did before. */
abstract class Task implements Serializable {
  private static final long serialVersionUID = 1;

  /** A hit of a trial, in words that hold in every process. */
  static final class Sighting implements Serializable {
    private static final long serialVersionUID = 1;

    int trial;
    Signature signature;
    /** See {@link Explorer#cost}. */
    int cost;
    int size;
  }

  /** What a task has found. */
  static final class Result implements Serializable {
    private static final long serialVersionUID = 1;

    final Tally tally = new Tally();
    final ArrayList<Sighting> sightings = new ArrayList<>();
    final ArrayList<Crash> crashes = new ArrayList<>();
  }

  /** The cycles that need not be reported again. */
  final Signature known = new Signature();
  /** The attributes that have brought down a worker, or used up its memory. */
  final TreeSet<Integer> ruinous = new TreeSet<>();

  abstract void run(Worker worker, Result result)
      throws IOException, ReflectiveOperationException, Refusal;

  /**
   * Changes this task after it has brought down a worker in the given trial and attribute, which is
   * -1 for none. Returns whether to try it again.
   */
  boolean avoid(int trial, int attribute) {
    return false;
  }

  Map<Integer, Integer> initialStops() {
    Map<Integer, Integer> stops = new HashMap<>();
    ruinous.forEach(each -> stops.put(each, Trial.MOST_STOPS));
    return stops;
  }

  /** Compares the classes with the specification. */
  static final class Check extends Task {
    private static final long serialVersionUID = 1;

    @Override
    void run(Worker worker, Result result) throws Refusal {
      worker.subject.check();
    }
  }

  /** Runs some trials. */
  static final class Batch extends Task {
    private static final long serialVersionUID = 1;

    final TreeSet<Integer> trials = new TreeSet<>();

    @Override
    void run(Worker worker, Result result) throws IOException, ReflectiveOperationException {
      Map<Integer, Integer> stops = initialStops();
      for (int number : trials) {
        Trial trial = worker.draw(number, result.tally);
        Signature seen = new Signature();
        seen.add(known);
        for (Hit hit : trial.run(stops)) {
          // Earlier queries may have had a part in it, also those that threw.
          Hit alone = hit.signature.addsTo(seen)
              ? Asker.replay(worker.subject, trial.input, hit.query) : null;
          if (alone != null && alone.signature.addsTo(seen)) {
            Sighting sighting = new Sighting();
            sighting.trial = number;
            sighting.signature = alone.signature;
            sighting.cost = Explorer.cost(alone);
            sighting.size = trial.input.size();
            result.sightings.add(sighting);
            seen.add(alone.signature);
          }
        }
      }
    }

    @Override
    boolean avoid(int trial, int attribute) {
      return attribute >= 0 && ruinous.add(attribute) || trials.remove(trial);
    }
  }

  /** Runs the trial of a sighting again, and makes crashes of it. */
  static final class Reduction extends Task {
    private static final long serialVersionUID = 1;

    private final int trial;
    private final Signature key;

    Reduction(int trial, Signature key) {
      this.trial = trial;
      this.key = key;
    }

    @Override
    void run(Worker worker, Result result) throws IOException, ReflectiveOperationException {
      Trial again = worker.draw(trial, new Tally());
      ArrayList<Hit> hits = new ArrayList<>(again.run(initialStops()));
      hits.sort(java.util.Comparator.comparing(Explorer::cost));
      for (Hit hit : hits) {
        Hit alone = hit.signature.includes(key)
            ? Asker.replay(worker.subject, again.input, hit.query) : null;
        if (alone != null && alone.signature.includes(key)) {
          result.crashes.addAll(new Reducer(worker.subject, again.isRaw, ruinous, key, alone)
              .reduce(again.input, known));
          return;
        }
      }
    }

    @Override
    boolean avoid(int lastTrial, int attribute) {
      return attribute >= 0 && ruinous.add(attribute);
    }
  }
}
