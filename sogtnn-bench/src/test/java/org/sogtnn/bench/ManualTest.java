package org.sogtnn.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual quotes a measured figure as a link to the generated page that holds it. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\[([^]]+)]\\(([^)#:]+)(#[^)]*)?\\)");

  private record Link(Path page, String text, Path target) {
    boolean quotesAFigure() {
      return text.matches("-?\\d[\\d.e-]*");
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    assertEquals(List.of(), links().stream().filter(link -> !Files.exists(link.target)).toList());
  }

  @Test
  void everyQuotedFigureStandsOnItsPage() throws IOException {
    List<Link> quotes = links().stream().filter(Link::quotesAFigure).toList();
    assertFalse(quotes.isEmpty());
    List<Link> stale = new ArrayList<>();
    for (Link quote : quotes) {
      if (!List.of(Files.readString(quote.target).split("[\\s|;]+")).contains(quote.text)) {
        stale.add(quote);
      }
    }
    assertEquals(List.of(), stale, "Quote what docs/figures says now.");
  }

  private static List<Link> links() throws IOException {
    List<Link> links = new ArrayList<>();
    for (String start : List.of("../README.md", "../docs", "../module-info-docs")) {
      try (Stream<Path> files = Files.walk(Path.of(start))) {
        for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
          LINK.matcher(Files.readString(page))
              .results()
              .map(match -> new Link(page, match.group(1), page.resolveSibling(match.group(2))))
              .forEach(links::add);
        }
      }
    }
    return links;
  }
}
