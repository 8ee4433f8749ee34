package ag.runner;

import java.lang.reflect.Method;

/** Finds the counterparts of classes and their members in another class loader. */
final class Twin {
  private Twin() {}

  static Class<?> of(Class<?> type, ClassLoader loader) throws ClassNotFoundException {
    return type.isPrimitive() ? type : Class.forName(type.getName(), false, loader);
  }

  static Method of(Method method, ClassLoader loader) throws ReflectiveOperationException {
    Class<?>[] parameters = method.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = of(parameters[i], loader);
    }
    Method twin =
        of(method.getDeclaringClass(), loader).getDeclaredMethod(method.getName(), parameters);
    twin.setAccessible(true);
    return twin;
  }
}
