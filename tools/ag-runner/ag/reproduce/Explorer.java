package ag.reproduce;

import ag.reproduce.Asker.Hit;
import ag.reproduce.Asker.Place;
import ag.reproduce.Subject.Attribute;
import ag.runner.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Asks a tree for attributes of its nodes, also of those that nonterminal attributes make. Each
 * attribute has a quota of nodes, so that those of a rare class are not drowned by the common ones.
 * The order is random, because a cache can hide a cycle.
 */
final class Explorer {
  /** Says what to ask, and hears what came of it. */
  interface Guide {
    /** On how many nodes to evaluate an attribute. */
    int quota(Attribute attribute);

    /** Called before each query; returns whether to go through with it. */
    default boolean starting(Attribute attribute) {
      return true;
    }

    /** Called after each, with what it threw, unless that was for a cycle. */
    default void finished(Attribute attribute, Throwable failure) {}

    default boolean isDone() {
      return false;
    }

    /** Arguments that have worked before, if any: values, or null in place of a node. */
    default Object[] argumentsFor(Attribute attribute) {
      return null;
    }
  }

  private static final class Choice {
    final Place place;
    final Attribute attribute;

    Choice(Place place, Attribute attribute) {
      this.place = place;
      this.attribute = attribute;
    }
  }

  /** What a step to a node that is yet to be rewritten adds to the {@link #cost} of a hit. */
  static final int RAW_COST = 100_000;
  static final int MOST_NODES = 4000;
  private static final int MOST_MADE_NODES = 40;

  private final Asker asker;
  private final Random random;
  private final boolean isRaw;
  private final Guide guide;
  private final List<Place> places = new ArrayList<>();
  private final Map<Class<?>, List<Place>> placesByType = new HashMap<>();

  /** If {@code isRaw}, the nodes are asked as they are before any rewrite. */
  Explorer(Asker asker, Random random, boolean isRaw, Guide guide) {
    this.asker = asker;
    this.random = random;
    this.isRaw = isRaw;
    this.guide = guide;
  }

  /** How many nonterminal attributes a query goes through. */
  static int nesting(Subject subject, Query query) {
    return query == Query.ROOT ? 0 : nesting(subject, query.receiver())
        + (subject.grammar.isNonterminal(query.method()) ? 1 : 0);
  }

  /**
   * Leaves the hits with the asker.
   *
   * @param nesting how many nonterminal attributes to go through; they can make a tree endless
   * @param tries how many lists of arguments to try on each node
   * @return whether there was a tree, or a cycle in making it
   */
  boolean explore(int nesting, int tries) {
    if (!asker.renew()) {
      return !asker.hits.isEmpty();
    }
    asker.traverse(Query.ROOT, isRaw, places, MOST_NODES);
    // Rewrites have filled caches by now.
    if (asker.input.isCheap() || random.nextInt(4) == 0) {
      asker.renew();
    }
    List<Place> wave = places;
    for (int level = 0; level <= nesting && !wave.isEmpty(); level++) {
      List<Place> made = new ArrayList<>();
      for (Choice choice : choose(wave, level < nesting)) {
        int count = choice.attribute.method.getParameterCount() == 0 ? 1 : tries;
        for (int i = 0; i < count && !guide.isDone() && guide.starting(choice.attribute); i++) {
          Query query = new Query(choice.place.query, choice.place.type, choice.attribute.method,
              drawArguments(choice, i == 0));
          Probe.heartbeat().setAttribute(choice.attribute.id());
          Object value = asker.ask(query);
          Probe.heartbeat().setAttribute(-1);
          guide.finished(choice.attribute, asker.failure);
          if (value != null && level < nesting && made.size() < MOST_MADE_NODES
              && choice.attribute.isNonterminal) {
            asker.traverse(query, isRaw, made, MOST_MADE_NODES);
          }
        }
      }
      wave = made;
    }
    return true;
  }

  private List<Choice> choose(List<Place> wave, boolean withNonterminals) {
    List<Place> shuffled = new ArrayList<>(wave);
    Collections.shuffle(shuffled, random);
    // Each class takes its turn, so that a quota is not spent on one equation.
    Map<String, List<Place>> byClass = new TreeMap<>();
    List<List<Place>> turns = new ArrayList<>();
    for (Place place : shuffled) {
      List<Place> alike = byClass.computeIfAbsent(place.type.getName(), key -> new ArrayList<>());
      if (turns.size() == alike.size()) {
        turns.add(new ArrayList<>());
      }
      turns.get(alike.size()).add(place);
      alike.add(place);
    }
    int[] taken = new int[asker.subject.plan.declarations.size()];
    List<Choice> chosen = new ArrayList<>();
    for (List<Place> turn : turns) {
      for (Place place : turn) {
        for (Attribute attribute : asker.subject.attributesOf(place.type)) {
          if (taken[attribute.id()]++ < guide.quota(attribute)
              || withNonterminals && attribute.isNonterminal && taken[attribute.id()] <= 4) {
            chosen.add(new Choice(place, attribute));
          }
        }
      }
    }
    Collections.shuffle(chosen, random);
    return chosen;
  }

  private Object[] drawArguments(Choice choice, boolean isFirst) {
    Class<?>[] types = choice.attribute.method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    Object[] known = isFirst || random.nextBoolean() ? guide.argumentsFor(choice.attribute) : null;
    for (int i = 0; i < types.length; i++) {
      Class<?> type = types[i];
      List<Place> nodes = placesByType.computeIfAbsent(type, key -> {
        List<Place> fitting = new ArrayList<>(places);
        fitting.removeIf(each -> !type.isAssignableFrom(each.type));
        return fitting;
      });
      if (known != null && i < known.length && known[i] != null) {
        arguments[i] = known[i];
      } else if (nodes.isEmpty() || type == Object.class && random.nextBoolean()) {
        arguments[i] = asker.input.values().pick(type, random);
      } else {
        arguments[i] = nodes.get(random.nextInt(nodes.size())).query;
      }
    }
    return arguments;
  }

  /** Orders hits by how readily a user's program would make the call. */
  static int cost(Hit hit) {
    int cost = hit.query == Query.ROOT ? 0 : 1000 * (1 + hit.query.arguments().length);
    for (Query each = hit.query; each != Query.ROOT; each = each.receiver()) {
      cost += each.method().getName().endsWith("NoTransform") ? RAW_COST : 1;
    }
    return cost;
  }
}
