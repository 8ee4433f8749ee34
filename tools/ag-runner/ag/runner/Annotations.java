package ag.runner;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;

/** Reads JastAdd's annotations by name, since each project has its own copy of their types. */
public final class Annotations {
  private Annotations() {}

  /**
   * An element of the annotation {@code ASTNodeAnnotation.kind}; null if there is no such
   * annotation, or if this version of JastAdd does not give it the element.
   */
  public static Object get(AnnotatedElement annotated, String kind, String element) {
    for (Annotation each : annotated.getDeclaredAnnotations()) {
      String name = each.annotationType().getName();
      if (name.endsWith(kind) && name.endsWith("Annotation$" + kind)) {
        try {
          return each.annotationType().getMethod(element).invoke(each);
        } catch (NoSuchMethodException e) {
          return null;
        } catch (ReflectiveOperationException e) {
          throw new IllegalArgumentException(each + " is not as JastAdd writes it", e);
        }
      }
    }
    return null;
  }
}
