package ag.runner;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A concrete class of the abstract grammar, with the components that its constructor takes. */
public final class NodeClass {
  /** As in the annotation of the constructor. */
  public enum Kind { CHILD, LIST, OPT, TOKEN }

  /** A parameter of the constructor. */
  public static final class Component {
    /** Empty if the classes do not tell. */
    public final String name;
    public final Kind kind;
    /** The type of the child or the token, or of the elements of a list or an optional child. */
    public final Class<?> type;
    /** The type of the parameter. */
    final Class<?> declared;

    Component(String name, Kind kind, Class<?> type, Class<?> declared) {
      this.name = name;
      this.kind = kind;
      this.type = type;
      this.declared = declared;
    }
  }

  public final Class<?> type;
  public final List<Component> components = new ArrayList<>();
  /** The components but for the tokens, in the order of getChild(). */
  public final List<Component> children = new ArrayList<>();
  final Constructor<?> constructor;

  NodeClass(Class<?> type, Class<?> base, boolean isAnnotated) throws NoSuchMethodException {
    this.type = type;
    constructor = Arrays.stream(type.getDeclaredConstructors())
        .filter(each -> isAnnotated ? Annotations.get(each, "Constructor", "kind") != null
            : !each.toString().contains("beaver.Symbol"))
        .min(Comparator.<Constructor<?>>comparingInt(each -> isAnnotated ? 0
            : Math.abs(each.getParameterCount() - countGetters()))
            .thenComparing(Constructor::toString))
        .orElse(type.getDeclaredConstructor());
    constructor.setAccessible(true);
    String[] names = (String[]) Annotations.get(constructor, "Constructor", "name");
    String[] kinds = (String[]) Annotations.get(constructor, "Constructor", "kind");
    Class<?>[] parameters = constructor.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      Kind kind = kinds != null ? Kind.valueOf(kinds[i].toUpperCase(java.util.Locale.ROOT))
          : guessKind(parameters[i], base);
      Class<?> held = kind == Kind.LIST || kind == Kind.OPT
          ? elementOf(constructor.getGenericParameterTypes()[i], base) : parameters[i];
      components.add(new Component(names == null ? "" : names[i], kind, held, parameters[i]));
      if (kind != Kind.TOKEN) {
        children.add(components.get(i));
      }
    }
  }

  private static Class<?> elementOf(Type holder, Class<?> base) {
    Type element = holder instanceof ParameterizedType
        ? ((ParameterizedType) holder).getActualTypeArguments()[0] : base;
    return element instanceof Class ? (Class<?>) element : base;
  }

  /** The getters that have this annotation. */
  public List<Method> getters(String annotation) {
    return Arrays.stream(type.getMethods())
        .filter(each -> !each.isBridge() && Annotations.get(each, annotation, "name") != null)
        .sorted(Comparator.comparing(Method::getName)).collect(Collectors.toList());
  }

  private int countGetters() {
    return getters("Child").size() + getters("ListChild").size() + getters("OptChild").size()
        + getters("Token").size();
  }

  /** JastAdd 2.2 annotates the getters, but not the constructor. */
  private Kind guessKind(Class<?> parameter, Class<?> base) {
    String[] annotations = {"Child", "ListChild", "OptChild"};
    for (int i = 0; i < annotations.length && base.isAssignableFrom(parameter); i++) {
      if (getters(annotations[i]).stream().anyMatch(each -> each.getReturnType() == parameter)) {
        return Kind.values()[i];
      }
    }
    return Kind.TOKEN;
  }
}
