package ag.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a program of an unknown language into tokens, by the conventions that most keep. */
final class Text {
  /** A token, with the white space before it. */
  static final class Token {
    final String space;
    final String text;

    Token(String space, String text) {
      this.space = space;
      this.text = text;
    }
  }

  private static final String WORD = "[\\p{L}\\p{N}_$]";
  private static final String QUOTED = "\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\n]|\\\\.)'";
  private static final Pattern TOKEN =
      Pattern.compile("(\\s*+)(" + WORD + "++|" + QUOTED + "|\\S)");
  private static final Pattern COMMENT =
      Pattern.compile("(" + QUOTED + ")|//[^\r\n]*|/\\*(?s:.*?)\\*/");

  private Text() {}

  static List<Token> split(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher next = TOKEN.matcher(text);
    while (next.lookingAt()) {
      tokens.add(new Token(next.group(1), next.group(2)));
      next.region(next.end(), text.length());
    }
    return tokens;
  }

  private static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$';
  }

  static boolean isName(String token) {
    return isInWord(token.charAt(0)) && !Character.isDigit(token.charAt(0));
  }

  /** The text of these tokens, with a last line end. Two words are kept apart. */
  static String join(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      boolean wouldMerge = text.length() > 0 && token.space.isEmpty()
          && isInWord(text.charAt(text.length() - 1)) && isInWord(token.text.charAt(0));
      text.append(wouldMerge ? " " : token.space).append(token.text);
    }
    return text.append('\n').toString();
  }

  /** Without what would be comments in C. */
  static String withoutComments(String text) {
    return COMMENT.matcher(text).replaceAll("$1");
  }
}
