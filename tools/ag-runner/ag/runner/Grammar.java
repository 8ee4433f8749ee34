package ag.runner;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The node classes that JastAdd generated, and their attributes. */
public final class Grammar {
  /** How the name of a class ends that JastAdd generates beside the node classes. */
  public static final String MARKER = "Annotation$Attribute";

  public final List<NodeClass> concrete = new ArrayList<>();
  public final Method getChild;
  public final Method getRawChild;
  final Method addChild;

  private final Class<?> base;
  private final Method getNumChild;
  private final Field parent;
  private final Map<String, NodeClass> byName = new HashMap<>();
  /** Null for JastAdd 2.2, whose state resets itself. */
  private final Method resetState;
  private final Map<Class<?>, List<Method>> attributes = new HashMap<>();

  /**
   * Finds the generated classes among {@code names}, whatever their package and the name of
   * ASTNode.
   *
   * @throws ClassNotFoundException if there are none
   */
  public Grammar(Collection<String> names, ClassLoader loader) throws ReflectiveOperationException {
    String marker = names.stream().filter(name -> name.endsWith(MARKER)).sorted().findFirst()
        .orElseThrow(() -> new ClassNotFoundException(
            "found no classes that JastAdd generated, or none with its annotations"));
    String prefix = marker.substring(0, marker.lastIndexOf('.') + 1);
    List<Class<?>> generated = new ArrayList<>();
    for (String name : names) {
      if (name.startsWith(prefix) && name.indexOf('.', prefix.length()) < 0) {
        Class<?> type = Class.forName(name, false, loader);
        if (Arrays.stream(type.getDeclaredMethods())
            .anyMatch(method -> method.getName().equals("init$Children"))) {
          generated.add(type);
        }
      }
    }
    generated.sort(Comparator.comparing(Class::getName));
    base = generated.stream().filter(type -> !generated.contains(type.getSuperclass())).findFirst()
        .orElseThrow(() -> new ClassNotFoundException("found no node class beside " + marker));
    boolean isAnnotated = names.contains(marker.replace("$Attribute", "$Constructor"));
    for (Class<?> type : generated) {
      // Of the generated classes, only ASTNode, List and Opt are generic.
      if (!Modifier.isAbstract(type.getModifiers()) && type.getTypeParameters().length == 0) {
        byName.put(type.getName(), new NodeClass(type, base, isAnnotated));
        concrete.add(classNamed(type.getName()));
      }
    }
    getChild = base.getMethod("getChild", int.class);
    getRawChild = base.getMethod("getChildNoTransform", int.class);
    getNumChild = base.getMethod("getNumChildNoTransform");
    addChild = base.getMethod("addChild", base);
    parent = parentField(base);
    parent.setAccessible(true);
    resetState = Arrays.stream(base.getDeclaredMethods()).filter(each ->
        each.getName().equals("resetState") && Modifier.isStatic(each.getModifiers()))
        .findFirst().orElse(null);
  }

  /** With --jjtree, the field is a superclass's. */
  private static Field parentField(Class<?> type) throws NoSuchFieldException {
    try {
      return type.getDeclaredField("parent");
    } catch (NoSuchFieldException e) {
      if (type.getSuperclass() == null) {
        throw e;
      }
      return parentField(type.getSuperclass());
    }
  }

  /** ASTNode, under whatever name. */
  public Class<?> base() {
    return base;
  }

  /** The concrete class of this binary name; null for any other, such as List. */
  public NodeClass classNamed(String name) {
    return byName.get(name);
  }

  /** How many children a node has, other than nonterminal attributes. */
  public int countChildren(Object node) {
    try {
      return (Integer) getNumChild.invoke(node);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The parent of an object, or null. Unlike getParent(), this runs no code of the user's. */
  public Object parentOf(Object node) {
    try {
      return base.isInstance(node) ? parent.get(node) : null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The declared attributes that a node of this class has, in a fixed order. */
  public List<Method> attributesOf(Class<?> type) {
    if (!attributes.containsKey(type)) {
      attributes.put(type, type == Object.class ? new ArrayList<>() : findAttributes(type));
    }
    return attributes.get(type);
  }

  private List<Method> findAttributes(Class<?> type) {
    Map<String, Method> found = new TreeMap<>();
    for (Method method : attributesOf(type.getSuperclass())) {
      found.put(signatureOf(method), method);
    }
    for (Method method : type.getDeclaredMethods()) {
      if (!method.isBridge() && !isImplicit(method.getName())
          && Annotations.get(method, "Attribute", "kind") != null) {
        method.setAccessible(true);
        found.put(signatureOf(method), method);
      }
    }
    return new ArrayList<>(found.values());
  }

  private static String signatureOf(Method method) {
    return method.getParameterCount() == 0 ? method.getName()
        : method.getName() + Arrays.toString(method.getParameterTypes());
  }

  /** Whether an attribute of this name is one that JastAdd adds, to implement rewrites. */
  public static boolean isImplicit(String attribute) {
    return attribute.equals("rewrittenNode");
  }

  /** Whether the value of an attribute is a new subtree. */
  public boolean isNonterminal(Method attribute) {
    return base.isAssignableFrom(attribute.getReturnType())
        && Boolean.TRUE.equals(Annotations.get(attribute, "Attribute", "isNTA"));
  }

  /** Clears what an aborted evaluation left in the state that all trees share. */
  public void resetState() throws ReflectiveOperationException {
    if (resetState != null) {
      resetState.invoke(null);
      return;
    }
    for (Field field : base.getDeclaredFields()) {
      if (field.getName().equals("state") && Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        field.getType().getMethod("reset").invoke(field.get(null));
      }
    }
  }
}
