package org.sogtnn.workflows.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;

/**
 * The key=value pairs on the comment line of extended XYZ.
 *
 * <p>A key or a value is a bare word or a quoted string, and a value may also be an array in
 * brackets or braces. A backslash escapes the next character. The line of a plain XYZ file is free
 * text, so words without a value are passed over, and pairs may be set off by punctuation, as in
 * {@code H2 (charge=1, mult=2)}.
 */
final class CommentPairs {
  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";

  /** A comma ends a value only before a space or a key, so that 0,5 is never read as 0. */
  private static final Pattern PUNCTUATION =
      Pattern.compile("[,;](?:\\s|$|[A-Za-z_][\\w-]{0,80}+\\s*+=)");

  private final String line;
  private final Map<String, List<String>> pairs = new HashMap<>();
  private int at;

  CommentPairs(String line) {
    this.line = line;
    while (skip(" \t,;=" + OPENERS + CLOSERS)) {
      String key = word(false);
      if (skip(" \t") && line.charAt(at) == '=') {
        at++;
        skip(" \t");
        pairs
            .computeIfAbsent(
                key.toLowerCase(Locale.ROOT).replace('-', '_'), unused -> new ArrayList<>())
            .add(word(true).strip());
      }
    }
  }

  /** Returns the distinct values of the keys, which are given in lower case with underscores. */
  List<String> values(String... keys) {
    return Stream.of(keys)
        .flatMap(key -> pairs.getOrDefault(key, List.of()).stream())
        .distinct()
        .toList();
  }

  /** Passes over these characters, and returns whether the line goes on. */
  private boolean skip(String characters) {
    while (at < line.length() && characters.indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    return at < line.length();
  }

  /** Reads a key or a value, and removes its quotes, its escapes and an array's brackets. */
  private String word(boolean isValue) {
    int start = at;
    boolean isArray = isValue && at < line.length() && OPENERS.indexOf(line.charAt(at)) >= 0;
    var word = new StringBuilder();
    int depth = 0;
    for (; at < line.length(); at++) {
      char next = line.charAt(at);
      boolean isQuote = next == '"' || (next == '\'' && at == start);
      int closing = isQuote ? closingQuote(next) : -1;
      if (closing >= 0) {
        word.append(line.substring(at + 1, closing).replaceAll("\\\\(.)", "$1"));
        at = closing;
      } else if (isQuote && isValue && at == start) {
        return unclosed(start);
      } else if (next == '\\' && at + 1 < line.length()) {
        word.append(line.charAt(++at));
      } else if (!(isArray && depth > 0) && ends(isValue, depth)) {
        break;
      } else {
        int change = OPENERS.indexOf(next) >= 0 ? 1 : CLOSERS.indexOf(next) >= 0 ? -1 : 0;
        depth += change;
        word.append(isArray && change != 0 ? ' ' : next);
      }
    }
    return isArray && depth > 0 ? unclosed(start) : word.toString();
  }

  private boolean ends(boolean isValue, int depth) {
    char next = line.charAt(at);
    return next == ' '
        || next == '\t'
        || (depth == 0 && CLOSERS.indexOf(next) >= 0)
        || (isValue
            ? PUNCTUATION.matcher(line).region(at, line.length()).lookingAt()
            : ",;=".indexOf(next) >= 0);
  }

  /** An apostrophe that a letter follows is part of a word, and closes nothing. */
  private int closingQuote(char quote) {
    for (int k = at + 1; k < line.length(); k += line.charAt(k) == '\\' ? 2 : 1) {
      if (line.charAt(k) == quote
          && (quote == '"' || k + 1 == line.length() || !Character.isLetter(line.charAt(k + 1)))) {
        return k;
      }
    }
    return -1;
  }

  /** Takes the rest of the line as an unclosed value, unless that would hide a later key. */
  private String unclosed(int start) {
    if (line.indexOf('=', start) >= 0) {
      throw new InputException(
          "The "
              + line.charAt(start)
              + " that opens a value is never closed, so the keys after it are ambiguous. Close it.");
    }
    at = line.length();
    return line.substring(start + 1);
  }
}
