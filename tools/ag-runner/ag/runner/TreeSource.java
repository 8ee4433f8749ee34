package ag.runner;

/** Makes the same tree any number of times. Its {@code toString} tells a reader which tree. */
public interface TreeSource {
  /** The root of a tree on which nothing has been evaluated. */
  Object create() throws ReflectiveOperationException;
}
