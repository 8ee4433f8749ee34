package ag.reproduce;

import ag.reproduce.Text.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Shrinks a program without knowing its grammar. It takes out statements and lines, from the
 * outermost brackets inwards; then the brackets around what is left; then any few tokens in a row.
 */
final class TextShrinker {
  /** A token, or a pair of brackets with all between them. */
  private static final class Piece {
    Token first;
    final List<Piece> inner = new ArrayList<>();
    /** Null for a single token. */
    Token last;
  }

  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";
  private static final int MOST_TESTS = 3000;
  private static final int MOST_NESTING = 200;
  private static final int LONGEST_RUN = 5;
  private static final int WIDEST_LINE = 100;

  private final Predicate<String> test;
  private final List<Piece> whole = new ArrayList<>();
  private final Set<String> tried = new HashSet<>();
  private String best;

  TextShrinker(String text, Predicate<String> test) {
    this.test = test;
    best = text;
    List<Token> tokens = Text.split(text);
    read(tokens, 0, "", 0, whole);
  }

  /** Reads up to {@code closing}, and returns where that is. */
  private static int read(List<Token> tokens, int at, String closing, int nesting,
      List<Piece> pieces) {
    for (; at < tokens.size() && !tokens.get(at).text.equals(closing); at++) {
      Piece piece = new Piece();
      piece.first = tokens.get(at);
      pieces.add(piece);
      int kind = piece.first.text.length() == 1 ? OPENING.indexOf(piece.first.text) : -1;
      if (kind >= 0 && nesting < MOST_NESTING) {
        at = read(tokens, at + 1, CLOSING.substring(kind, kind + 1), nesting + 1, piece.inner);
        if (at < tokens.size()) {
          piece.last = tokens.get(at);
        } else {
          pieces.addAll(piece.inner);
          piece.inner.clear();
        }
      }
    }
    return at;
  }

  private static List<Token> flatten(List<Piece> pieces, List<Token> tokens) {
    for (Piece piece : pieces) {
      tokens.add(piece.first);
      if (piece.last != null) {
        flatten(piece.inner, tokens).add(piece.last);
      }
    }
    return tokens;
  }

  String shrink() {
    for (String before = null; !best.equals(before); ) {
      before = best;
      dropStatements(whole);
      dropBrackets(whole);
      dropRuns(whole);
    }
    if (!accept(layOut())) {
      accept(best.replaceAll("(?m)^\\s*\n|[ \t]+$", ""));
    }
    return best;
  }

  private boolean accept(String text) {
    if (text.equals(best) || tried.size() < MOST_TESTS && tried.add(text) && test.test(text)) {
      best = text;
      return true;
    }
    return false;
  }

  /** Puts {@code others} in the place of some pieces, if the test still passes then. */
  private boolean replace(List<Piece> pieces, int from, int to, List<Piece> others) {
    List<Piece> old = new ArrayList<>(pieces.subList(from, to));
    pieces.subList(from, to).clear();
    pieces.addAll(from, others);
    // What comes next takes over the line that the first began.
    Piece next = from < pieces.size() ? pieces.get(from) : new Piece();
    Token start = next.first;
    if (start != null && (!start.space.contains("\n") || !others.isEmpty())) {
      next.first = new Token(old.get(0).first.space, start.text);
    }
    if (tried.size() < MOST_TESTS && accept(Text.join(flatten(whole, new ArrayList<>())))) {
      return true;
    }
    next.first = start;
    pieces.subList(from, from + others.size()).clear();
    pieces.addAll(from, old);
    return false;
  }

  private static boolean endsStatement(Piece piece) {
    return ";".equals(piece.first.text) || ",".equals(piece.first.text)
        || "{".equals(piece.first.text) && piece.last != null;
  }

  /** Where each statement starts, and last the end. Without any separator, each line is one. */
  private static List<Integer> findStatements(List<Piece> pieces) {
    boolean byLines = pieces.stream().noneMatch(TextShrinker::endsStatement);
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i <= pieces.size(); i++) {
      if (i == 0 || i == pieces.size() || (byLines ? pieces.get(i).first.space.contains("\n")
          : endsStatement(pieces.get(i - 1)) && !";".equals(pieces.get(i).first.text))) {
        starts.add(i);
      }
    }
    return starts;
  }

  private void dropStatements(List<Piece> pieces) {
    for (int count = findStatements(pieces).size() - 1; count > 0; count /= 2) {
      List<Integer> starts = findStatements(pieces);
      for (int end = starts.size() - 1; end > 0; end -= count) {
        replace(pieces, starts.get(Math.max(0, end - count)), starts.get(end), new ArrayList<>());
      }
    }
    pieces.forEach(each -> dropStatements(each.inner));
  }

  /** The contents of brackets take the place of these, alone or with what stands before them. */
  private void dropBrackets(List<Piece> pieces) {
    for (int i = 0; i < pieces.size(); i++) {
      List<Piece> inner = pieces.get(i).inner;
      int start = i;
      while (start > 0 && !endsStatement(pieces.get(start - 1))) {
        start--;
      }
      if (!inner.isEmpty() && (replace(pieces, start, i + 1, inner)
          || replace(pieces, Math.max(start, i - 1), i + 1, inner))) {
        i = start - 1;
      } else {
        dropBrackets(inner);
      }
    }
  }

  private void dropRuns(List<Piece> pieces) {
    for (int from = pieces.size() - 1; from >= 0; from--) {
      int length = Math.min(LONGEST_RUN, pieces.size() - from);
      while (length > 0 && !replace(pieces, from, from + length, new ArrayList<>())) {
        length--;
      }
    }
    pieces.forEach(each -> dropRuns(each.inner));
  }

  /** Each outermost statement on a line of its own, if it fits there. */
  private String layOut() {
    StringBuilder text = new StringBuilder();
    List<Integer> starts = findStatements(whole);
    for (int i = 1; i < starts.size(); i++) {
      List<Piece> statement = whole.subList(starts.get(i - 1), starts.get(i));
      String lines = Text.join(flatten(statement, new ArrayList<>())).trim();
      String line = lines.replaceAll("\\s+", " ");
      text.append(line.length() <= WIDEST_LINE ? line : lines.replaceAll("(?m)^\\s*\n", ""))
          .append(line.endsWith(",") ? ' ' : '\n');
    }
    return text.toString();
  }
}
