package ag.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The productions that specifications are generated from. docs/oracle.md has their notation. */
final class Idioms {
  /** One way to fill a hole of some sort. */
  static final class Idiom {
    String name;
    int weight;
    /** What stands in place of the hole. */
    String text;
    /** What the specification needs besides, each line perhaps with a label. */
    final List<String> lines = new ArrayList<>();
    /** Things of which a specification can have only one, such as an override of a method. */
    final Set<String> claims = new HashSet<>();
  }

  private static final Pattern HEADER =
      Pattern.compile("([a-z]+) ([a-z0-9-]+)(?: \\*(\\d+))? =\\s*(.*)");
  private static final String CLAIM = "once:";

  private final Map<String, List<Idiom>> bySort = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  Idioms(Path folder) throws IOException {
    for (Path file : Folders.list(folder, ".idioms")) {
      Idiom idiom = null;
      int number = 0;
      for (String line : Files.readAllLines(file)) {
        number++;
        Matcher header = HEADER.matcher(line);
        if (line.isBlank() || line.startsWith("//")) {
          continue;
        } else if (header.matches() && names.add(header.group(2))) {
          idiom = add(header);
        } else if (idiom != null && line.startsWith("  ")) {
          addLine(idiom, line);
        } else {
          throw new IOException(file + ":" + number + ": expected 'SORT NEW-NAME = TEXT'");
        }
      }
    }
  }

  private Idiom add(Matcher header) {
    Idiom idiom = new Idiom();
    idiom.name = header.group(2);
    idiom.weight = header.group(3) == null ? 1 : Integer.parseInt(header.group(3));
    idiom.text = header.group(4);
    bySort.computeIfAbsent(header.group(1), key -> new ArrayList<>()).add(idiom);
    return idiom;
  }

  private static void addLine(Idiom idiom, String line) {
    int last = idiom.lines.size() - 1;
    if (line.strip().startsWith(CLAIM)) {
      idiom.claims.add(line.strip().substring(CLAIM.length()).strip());
    } else if (!line.startsWith("    ")) {
      idiom.lines.add(line.strip());
    } else if (last < 0) {
      idiom.text += " " + line.strip();
    } else {
      idiom.lines.set(last, idiom.lines.get(last) + "\n" + line);
    }
  }

  boolean has(String name) {
    return names.contains(name);
  }

  List<Idiom> ofSort(String sort) {
    if (!bySort.containsKey(sort)) {
      throw new IllegalArgumentException("no idiom has the sort '" + sort + "'");
    }
    return bySort.get(sort);
  }
}
