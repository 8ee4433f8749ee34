package ag.runner;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tree of a sample program, as the user's loader reads it. */
public final class Sample implements TreeSource {
  private final Method load;
  private final Path file;

  private Sample(Method load, Path file) {
    this.load = load;
    this.file = file;
  }

  /** All files under {@code folder}, for a class with {@code public static Object load(Path)}. */
  public static List<Sample> list(Path folder, Class<?> loader)
      throws IOException, NoSuchMethodException {
    Method load = findLoad(loader);
    return filesIn(folder).stream().map(each -> new Sample(load, each))
        .collect(Collectors.toList());
  }

  /** The method of a loader that reads a file. */
  public static Method findLoad(Class<?> loader) throws NoSuchMethodException {
    Method load = loader.getMethod("load", Path.class);
    if (!Modifier.isStatic(load.getModifiers())) {
      throw new NoSuchMethodException(load + " is not static");
    }
    load.setAccessible(true);
    return load;
  }

  /** All files under {@code folder}, sorted. */
  public static List<Path> filesIn(Path folder) throws IOException {
    // The dot makes a link to a folder count as that folder.
    try (Stream<Path> files = Files.walk(folder.resolve("."))) {
      return files.filter(Files::isRegularFile).sorted()
          .map(each -> folder.resolve(folder.resolve(".").relativize(each)))
          .collect(Collectors.toList());
    }
  }

  @Override
  public Object create() throws ReflectiveOperationException {
    return load.invoke(null, file);
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
