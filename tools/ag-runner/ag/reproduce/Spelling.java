package ag.reproduce;

import ag.runner.NodeClass;
import ag.runner.NodeClass.Component;
import ag.runner.Query;
import ag.runner.Values;
import java.lang.reflect.Modifier;
import java.util.StringJoiner;

/** A query as the Java that a user would write, and the type that the compiler gives that. */
final class Spelling {
  final String text;
  private final Class<?> type;

  private Spelling(String text, Class<?> type) {
    this.text = text;
    this.type = type;
  }

  /** The expression starts at a variable {@code root} of the type given. */
  static Spelling of(Subject subject, Query query, Class<?> root) {
    if (query == Query.ROOT) {
      return new Spelling("root", root);
    }
    boolean isRaw = query.method() == subject.grammar.getRawChild;
    boolean isChild = isRaw || query.method() == subject.grammar.getChild;
    String suffix = isRaw ? "NoTransform" : "";
    Component child = Restrictions.componentOf(subject, query);
    if (child != null && !child.name.isEmpty() && child.kind == NodeClass.Kind.CHILD) {
      return callOn(subject, query, root, "get" + child.name + suffix + "()", child.type);
    }
    Component holder = isChild ? Restrictions.componentOf(subject, query.receiver()) : null;
    if (holder != null && !holder.name.isEmpty() && (holder.kind == NodeClass.Kind.LIST
        || holder.kind == NodeClass.Kind.OPT && !isRaw)) {
      return callOn(subject, query.receiver(), root, "get" + holder.name + suffix + "("
          + (holder.kind == NodeClass.Kind.LIST ? query.arguments()[0] : "") + ")", holder.type);
    }
    StringJoiner call = new StringJoiner(", ", query.method().getName() + "(", ")");
    Class<?>[] parameters = query.method().getParameterTypes();
    Object[] arguments = query.arguments();
    for (int i = 0; i < arguments.length; i++) {
      Object each = arguments[i];
      // Without its very type, an argument could select another overload.
      Spelling given = each instanceof Query ? of(subject, (Query) each, root)
          : new Spelling(Values.spell(each), each == null ? null
          : parameters[i] == Object.class ? each.getClass() : parameters[i]);
      call.add(given.type == parameters[i] ? given.text
          : "(" + nameOf(subject, parameters[i]) + ") " + given.text);
    }
    Spelling receiver = of(subject, query.receiver(), root);
    return new Spelling(receiver.having(subject, query.method().getName(), parameters,
        query.receiverClass()) + "." + call, query.method().getReturnType());
  }

  private static Spelling callOn(Subject subject, Query query, Class<?> root, String call,
      Class<?> result) {
    Class<?>[] parameters = call.endsWith("()") ? new Class<?>[0] : new Class<?>[] {int.class};
    return new Spelling(of(subject, query.receiver(), root).having(subject,
        call.substring(0, call.indexOf('(')), parameters, query.receiverClass()) + "." + call,
        result);
  }

  /** This expression, cast to the node's class if its own type lacks the method. */
  private String having(Subject subject, String method, Class<?>[] parameters, Class<?> actual) {
    try {
      type.getMethod(method, parameters);
      return text;
    } catch (NoSuchMethodException e) {
      while (!Modifier.isPublic(actual.getModifiers())) {
        actual = actual.getSuperclass();
      }
      return "((" + nameOf(subject, actual) + ") " + text + ")";
    }
  }

  private static String nameOf(Subject subject, Class<?> type) {
    String name = type.getCanonicalName();
    return name.equals(subject.prefix + type.getSimpleName()) ? type.getSimpleName() : name;
  }
}
