package ag.reproduce;

import ag.reproduce.Asker.Place;
import ag.reproduce.Text.Token;
import ag.runner.NodeClass;
import ag.runner.Query;
import ag.runner.Sample;
import ag.runner.Values;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Draws sample programs in which a few names are replaced by others of the same file. */
final class Mutants implements Input.Source {
  /** A sample that the loader accepts. */
  private static final class Program {
    List<Token> tokens;
    /** Where the names are. */
    final List<Integer> names = new ArrayList<>();
    /** Indices into that list, grouped by the token before. */
    final List<List<Integer>> contexts = new ArrayList<>();
    Values values = Values.FEW;
  }

  private static final int MOST_BYTES = 1 << 18;
  private static final int MOST_CHANGES = 3;
  /** How many files a trial tries before it gives up on finding a program. */
  private static final int MOST_FILES = 64;

  private final Subject subject;
  private final Path scratch;
  private final List<Path> files;
  /** Null for a file that is no program. */
  private final Map<Path, Program> programs = new HashMap<>();
  private final Map<NodeClass, List<Method>> tokenGetters = new HashMap<>();

  Mutants(Subject subject, Path scratch) throws IOException, Refusal {
    this.subject = subject;
    this.scratch = Files.createDirectories(scratch);
    Plan plan = subject.plan;
    try {
      Sample.findLoad(subject.loader.loadClass(plan.loader));
    } catch (ClassNotFoundException e) {
      throw new Refusal("the loader '" + plan.loader + "' is not on the class path; give its name "
          + "with its package");
    } catch (NoSuchMethodException e) {
      throw new Refusal("the loader '" + plan.loader
          + "' has no method 'public static Object load(java.nio.file.Path)'");
    }
    files = new ArrayList<>(Sample.filesIn(Paths.get(plan.samples)));
    files.removeIf(file -> !Files.isReadable(file) || file.toFile().length() > MOST_BYTES);
    if (files.isEmpty()) {
      throw new Refusal("'" + plan.samples + "' has no file of at most 256 KiB");
    }
    Collections.shuffle(files, new Random(plan.seed));
  }

  @Override
  public Input draw(int trial, Plan.Finding aim, Random random, Tally tally) throws IOException {
    Path file = files.get(trial % files.size());
    for (int i = 1; i < MOST_FILES && read(file, tally) == null; i++) {
      file = files.get(random.nextInt(files.size()));
    }
    Program program = read(file, tally);
    if (program == null) {
      return null;
    }
    List<Token> tokens = new ArrayList<>(program.tokens);
    // With trials to spare, each sample is first tried as it is.
    boolean isKept = trial < files.size() && 4 * files.size() <= subject.plan.trials;
    for (int n = isKept || program.names.isEmpty() ? 0 : 1 + random.nextInt(MOST_CHANGES); n > 0;
        n--) {
      mutate(program, tokens, random);
    }
    return new TextInput(subject, file, scratch, Text.join(tokens), program.values);
  }

  /**
   * Each context is as likely as any other, so that a rare one, as after "extends", has its share.
   * The new name is often a nearby one, such as that of the declaration around it, and tends to
   * begin in the same case.
   */
  private static void mutate(Program program, List<Token> tokens, Random random) {
    List<Integer> context = program.contexts.get(random.nextInt(program.contexts.size()));
    int index = context.get(random.nextInt(context.size()));
    Token old = tokens.get(program.names.get(index));
    String name = old.text;
    for (int tries = 0; tries < 8; tries++) {
      int from = random.nextBoolean() ? random.nextInt(program.names.size())
          : Math.floorMod(index + 2 - random.nextInt(8), program.names.size());
      String drawn = program.tokens.get(program.names.get(from)).text;
      if (!drawn.equals(old.text)) {
        name = drawn;
        if (Character.isUpperCase(name.charAt(0)) == Character.isUpperCase(old.text.charAt(0))
            || random.nextInt(4) == 0) {
          break;
        }
      }
    }
    tokens.set(program.names.get(index), new Token(old.space, name));
  }

  private Program read(Path file, Tally tally) throws IOException {
    if (!programs.containsKey(file)) {
      programs.put(file, analyze(file, tally));
    }
    return programs.get(file);
  }

  private Program analyze(Path file, Tally tally) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    Set<String> names = findNames(file, text, tally);
    if (names == null) {
      return null;
    }
    // A change in a comment would be a trial lost.
    String bare = Text.withoutComments(text);
    Program program = new Program();
    program.tokens =
        Text.split(bare.equals(text) || names.equals(findNames(file, bare, tally)) ? bare : text);
    Map<String, List<Integer>> contexts = new TreeMap<>();
    Set<String> used = new TreeSet<>();
    for (int i = 0; i < program.tokens.size(); i++) {
      String token = program.tokens.get(i).text;
      if (Text.isName(token) && (names.isEmpty() || names.contains(token))) {
        String before = i == 0 ? "" : program.tokens.get(i - 1).text;
        contexts.computeIfAbsent(names.contains(before) ? "" : before, key -> new ArrayList<>())
            .add(program.names.size());
        program.names.add(i);
        used.add(token);
      }
    }
    program.contexts.addAll(contexts.values());
    if (!used.isEmpty()) {
      program.values = new Values(new ArrayList<>(used), Arrays.asList(0, 1, 2));
    }
    return program;
  }

  /**
   * The words that the tokens of a program's tree hold, which its keywords are not among. Null if
   * the loader refuses it, and empty if the loader runs into a cycle.
   */
  private Set<String> findNames(Path file, String text, Tally tally) {
    Tally own = new Tally();
    Asker asker = new Asker(subject, new TextInput(subject, file, scratch, text, Values.FEW), own);
    Set<String> names = new TreeSet<>();
    if (!asker.renew()) {
      if (asker.hits.isEmpty() && (tally.noTree.isEmpty() || asker.failure instanceof Error)) {
        tally.noTree = "for '" + file + "', " + own.noTree;
      }
      return asker.hits.isEmpty() ? null : names;
    }
    List<Place> places = new ArrayList<>();
    asker.traverse(Query.ROOT, true, places, Explorer.MOST_NODES);
    for (Place place : places) {
      NodeClass type = subject.grammar.classNamed(place.type.getName());
      for (Method getter : tokenGetters.computeIfAbsent(type,
          key -> type == null ? new ArrayList<>() : type.getters("Token"))) {
        Object value = getter.getReturnType() == String.class && getter.getParameterCount() == 0
            ? asker.ask(new Query(place.query, place.type, getter, new Object[0])) : null;
        Text.split(value == null ? "" : (String) value).forEach(each -> names.add(each.text));
      }
    }
    names.removeIf(each -> !Text.isName(each));
    return names;
  }
}
