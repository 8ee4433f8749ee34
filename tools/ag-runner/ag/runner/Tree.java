package ag.runner;

import ag.runner.NodeClass.Component;
import ag.runner.NodeClass.Kind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A tree as the constructor calls that build it. */
public final class Tree implements TreeSource {
  /** One call. */
  public static final class Node {
    public final NodeClass type;
    /** For each component, the nodes that it holds; for a token, none. */
    public final List<List<Node>> children = new ArrayList<>();
    /** For each component that is a token, its value. A Node here is a reference to that node. */
    public final Object[] tokens;

    Node(NodeClass type) {
      this.type = type;
      tokens = new Object[type.components.size()];
      while (children.size() < tokens.length) {
        children.add(new ArrayList<>());
      }
    }

    /** This node and all below it, in the order in which they are made: children first. */
    public List<Node> all() {
      List<Node> nodes = new ArrayList<>();
      addAll(nodes);
      return nodes;
    }

    private void addAll(List<Node> nodes) {
      for (List<Node> held : children) {
        for (Node child : held) {
          child.addAll(nodes);
        }
      }
      nodes.add(this);
    }
  }

  public final Node root;
  private final Grammar grammar;

  /** A reference to a node that is not under {@code root} stands for null. */
  public Tree(Grammar grammar, Node root) {
    this.grammar = grammar;
    this.root = root;
  }

  /** A tree that shares no node with this one. */
  public Tree copy() {
    Map<Object, Node> copies = new IdentityHashMap<>();
    root.all().forEach(node -> copies.put(node, new Node(node.type)));
    for (Node node : root.all()) {
      Node copy = copies.get(node);
      for (int i = 0; i < node.tokens.length; i++) {
        copy.tokens[i] =
            node.tokens[i] instanceof Node ? copies.get(node.tokens[i]) : node.tokens[i];
        for (Node child : node.children.get(i)) {
          copy.children.get(i).add(copies.get(child));
        }
      }
    }
    return new Tree(grammar, copies.get(root));
  }

  @Override
  public Object create() throws ReflectiveOperationException {
    return create(grammar);
  }

  /**
   * Makes the tree of the classes of {@code target}, which may be another loader's. A reference to
   * a node that is made later is filled in by its setter.
   */
  public Object create(Grammar target) throws ReflectiveOperationException {
    Map<Node, Object> made = new IdentityHashMap<>();
    List<Object[]> later = new ArrayList<>();
    for (Node node : root.all()) {
      NodeClass type = target.classNamed(node.type.type.getName());
      Object[] arguments = new Object[node.tokens.length];
      for (int i = 0; i < arguments.length; i++) {
        Component component = type.components.get(i);
        if (node.tokens[i] instanceof Node) {
          arguments[i] = made.get(node.tokens[i]);
          if (arguments[i] == null) {
            later.add(new Object[] {node, component, node.tokens[i]});
          }
        } else if (component.kind == Kind.TOKEN) {
          arguments[i] = Values.renew(node.tokens[i], type.type.getClassLoader());
        } else if (component.kind == Kind.CHILD) {
          arguments[i] = made.get(node.children.get(i).get(0));
        } else {
          arguments[i] = component.declared.getConstructor().newInstance();
          for (Node child : node.children.get(i)) {
            target.addChild.invoke(arguments[i], made.get(child));
          }
        }
      }
      made.put(node, type.constructor.newInstance(arguments));
    }
    for (Object[] reference : later) {
      Object owner = made.get(reference[0]);
      Component token = (Component) reference[1];
      if (made.containsKey(reference[2])) {
        owner.getClass().getMethod("set" + token.name, token.type)
            .invoke(owner, made.get(reference[2]));
      }
    }
    return made.get(root);
  }

  /** Java statements, one on a line, that leave the tree in the variable {@code root}. */
  public String spell() {
    List<Node> nodes = root.all();
    Map<Node, String> variables = new LinkedHashMap<>();
    List<String> setters = new ArrayList<>();
    variables.put(root, "root");
    for (Node node : nodes) {
      for (int i = 0; i < node.tokens.length; i++) {
        int target = nodes.indexOf(node.tokens[i]);
        if (target >= 0) {
          String name = nameOf(nodes.get(target), variables);
          if (target >= nodes.indexOf(node)) {
            setters.add(nameOf(node, variables) + ".set" + node.type.components.get(i).name + "("
                + name + ");");
          }
        }
      }
    }
    StringJoiner statements = new StringJoiner("\n");
    for (Node node : nodes) {
      if (variables.containsKey(node)) {
        statements.add(node.type.type.getSimpleName() + " " + variables.get(node) + " = "
            + spellCall(node, nodes, variables) + ";");
      }
    }
    setters.forEach(statements::add);
    return statements.toString();
  }

  private static String nameOf(Node node, Map<Node, String> variables) {
    return variables.computeIfAbsent(node, key -> "n" + variables.size());
  }

  private static String spellCall(Node node, List<Node> nodes, Map<Node, String> variables) {
    StringJoiner call = new StringJoiner(", ", "new " + node.type.type.getSimpleName() + "(", ")");
    for (int i = 0; i < node.tokens.length; i++) {
      Component component = node.type.components.get(i);
      Object token = node.tokens[i];
      StringJoiner held = new StringJoiner(", ");
      for (Node child : node.children.get(i)) {
        held.add(variables.containsKey(child) ? variables.get(child)
            : spellCall(child, nodes, variables));
      }
      if (component.kind == Kind.CHILD) {
        call.add(held.toString());
      } else if (component.kind != Kind.TOKEN) {
        call.add("new " + component.declared.getSimpleName() + "<>(" + held + ")");
      } else if (token instanceof Node) {
        call.add(nodes.subList(0, nodes.indexOf(node)).contains(token) ? variables.get(token)
            : "null");
      } else {
        call.add(Values.spell(token));
      }
    }
    return call.toString();
  }

  @Override
  public String toString() {
    return spell().replace('\n', ' ');
  }
}
