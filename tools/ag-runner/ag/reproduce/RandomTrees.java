package ag.reproduce;

import ag.runner.NodeClass;
import ag.runner.NodeClass.Component;
import ag.runner.TreeBuilder;
import ag.runner.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Draws trees that hold the classes of a finding, and that keep to what the proof assumes. */
final class RandomTrees implements Input.Source, TreeBuilder.Shape {
  private static final int MOST_GOALS = 5;
  private static final int MOST_SPARE_NODES = 24;

  private final Subject subject;
  private final TreeBuilder builder;
  private final Map<Plan.Finding, List<NodeClass>> goals = new HashMap<>();
  private final Map<Class<?>, List<String>> literals = new HashMap<>();

  RandomTrees(Subject subject) throws Refusal {
    this.subject = subject;
    builder = new TreeBuilder(subject.grammar, this);
    if (!builder.canBuild()) {
      throw new Refusal("the abstract grammar has no finite tree");
    }
  }

  @Override
  public boolean mayHold(NodeClass owner, Component child, Class<?> held) {
    // A class that has left the specification may linger in its folder.
    return isListed(held) && new Restrictions(subject).brokenBy(owner.type, child, held).isEmpty();
  }

  private boolean isListed(Class<?> type) {
    return subject.plan.classes.contains(type.getSimpleName());
  }

  @Override
  public boolean mayBeSetLater(NodeClass owner, Component token) {
    return subject.plan.loopingTokens.stream().map(each -> each.split("\\.", 2))
        .anyMatch(each -> each[1].equals("get" + token.name) && subject.isA(owner.type, each[0]));
  }

  @Override
  public Input draw(int trial, Plan.Finding aim, Random random, Tally tally)
      throws ClassNotFoundException {
    List<NodeClass> all = goals.computeIfAbsent(null, this::classesOf);
    List<NodeClass> wanted = goals.computeIfAbsent(aim, this::classesOf);
    if (all.isEmpty()) {
      return null;
    }
    List<NodeClass> chosen = new ArrayList<>();
    for (int count = 1 + random.nextInt(MOST_GOALS); count > 0; count--) {
      boolean isAny = wanted.isEmpty() || !chosen.isEmpty() && random.nextInt(4) == 0;
      chosen.add(pick(isAny ? all : wanted, random));
    }
    Values values = drawValues(chosen, random);
    return new TreeInput(subject.grammar, builder, values, builder.build(chosen,
        random.nextInt(1 + random.nextInt(MOST_SPARE_NODES)), values, random));
  }

  /** Those on its example, or else those that have its attributes. For null, all. */
  private List<NodeClass> classesOf(Plan.Finding finding) {
    List<NodeClass> found = new ArrayList<>();
    for (NodeClass each : builder.finite()) {
      if (isListed(each.type) && (finding == null
          || subject.attributesOf(each.type).stream()
              .anyMatch(attribute -> finding.attributes.contains(attribute.id())))) {
        found.add(each);
      }
    }
    // The example gets half of the draws.
    List<NodeClass> onExample = builder.finite().stream()
        .filter(each -> finding != null && finding.classes.contains(each.type.getSimpleName()))
        .collect(Collectors.toList());
    for (int size = found.size(); !onExample.isEmpty() && found.size() <= 2 * size; ) {
      found.addAll(onExample);
    }
    return found;
  }

  /** Equations compare tokens with their own literals, so some trees have a few of those. */
  private Values drawValues(List<NodeClass> classes, Random random) throws ClassNotFoundException {
    List<String> names =
        new ArrayList<>(Arrays.asList("a", "b", "c").subList(0, 1 + random.nextInt(3)));
    for (int count = random.nextInt(6) - 2; count > 0; count--) {
      names.add(pick(literalsOf(pick(classes, random).type), random));
    }
    List<Integer> numbers = new ArrayList<>(Arrays.asList(0, 1, 2));
    for (int count = random.nextInt(4) - 1; count > 0; count--) {
      numbers.add(random.nextInt(1 << random.nextInt(8)) - 1);
    }
    return new Values(names, numbers);
  }

  private List<String> literalsOf(Class<?> type) throws ClassNotFoundException {
    if (!literals.containsKey(type)) {
      List<String> found = new ArrayList<>(Arrays.asList("", "1"));
      for (Class<?> each = type; subject.grammar.base().isAssignableFrom(each);
          each = each.getSuperclass()) {
        found.addAll(new ClassFile(subject.loader.read(each.getName())).strings());
      }
      found.removeIf(each -> !each.matches("[!-~]{0,24}"));
      literals.put(type, found);
    }
    return literals.get(type);
  }

  private static <T> T pick(List<T> all, Random random) {
    return all.get(random.nextInt(all.size()));
  }
}
