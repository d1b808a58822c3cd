package org.sogtnn.workflows.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Point;

/** Writes maps, lists and numbers as JSON. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(SerializationFeature.INDENT_OUTPUT)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private Json() {}

  /** Returns an empty object, whose keys keep the order in which they are put. */
  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Returns the JSON text of a value. */
  public static String text(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads an object that {@link #text} wrote. */
  public static ObjectNode read(String text) throws IOException {
    if (MAPPER.readTree(text) instanceof ObjectNode object) {
      return object;
    }
    throw new IOException("not a JSON object");
  }

  /**
   * Reads a file of ours. One that is absent or damaged, as after a kill, gives an empty object.
   */
  public static ObjectNode readOrEmpty(Path file) {
    try {
      return read(Files.readString(file));
    } catch (IOException absentOrDamaged) {
      return object();
    }
  }

  /** Returns an object's keys and values, in order. */
  public static Map<String, Object> map(ObjectNode object) {
    return MAPPER.convertValue(object, new TypeReference<>() {});
  }

  /** Returns a number as JSON holds it. */
  public static @Nullable Double numberOrNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  /** Reads what {@link #numberOrNull} gave. */
  public static OptionalDouble number(JsonNode node) {
    return node.isNumber() ? OptionalDouble.of(node.asDouble()) : OptionalDouble.empty();
  }

  /** Returns a point as three numbers. Adding zero turns -0.0 into 0.0. */
  public static List<Double> coordinates(Point point) {
    return List.of(point.x() + 0.0, point.y() + 0.0, point.z() + 0.0);
  }

  /** Returns each point as a list of three numbers. */
  public static List<List<Double>> rows(List<Point> points) {
    return points.stream().map(Json::coordinates).toList();
  }

  /** Reads what {@link #rows} gave. */
  public static List<Point> points(JsonNode rows) {
    return rows.valueStream()
        .map(row -> Point.of(row.valueStream().mapToDouble(JsonNode::asDouble).toArray()))
        .toList();
  }
}
