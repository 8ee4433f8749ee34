package ag.runner;

import java.lang.reflect.Method;
import java.util.StringJoiner;

/**
 * A chain of calls that starts at the root of a tree. It holds no node, so it can be asked again
 * of a fresh copy of the tree.
 */
public final class Query {
  /** The chain of no calls. */
  public static final Query ROOT = new Query(null, null, null, new Object[0]);

  private final Query receiver;
  private final Class<?> receiverClass;
  private final Method method;
  /** Values, or queries for nodes. */
  private final Object[] arguments;

  /** A call on the node that {@code receiver} gives, which has just the class given. */
  public Query(Query receiver, Class<?> receiverClass, Method method, Object[] arguments) {
    this.receiver = receiver;
    this.receiverClass = receiverClass;
    this.method = method;
    this.arguments = arguments;
  }

  /** The method that is called last: an attribute, or getChild. */
  public Method method() {
    return method;
  }

  /** The class of the node that the last call is made on. */
  public Class<?> receiverClass() {
    return receiverClass;
  }

  /** The calls before the last. */
  public Query receiver() {
    return receiver;
  }

  /** Those of the last call: values, or queries for nodes. */
  public Object[] arguments() {
    return arguments.clone();
  }

  /** The same calls, for the classes of another loader. */
  public Query in(ClassLoader loader) throws ReflectiveOperationException {
    if (receiver == null) {
      return this;
    }
    Object[] twins = arguments();
    for (int i = 0; i < twins.length; i++) {
      twins[i] = twins[i] instanceof Query ? ((Query) twins[i]).in(loader) : twins[i];
    }
    return new Query(receiver.in(loader), Twin.of(receiverClass, loader), Twin.of(method, loader),
        twins);
  }

  /**
   * Makes the calls. The result is null if an earlier one does not give the node that it once did.
   *
   * @throws java.lang.reflect.InvocationTargetException with whatever the user's code throws
   */
  public Object ask(Object root) throws ReflectiveOperationException {
    if (receiver == null) {
      return root;
    }
    Object node = receiver.ask(root);
    if (!receiverClass.isInstance(node)) {
      return null;
    }
    Object[] values = arguments.clone();
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Query) {
        values[i] = ((Query) values[i]).ask(root);
        if (!method.getParameterTypes()[i].isInstance(values[i])) {
          return null;
        }
      } else {
        values[i] = Values.renew(values[i], receiverClass.getClassLoader());
      }
    }
    return method.invoke(node, values);
  }

  /** A Java expression, but for the casts, that starts at the variable {@code root}. */
  @Override
  public String toString() {
    if (receiver == null) {
      return "root";
    }
    StringJoiner call = new StringJoiner(", ", receiver + "." + method.getName() + "(", ")");
    for (Object each : arguments) {
      call.add(each instanceof Query ? each.toString() : Values.spell(each));
    }
    return call.toString();
  }
}
