package ag.runner;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** A concrete class of the abstract grammar, with the components that its constructor takes. */
final class NodeClass {
  /** As in the annotation of the constructor. */
  enum Kind { CHILD, LIST, OPT, TOKEN }

  /** A parameter of the constructor. */
  static final class Component {
    final Kind kind;
    /** The type of the child or the token, or of the elements of a list or an optional child. */
    final Class<?> type;
    /** The type of the parameter. */
    final Class<?> declared;

    Component(Kind kind, Class<?> type, Class<?> declared) {
      this.kind = kind;
      this.type = type;
      this.declared = declared;
    }
  }

  final Class<?> type;
  final Constructor<?> constructor;
  final List<Component> components = new ArrayList<>();

  NodeClass(Class<?> type, Class<?> base) throws NoSuchMethodException {
    this.type = type;
    Constructor<?> chosen = type.getDeclaredConstructor();
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      String[] kinds = (String[]) Annotations.get(each, "Constructor", "kind");
      if (kinds != null && components.isEmpty()) {
        chosen = each;
        for (int i = 0; i < kinds.length; i++) {
          components.add(component(each, i, kinds[i], base));
        }
      }
    }
    chosen.setAccessible(true);
    constructor = chosen;
  }

  private static Component component(Constructor<?> owner, int i, String kind, Class<?> base) {
    Class<?> declared = owner.getParameterTypes()[i];
    if (!kind.equals("List") && !kind.equals("Opt")) {
      return new Component(kind.equals("Child") ? Kind.CHILD : Kind.TOKEN, declared, declared);
    }
    Type generic = owner.getGenericParameterTypes()[i];
    Type element = generic instanceof ParameterizedType
        ? ((ParameterizedType) generic).getActualTypeArguments()[0] : base;
    return new Component(kind.equals("List") ? Kind.LIST : Kind.OPT,
        element instanceof Class ? (Class<?>) element : base, declared);
  }
}
