package ag.reproduce;

import ag.runner.Grammar;
import ag.runner.NodeClass;
import ag.runner.NodeClass.Component;
import ag.runner.Tree;
import ag.runner.Tree.Node;
import ag.runner.TreeBuilder;
import ag.runner.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** A random tree. */
final class TreeInput implements Input {
  private final Grammar grammar;
  private final TreeBuilder builder;
  private Values values;
  private Tree tree;

  TreeInput(Grammar grammar, TreeBuilder builder, Values values, Tree tree) {
    this.grammar = grammar;
    this.builder = builder;
    this.values = values;
    this.tree = tree;
  }

  @Override
  public Object create(Grammar target) throws ReflectiveOperationException {
    return tree.create(target);
  }

  @Override
  public Values values() {
    return values;
  }

  @Override
  public int size() {
    return tree.root.all().size();
  }

  @Override
  public boolean isCheap() {
    return true;
  }

  @Override
  public Input shrink(Predicate<Input> test) {
    TreeInput copy = new TreeInput(grammar, builder, values, tree.copy());
    copy.shrinkInPlace(test);
    return copy;
  }

  /** No change lets a node be made earlier than one that it followed, so references stay valid. */
  private void shrinkInPlace(Predicate<Input> test) {
    for (int before = Integer.MAX_VALUE; size() < before; ) {
      before = size();
      shrinkRoot(test);
      shrinkBelow(tree.root, test);
    }
    rename(test);
    for (Node node : tree.root.all()) {
      Node least = builder.buildLeast(node.type);
      for (int i = 0; i < node.tokens.length; i++) {
        Object old = node.tokens[i];
        node.tokens[i] = least.tokens[i];
        if (!Objects.equals(old, least.tokens[i]) && !test.test(this)) {
          node.tokens[i] = old;
        }
      }
    }
  }

  /** Tries "a", "b" and so on for the names, since a literal would seem to matter. */
  private void rename(Predicate<Input> test) {
    TreeInput renamed = new TreeInput(grammar, builder, Values.FEW, tree.copy());
    Map<Object, String> names = new HashMap<>();
    for (Node node : renamed.tree.root.all()) {
      for (int i = 0; i < node.tokens.length; i++) {
        if (node.tokens[i] instanceof String) {
          node.tokens[i] = names.computeIfAbsent(node.tokens[i],
              key -> String.valueOf((char) ('a' + names.size() % 26)));
        }
      }
    }
    if (test.test(renamed)) {
      tree = renamed.tree;
      values = renamed.values;
    }
  }

  /** The root keeps its class: a smaller tree with another would not be a whole program. */
  private void shrinkRoot(Predicate<Input> test) {
    Tree whole = tree;
    for (Node node : whole.root.all()) {
      tree = new Tree(grammar, node);
      if (node == whole.root || node.type == whole.root.type && test.test(this)) {
        return;
      }
    }
  }

  private void shrinkBelow(Node node, Predicate<Input> test) {
    for (int i = 0; i < node.tokens.length; i++) {
      List<Node> held = node.children.get(i);
      for (int at = held.size() - 1; at >= 0; at--) {
        replace(held, at, node.type.components.get(i), test);
      }
      for (Node child : held) {
        shrinkBelow(child, test);
      }
    }
  }

  /** Puts nothing in the place of a child, or else a smaller tree, or some of its own nodes. */
  private void replace(List<Node> held, int at, Component child, Predicate<Input> test) {
    Node old = held.get(at);
    List<NodeClass> choices = builder.choicesFor(child);
    List<List<Node>> smaller = new ArrayList<>();
    if (child.kind != NodeClass.Kind.CHILD) {
      smaller.add(Collections.emptyList());
    }
    for (NodeClass type : choices.subList(0, Math.min(choices.size(), 4))) {
      smaller.add(Collections.singletonList(builder.buildLeast(type)));
    }
    for (Node node : old.all()) {
      smaller.add(Collections.singletonList(node));
      if (child.kind == NodeClass.Kind.LIST) {
        node.children.stream().filter(each -> each.size() > 1).forEach(smaller::add);
      }
    }
    int size = old.all().size();
    for (List<Node> nodes : smaller) {
      if (nodes.stream().allMatch(each -> choices.contains(each.type))
          && nodes.stream().mapToInt(each -> each.all().size()).sum() < size) {
        held.remove(at);
        held.addAll(at, nodes);
        if (test.test(this)) {
          return;
        }
        held.subList(at, at + nodes.size()).clear();
        held.add(at, old);
      }
    }
  }

  @Override
  public void describe(Map<String, Object> json) {
    json.put("text", tree.spell());
  }

  @Override
  public List<String> spell() {
    return Arrays.asList(tree.spell().split("\n"));
  }
}
