package ag.oracle;

import ag.oracle.Idioms.Idiom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the specification of one seed. It is a few rings: an attribute, a short chain of idioms,
 * and a call of that attribute on whichever node the chain has come to. Rings do not call each
 * other, so each cycle hinges on every idiom in it, and a step that ag-opt misses has no detour.
 */
final class Generator {
  private static final int RINGS = 4;
  private static final int MOST_TRIES = 100_000;
  private static final Pattern CHOICE = Pattern.compile("#\\{(.*?)\\}#", Pattern.DOTALL);
  private static final Pattern NAME = Pattern.compile("\\$([A-Za-z]+)");
  private static final Pattern HOLE = Pattern.compile("#([a-z]+)\\d?");
  private static final Pattern LABEL = Pattern.compile("([a-z]+): (.*)", Pattern.DOTALL);
  private static final Pattern CLASS_NAME = Pattern.compile("(?:class|interface) (\\w+)");
  private static final Pattern RENAMING = Pattern.compile("--(ASTNode|List|Opt)=(\\w+)");
  /** A declaration that may be made lazy or circular. */
  private static final Pattern PLAIN =
      Pattern.compile("^(syn|inh) (int \\w+\\.\\w+\\([^)]*\\))(?! circular)");

  private final Idioms idioms;
  private final SplittableRandom random;
  private final Map<String, StringBuilder> sections = new TreeMap<>();
  private final StringBuilder imports = new StringBuilder();
  private final Map<String, String> options = new TreeMap<>();
  private final Set<String> used = new TreeSet<>();
  private final Set<String> claimed = new HashSet<>();
  private int instances;

  /** Of the ring in hand: its attribute, the sort of its links, and how many are circular. */
  private String head;
  private String linkSort;
  private int percentCircular;

  /** If {@code wanted} is not null, the specification has the idiom of that name. */
  Generator(Idioms idioms, int seed, String wanted) {
    if (wanted != null && !idioms.has(wanted)) {
      throw new IllegalArgumentException("there is no idiom '" + wanted + "'");
    }
    this.idioms = idioms;
    random = new SplittableRandom(seed);
    for (int tries = 0; !isUsable() || wanted != null && !used.contains(wanted); tries++) {
      if (tries == MOST_TRIES) {
        throw new IllegalArgumentException("no hole leads to the idiom '" + wanted + "'");
      }
      generate();
    }
  }

  /** With --ASTNode, JastAdd's code for inherited attributes does not compile. */
  private boolean isUsable() {
    return !sections.isEmpty()
        && !(options.containsKey("--ASTNode") && sections.get("Base.jrag").indexOf(" inh ") >= 0);
  }

  private void generate() {
    List.of(used, claimed, sections.keySet(), options.keySet()).forEach(Set::clear);
    imports.setLength(0);
    instances = 0;
    fill("grammar", 0);
    for (int i = 0; i < RINGS; i++) {
      head = "ring" + i;
      boolean isWalk = random.nextInt(4) == 0;
      linkSort = isWalk ? "move" : "link";
      percentCircular = List.of(0, 0, 0, 30, 70, 100).get(random.nextInt(6));
      fill("ring", (isWalk ? 2 : 1) + random.nextInt(3));
    }
  }

  /** The names of the idioms in the specification. */
  Set<String> used() {
    return used;
  }

  /** The text of each file, by its name. */
  Map<String, String> files() {
    String flags = String.join(" ", options.values());
    Map<String, String> files = new TreeMap<>();
    sections.forEach((name, section) -> {
      String text = section.toString();
      if (!name.endsWith(".ast")) {
        text = imports + (name.endsWith(".java") ? text
            : "aspect " + name.substring(0, name.indexOf('.')) + " {\n" + text + "}\n");
      }
      if (name.endsWith(".java") && options.containsKey("--package")) {
        text = "package " + options.get("--package").split("=")[1] + ";\n" + text;
      }
      for (Matcher m = RENAMING.matcher(flags); m.find(); ) {
        text = text.replaceAll("(?<![\\w.`])" + m.group(1) + "\\b", m.group(2));
      }
      files.put(name, text.replace("`", ""));
    });
    files.put(Specification.OPTIONS, flags + "\n");
    return files;
  }

  /** Fills a hole; {@code links} is how many more links the chain may have. */
  private String fill(String sort, int links) {
    if (!sort.equals("int")) {
      return instantiate(choose(sort), links);
    }
    if (links > 0) {
      return "(" + fill(linkSort, links - 1) + ")";
    }
    return random.nextInt(8) == 0 ? "0" : head + "()";
  }

  private Idiom choose(String sort) {
    List<Idiom> free = new ArrayList<>(idioms.ofSort(sort));
    free.removeIf(each -> !Collections.disjoint(each.claims, claimed));
    int left = random.nextInt(free.stream().mapToInt(each -> each.weight).sum());
    for (Idiom each : free) {
      left -= each.weight;
      if (left < 0) {
        return each;
      }
    }
    throw new AssertionError("the weights do not add up");
  }

  private String instantiate(Idiom idiom, int links) {
    used.add(idiom.name);
    claimed.addAll(idiom.claims);
    int number = ++instances;
    Map<String, String> filled = new HashMap<>();
    Function<String, String> expand = template -> {
      String text = replace(CHOICE, template, m -> {
        String[] choices = m.group(1).split(" \\| ", -1);
        return choices[random.nextInt(choices.length)];
      });
      text = replace(NAME, text, m -> m.group(1).equals("ring") ? head : m.group(1) + number);
      return replace(HOLE, text,
          m -> filled.computeIfAbsent(m.group(), key -> fill(m.group(1), links)));
    };
    for (String line : idiom.lines) {
      add(expand.apply(line), idiom.name);
    }
    return expand.apply(idiom.text);
  }

  private static String replace(Pattern pattern, String text, Function<MatchResult, String> by) {
    return pattern.matcher(text).replaceAll(m -> Matcher.quoteReplacement(by.apply(m)));
  }

  private void add(String line, String idiom) {
    Matcher labelled = LABEL.matcher(line);
    boolean hasLabel = labelled.matches();
    String text = hasLabel ? labelled.group(2) : line;
    String note = " // " + idiom + "\n";
    switch (hasLabel ? labelled.group(1) : "") {
      case "":
        append("Base.jrag", "  " + vary(text) + note);
        break;
      case "later":
        append("Later.jadd", "  " + text + note);
        break;
      case "ast":
        append("Grammar.ast", text + note);
        break;
      case "import":
        imports.append("import ").append(text).append("\n");
        break;
      case "java":
        append(fileOf(text), text + note);
        break;
      case "unseen":
        append(Specification.UNSEEN + "/" + fileOf(text), text + note);
        break;
      case "options":
        Specification.splitOptions(text).forEach(each -> options.put(each.split("=")[0], each));
        break;
      default:
        throw new IllegalArgumentException(idiom + " has the unknown label " + labelled.group(1));
    }
  }

  private static String fileOf(String javaClass) {
    return CLASS_NAME.matcher(javaClass).results().findFirst().orElseThrow().group(1) + ".java";
  }

  private void append(String section, String text) {
    sections.computeIfAbsent(section, key -> new StringBuilder()).append(text);
  }

  private String vary(String declaration) {
    return replace(PLAIN, declaration, m -> m.group(1) + (random.nextInt(4) == 0 ? " lazy " : " ")
        + m.group(2) + (random.nextInt(100) < percentCircular ? " circular [0]" : ""));
  }
}
