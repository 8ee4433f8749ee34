package ag.oracle;

import ag.runner.ClassPath;
import ag.runner.Evaluator;
import ag.runner.Grammar;
import ag.runner.Json;
import ag.runner.Sample;
import ag.runner.TreeBuilder;
import ag.runner.TreeSource;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Evaluates specifications, and writes a record.json for each. */
final class Recorder {
  private static final String RECORD = "record.json";

  /** A project that is already compiled. */
  static final class Project {
    String classPath;
    String version;
    String options;
    List<Path> inputs;
    /** Both null if there are no samples. */
    Path samples;
    String loader;
  }

  private final int trees;

  /** A recorder that tries so many random trees, and as many samples. */
  Recorder(int trees) {
    this.trees = trees;
  }

  /** Records {@code files} in {@code folder}, unless that holds their record already. */
  String record(Toolchain tools, Path folder, Map<String, String> files, Collection<String> idioms)
      throws IOException, ReflectiveOperationException {
    Specification specification = new Specification(Files.createDirectories(folder));
    if (Files.exists(folder.resolve(RECORD)) && specification.read().equals(files)) {
      return "kept";
    }
    Files.deleteIfExists(folder.resolve(RECORD));
    specification.write(files);
    Map<String, Object> record = header(tools.version, specification.options(),
        specification.inputs());
    record.put("idioms", idioms);
    try {
      Map<String, byte[]> classes = tools.compile(specification);
      try (TracingLoader loader = new TracingLoader(new URL[0], classes)) {
        Grammar grammar = new Grammar(classes.keySet(), loader);
        Trace trace = new Trace();
        // Generated grammars are much alike, so one seed would give them all the same trees.
        Random random = new Random(files.hashCode());
        evaluate(grammar, randomTrees(grammar, Effort.SMALL, random), Effort.SMALL, trace);
        trace.describe(record);
      }
    } catch (Toolchain.Rejection e) {
      record.put("rejected", e.getMessage());
    }
    write(folder, record);
    return record.containsKey("rejected") ? "rejected" : "recorded";
  }

  /** Records a project in {@code folder}; its sources stay where they are. */
  Trace record(Project project, Path folder) throws IOException, ReflectiveOperationException {
    ClassPath path = new ClassPath(project.classPath);
    Map<String, Object> record =
        header(project.version, Specification.splitOptions(project.options), project.inputs);
    Trace trace = new Trace();
    try (TracingLoader loader = new TracingLoader(path.urls(), Map.of())) {
      Grammar grammar = new Grammar(path.classNames(), loader);
      if (project.samples != null) {
        List<Sample> samples = Sample.list(project.samples, loader.loadClass(project.loader));
        Collections.shuffle(samples, new Random(0));
        evaluate(grammar, samples.subList(0, Math.min(trees, samples.size())), Effort.SAMPLE,
            trace);
        if (trace.trees == 0) {
          throw new IOException(project.loader + " gave no tree for " + project.samples);
        }
      }
      evaluate(grammar, randomTrees(grammar, Effort.PROJECT, new Random(0)), Effort.PROJECT, trace);
      trace.describe(record);
    }
    write(Files.createDirectories(folder), record);
    return trace;
  }

  private static Map<String, Object> header(String version, List<String> options,
      List<Path> inputs) {
    return new HashMap<>(
        Map.of("jastadd", version, "options", String.join(" ", options), "inputs", inputs));
  }

  private List<TreeSource> randomTrees(Grammar grammar, Effort effort, Random random)
      throws ReflectiveOperationException {
    TreeBuilder builder = new TreeBuilder(grammar);
    List<TreeSource> built = new ArrayList<>();
    for (int i = 0; i < trees && builder.canBuild(); i++) {
      built.add(builder.build(2 + effort.nodes * (i + 1) / trees, random));
    }
    return built;
  }

  private static void evaluate(Grammar grammar, List<? extends TreeSource> sources, Effort effort,
      Trace trace) throws ReflectiveOperationException {
    Tracer tracer = new Tracer(grammar, trace, effort);
    Evaluator evaluator = new Evaluator(grammar, new Random(0), tracer);
    for (TreeSource source : sources) {
      tracer.setTree(source);
      if (evaluator.explore(source, effort.queries, effort.restarts)) {
        trace.trees++;
      }
    }
  }

  /** A check may run meanwhile, so it must never see half a record. */
  private static void write(Path folder, Map<String, Object> record) throws IOException {
    Path draft = Files.writeString(folder.resolve(RECORD + ".new"), Json.write(record));
    Files.move(draft, folder.resolve(RECORD), StandardCopyOption.ATOMIC_MOVE);
  }
}
