package ag.runner;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A tree as the constructor calls that build it, children first. */
public final class Tree implements TreeSource {
  /** One call. As an argument of a later one, it stands for the node that it made. */
  static final class Node {
    final int index;
    final Constructor<?> constructor;
    /** For a list or an optional node, whose constructor takes nothing, the children. */
    final List<Object> arguments;

    private Node(int index, Constructor<?> constructor, List<Object> arguments) {
      this.index = index;
      this.constructor = constructor;
      this.arguments = arguments;
    }

    boolean isHolder() {
      return constructor.getDeclaringClass().getTypeParameters().length > 0;
    }
  }

  final List<Node> nodes = new ArrayList<>();
  private final Grammar grammar;

  Tree(Grammar grammar) {
    this.grammar = grammar;
  }

  Node add(Constructor<?> constructor, List<Object> arguments) {
    Node node = new Node(nodes.size(), constructor, arguments);
    nodes.add(node);
    return node;
  }

  @Override
  public Object create() throws ReflectiveOperationException {
    Object[] made = new Object[nodes.size()];
    for (Node node : nodes) {
      Object[] arguments = node.arguments.toArray();
      for (int i = 0; i < arguments.length; i++) {
        if (arguments[i] instanceof Node) {
          arguments[i] = made[((Node) arguments[i]).index];
        }
      }
      if (node.isHolder()) {
        made[node.index] = node.constructor.newInstance();
        for (Object child : arguments) {
          grammar.addChild.invoke(made[node.index], child);
        }
      } else {
        made[node.index] = node.constructor.newInstance(arguments);
      }
    }
    return made[made.length - 1];
  }

  /** Java statements that leave the tree in the variable {@code root}. */
  @Override
  public String toString() {
    StringJoiner statements = new StringJoiner(" ");
    for (Node node : nodes) {
      StringJoiner arguments = new StringJoiner(", ", "(", ");");
      for (Object each : node.arguments) {
        arguments.add(each instanceof Node ? nameOf((Node) each) : Values.spell(each));
      }
      String type = node.constructor.getDeclaringClass().getSimpleName();
      statements.add(type + " " + nameOf(node) + " = new " + type + arguments);
    }
    return statements.toString();
  }

  private String nameOf(Node node) {
    return node.index == nodes.size() - 1 ? "root" : "n" + node.index;
  }
}
