package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.sogtnn.workflows.internal.Json;

/** One command's status and output. */
record Call(int status, String out, String err) {
  /** A quick job. */
  static final String LINE =
      "He --dimensions 1 --interaction soft-coulomb --tolerance 1e-4 --rank 2";

  /** The vector kernels need seconds to warm up, so a test that is not about them takes these. */
  static final String PLAIN_LOOPS = " --backend cpu:kernels=plain";

  /** Splits the line at spaces, and adds the further arguments as they are. */
  static List<String> words(String line, Object... more) {
    return Stream.concat(Stream.of(line.split(" ")), Stream.of(more).map(Object::toString))
        .toList();
  }

  static Call inProcess(String line, Object... more) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Main.execute(
            words(line, more).toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
    return new Call(status, out.toString(), err.toString());
  }

  JsonNode json() throws IOException {
    assertEquals(0, status, err);
    return Json.read(out);
  }

  void assertRefused(String fragment) {
    assertEquals(2, status, err);
    assertEquals("", out);
    assertTrue(err.contains(fragment) && !err.contains("\tat "), err);
  }
}
