package org.sogtnn.workflows.scan;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sogtnn.api.ComputedProperties;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.PropertyJson;

/** One point of a scan: solved, failed, or not solved yet. Numbers are in atomic units. */
public final class ScanPoint {
  private final Map<String, String> values;
  private final JsonNode json;

  /** Takes the point's result as JSON, which is empty if it is not solved yet. */
  ScanPoint(Map<String, String> values, JsonNode json) {
    this.values = values;
    this.json = json;
  }

  /** Returns the scanned values by name, in the order of the scan's ranges. */
  public Map<String, String> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Returns the energy, if the point is solved. */
  public OptionalDouble energy() {
    return number("/energy");
  }

  /** Returns how far the energy is thought to lie above the exact level, if that is known. */
  public OptionalDouble estimatedError() {
    return number("/estimated_error");
  }

  /** Returns the forces and the polarisability, if the scan asked for them. */
  public ComputedProperties properties() {
    return PropertyJson.read(json);
  }

  /** Returns any number of the result's JSON, by a pointer such as {@code /observables/mean_r}. */
  public OptionalDouble number(String pointer) {
    return Json.number(json.at(pointer));
  }

  /** Returns any text of the result's JSON, by a pointer such as {@code /stopped_by}. */
  public Optional<String> text(String pointer) {
    return Optional.ofNullable(json.at(pointer).textValue());
  }

  /** Returns why the point failed, if it did. */
  public Optional<String> failure() {
    return text("/error");
  }

  /** Returns what to know before trusting the point. */
  public List<String> warnings() {
    return warnings(json);
  }

  static List<String> warnings(JsonNode json) {
    return json.path("warnings").valueStream().map(JsonNode::asText).toList();
  }
}
