package ag.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder with the files of one specification, and perhaps JastAdd's options for it. */
final class Specification {
  static final String OPTIONS = "options";
  /** Java in this subfolder is compiled, but ag-opt does not get to see it. */
  static final String UNSEEN = "unseen";

  private static final String[] SOURCES = {".ast", ".jrag", ".jadd", ".java"};

  final Path folder;

  Specification(Path folder) {
    this.folder = folder;
  }

  static List<String> splitOptions(String options) {
    return Stream.of(options.split("\\s+")).filter(each -> !each.isEmpty())
        .collect(Collectors.toList());
  }

  List<String> options() throws IOException {
    Path file = folder.resolve(OPTIONS);
    return splitOptions(Files.exists(file) ? Files.readString(file) : "");
  }

  /** The files that ag-opt is to read, relative to the folder. */
  List<Path> inputs() throws IOException {
    return Folders.list(folder, SOURCES).stream().map(folder::relativize)
        .filter(file -> !file.startsWith(UNSEEN)).collect(Collectors.toList());
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>(Folders.list(folder, SOURCES));
    if (Files.exists(folder.resolve(OPTIONS))) {
      files.add(folder.resolve(OPTIONS));
    }
    return files;
  }

  /** The text of each file, by its relative name. */
  Map<String, String> read() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (Path file : files()) {
      texts.put(folder.relativize(file).toString(), Files.readString(file));
    }
    return texts;
  }

  /** Replaces the files by {@code texts}. */
  void write(Map<String, String> texts) throws IOException {
    for (Path file : files()) {
      Files.delete(file);
    }
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, entry.getValue());
    }
  }
}
