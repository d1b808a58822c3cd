package org.sogtnn.workflows.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.Text;

/** Parses a user's JSON, and words each fault by its line and cause. */
final class JsonFile {
  /** Real files nest a few levels deep. The limit keeps a malformed one from filling the stack. */
  private static final int DEEPEST = 100;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
              .build());

  /**
   * Jackson's own messages are written for programmers, so each is matched against these patterns
   * and replaced by a cause that a user can act on. The first pattern that is found wins.
   */
  private static final List<Map.Entry<String, String>> CAUSES =
      List.of(
          Map.entry("^Duplicate", "Duplicate key; give each key once"),
          Map.entry("nesting depth", "It is nested more than " + DEEPEST + " deep"),
          Map.entry("exceeds the maximum", "A number or a text is too long"),
          Map.entry("end-of-input", "The file ends before its quotes and brackets are closed"),
          Map.entry("\\('[/#]' ", "JSON has no comments; remove this one"),
          Map.entry("\\('['‘’“”]' ", "Texts and keys need straight double quotes"),
          Map.entry("^Non-standard token", "Numbers must be finite"),
          Map.entry("^Unrecognized token", "Outside quotes, the words are true, false and null"),
          Map.entry("escape", "A text holds a line break, a tab or a stray backslash"),
          Map.entry("numeric value|\\('[+.]' |root-level", "Write numbers like 0.5, -2 or 1.5e-3"),
          Map.entry("close marker", "A bracket is closed by the wrong kind"),
          Map.entry("expecting comma", "A comma is missing, or a number or text is malformed"),
          Map.entry("\\('[]},]' ", "A comma is one too many, or a value is missing"),
          Map.entry("double-quote", "A key needs double quotes"),
          Map.entry("colon", "A colon must follow each key"));

  private final String text;
  private final JsonNode root;

  JsonFile(String text) {
    this.text = text;
    try (JsonParser parser = MAPPER.createParser(text)) {
      root = read(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode root() {
    return root;
  }

  /** Returns the fault of the value at a JSON pointer, such as {@code /molecule/symbols}. */
  InputException fault(String pointer, String cause) {
    try (JsonParser parser = MAPPER.createParser(text)) {
      while (parser.nextToken() != null) {
        if (parser.getParsingContext().pathAsPointer().toString().equals(pointer)) {
          return new InputException(
              "Line " + parser.currentTokenLocation().getLineNr() + ": " + cause);
        }
      }
      return new InputException(cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode read(JsonParser parser) throws IOException {
    try {
      JsonNode tree = MAPPER.readTree(parser);
      if (parser.nextToken() != null) {
        throw invalid(parser.currentTokenLocation().getLineNr(), "More follows the first object");
      }
      return tree;
    } catch (JsonProcessingException e) {
      String message = String.valueOf(e.getOriginalMessage());
      throw invalid(
          (e.getLocation() == null ? parser.currentLocation() : e.getLocation()).getLineNr(),
          CAUSES.stream()
              .filter(cause -> Pattern.compile(cause.getKey()).matcher(message).find())
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse("A character is out of place"));
    }
  }

  private InputException invalid(int line, String cause) {
    String shown = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").strip();
    return new InputException(
        Text.format(
            "Line %s: Not valid JSON. %s%s",
            line, cause, shown.isEmpty() ? "." : ". The line reads: " + Text.shortened(shown)));
  }
}
