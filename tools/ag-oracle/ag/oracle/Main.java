package ag.oracle;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command line of record.sh. */
public final class Main {
  private static final String USAGE = String.join("\n",
      "usage: record.sh -o=DIR -jastadd=JAR[,JAR...] -seeds=FIRST-LAST [-idiom=NAME] [-trees=N]",
      "       record.sh -o=DIR -jastadd=JAR[,JAR...] -specifications=DIR [-trees=N]",
      "       record.sh -o=DIR -classpath=PATH -jastadd-version=X [-jastadd-options=FLAGS]",
      "                 [-samples=DIR -loader=CLASS] [-trees=N] FILE...");
  private static final Set<String> FLAGS = Set.of("o", "jastadd", "seeds", "idiom", "trees",
      "specifications", "classpath", "jastadd-version", "jastadd-options", "samples", "loader");

  private final Map<String, String> flags = new HashMap<>();
  private final List<Path> inputs = new ArrayList<>();
  private final Map<String, Integer> counts = new TreeMap<>();

  private Main(String[] arguments) {
    for (String each : arguments) {
      String[] parts = each.replaceFirst("^--?", "").split("=", 2);
      if (!each.startsWith("-")) {
        inputs.add(Path.of(each).toAbsolutePath());
      } else if (parts.length == 2 && FLAGS.contains(parts[0])) {
        flags.put(parts[0], parts[1]);
      } else {
        throw new IllegalArgumentException("unknown option " + each);
      }
    }
  }

  /** Exits with 0 if all was recorded, and with 2 otherwise. */
  public static void main(String[] arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    // Specifications may print.
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    System.setErr(System.out);
    try {
      out.println(new Main(arguments).run());
      System.exit(0);
    } catch (IllegalArgumentException e) {
      err.println("error: " + e.getMessage() + "\n" + USAGE);
    } catch (IOException | ReflectiveOperationException e) {
      err.println("error: " + e);
    } catch (RuntimeException | Error e) {
      e.printStackTrace(err);
    }
    System.exit(2);
  }

  private String require(String flag) {
    if (!flags.containsKey(flag)) {
      throw new IllegalArgumentException("-" + flag + " is missing");
    }
    return flags.get(flag);
  }

  private Recorder recorder(String trees) {
    return new Recorder(Integer.parseInt(flags.getOrDefault("trees", trees)));
  }

  private String run() throws IOException, ReflectiveOperationException {
    Path output = Path.of(require("o"));
    if (flags.containsKey("classpath")) {
      return recordProject(output);
    }
    if (!inputs.isEmpty()) {
      throw new IllegalArgumentException("only -classpath takes files");
    }
    List<Toolchain> versions = new ArrayList<>();
    for (String jar : require("jastadd").split(",")) {
      versions.add(new Toolchain(jar));
    }
    if (flags.containsKey("specifications")) {
      recordWritten(versions, output);
    } else {
      recordSeeds(versions, output);
    }
    return counts.entrySet().stream().map(each -> each.getValue() + " " + each.getKey())
        .collect(Collectors.joining(", "));
  }

  private void recordAll(List<Toolchain> versions, Recorder recorder, Path output, String name,
      Map<String, String> files, Set<String> idioms)
      throws IOException, ReflectiveOperationException {
    for (Toolchain tools : versions) {
      Path folder = output.resolve(tools.version).resolve(name);
      counts.merge(recorder.record(tools, folder, files, idioms), 1, Integer::sum);
    }
  }

  private void recordSeeds(List<Toolchain> versions, Path output)
      throws IOException, ReflectiveOperationException {
    String[] range = require("seeds").split("-", 2);
    int last = Integer.parseInt(range[range.length - 1]);
    Idioms idioms = new Idioms(Path.of(System.getProperty("ag.idioms")));
    for (int seed = Integer.parseInt(range[0]); seed <= last; seed++) {
      Generator generator = new Generator(idioms, seed, flags.get("idiom"));
      recordAll(versions, recorder("16"), output, String.format("%06d", seed), generator.files(),
          generator.used());
    }
  }

  private void recordWritten(List<Toolchain> versions, Path output)
      throws IOException, ReflectiveOperationException {
    try (Stream<Path> all = Files.list(Path.of(require("specifications")))) {
      for (Path folder : all.filter(Files::isDirectory).sorted().collect(Collectors.toList())) {
        recordAll(versions, recorder("100"), output, folder.getFileName().toString(),
            new Specification(folder).read(), Set.of());
      }
    }
    if (counts.isEmpty()) {
      throw new IllegalArgumentException(require("specifications") + " has no subfolder");
    }
  }

  private String recordProject(Path output) throws IOException, ReflectiveOperationException {
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException("name the files of the specification");
    }
    Recorder.Project project = new Recorder.Project();
    project.classPath = require("classpath");
    project.version = require("jastadd-version");
    project.options = flags.getOrDefault("jastadd-options", "");
    project.inputs = inputs;
    if (flags.containsKey("samples") || flags.containsKey("loader")) {
      project.samples = Path.of(require("samples"));
      project.loader = require("loader");
    }
    Trace trace = recorder("200").record(project, output);
    return "recorded " + trace.evaluations + " evaluations on " + trace.trees + " trees";
  }
}
