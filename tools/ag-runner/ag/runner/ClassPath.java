package ag.runner;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Folders and jars of compiled classes. */
public final class ClassPath {
  private static final String SUFFIX = ".class";

  private final List<Path> entries = new ArrayList<>();

  /** Takes the entries as {@code java -cp} does, but refuses one that does not exist. */
  public ClassPath(String path) throws IOException {
    for (String entry : path.split(File.pathSeparator)) {
      boolean isWildcard = entry.equals("*") || entry.endsWith(File.separator + "*");
      Path file = Paths.get(isWildcard ? entry.substring(0, entry.length() - 1) : entry);
      if (!Files.exists(file)) {
        throw new NoSuchFileException(entry, null, "on the class path, but does not exist");
      }
      if (!isWildcard) {
        entries.add(file);
        continue;
      }
      try (Stream<Path> files = Files.list(file)) {
        files.filter(each -> each.toString().endsWith(".jar")).sorted().forEach(entries::add);
      }
    }
  }

  /** The entries, for a class loader. */
  public URL[] urls() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    return urls.toArray(new URL[0]);
  }

  /** The binary names of all classes. */
  public SortedSet<String> classNames() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (Path entry : entries) {
      for (String file : filesIn(entry)) {
        if (file.endsWith(SUFFIX)) {
          names.add(file.substring(0, file.length() - SUFFIX.length()).replaceAll("[/\\\\]", "."));
        }
      }
    }
    return names;
  }

  private static List<String> filesIn(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      Path folder = entry.toRealPath();
      try (Stream<Path> files = Files.walk(folder)) {
        return files.map(file -> folder.relativize(file).toString()).collect(Collectors.toList());
      }
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.stream().map(ZipEntry::getName).collect(Collectors.toList());
    } catch (ZipException e) {
      throw new IOException(entry + ": on the class path, but is neither a folder nor a jar", e);
    }
  }
}
