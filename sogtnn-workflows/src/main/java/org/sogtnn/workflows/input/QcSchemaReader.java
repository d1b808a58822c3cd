package org.sogtnn.workflows.input;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.internal.Unit;

/**
 * Reads the molecule of a QCSchema molecule, input or result, of version 1 or 2. Coordinates are in
 * bohr. A "place" is a JSON pointer, such as {@code /molecule/symbols}, from which an error message
 * finds its line.
 */
final class QcSchemaReader {
  /** Version 2 of the schema numbers its molecules 3. */
  private static final int NEWEST_VERSION = 3;

  /** Where version 1, an input of version 2 and a result of version 2 say what to compute. */
  private static final List<String> SPECIFICATIONS =
      List.of("", "/specification", "/input_data", "/input_data/specification");

  private final JsonFile file;
  private final String molecule;

  /** The objects whose keys may describe the system. */
  private final List<String> levels;

  private final List<String> warnings = new ArrayList<>();

  private QcSchemaReader(JsonFile file) {
    this.file = file;
    molecule =
        Stream.of("/molecule", "/input_data/molecule")
            .filter(place -> !file.root().at(place).isMissingNode())
            .findFirst()
            .orElse("");
    levels = Stream.concat(Stream.of(molecule), SPECIFICATIONS.stream()).distinct().toList();
  }

  static Geometry read(String text) {
    return new QcSchemaReader(new JsonFile(text)).geometry();
  }

  private Geometry geometry() {
    if (!at(molecule).isObject()) {
      throw file.fault(molecule, "Expected one molecule, as an object in braces.");
    }
    Stream.of("", molecule).forEach(this::checkSchema);
    for (String place : places(QcSchemaKeys.UNITS)) {
      if (reading(place, () -> Unit.among(at(place).toString().replaceAll("[\"{}\\[\\]]", "")))
          .contains(Unit.ANGSTROM)) {
        throw file.fault(
            place,
            "QCSchema geometry is in bohr, but 'units' says otherwise. Convert it and drop the key.");
      }
    }
    List<JsonNode> symbols = list("symbols");
    List<Nucleus> nuclei = nuclei(symbols);
    warnings.addAll(
        reading(molecule + "/symbols", () -> Atoms.ghostWarning(symbols.size(), nuclei)));
    SPECIFICATIONS.forEach(place -> noteSpecification(at(place)));
    levels.forEach(this::checkOtherKeys);
    Map<String, Integer> charges = wholeNumbers(QcSchemaKeys.CHARGE);
    sum("fragment_charges", 0).ifPresent(sum -> charges.put(molecule + "/fragment_charges", sum));
    return new Geometry(
        nuclei,
        agreed(charges, "charge"),
        agreed(wholeNumbers(QcSchemaKeys.MULTIPLICITY), "multiplicity")
            .or(() -> sum("fragment_multiplicities", 1)),
        at(molecule).path("comment").asText(at(molecule).path("name").asText("")),
        warnings,
        SPECIFICATIONS.stream()
            .anyMatch(place -> at(place).path("driver").asText().equals("gradient")));
  }

  private void checkSchema(String level) {
    String name = at(level).path("schema_name").asText("qcschema_molecule");
    if (!name.strip().matches("qc_?schema_(molecule|(atomic_)?(input|output|result))")) {
      throw file.fault(
          level + "/schema_name",
          "Unknown schema_name '"
              + Text.shortened(name)
              + "'. Allowed: qcschema_molecule, qcschema_input, qcschema_output, qcschema_atomic_input, qcschema_atomic_result.");
    }
    if (at(level).path("schema_version").asInt() > NEWEST_VERSION) {
      throw file.fault(
          level + "/schema_version",
          "This schema_version is unknown. Allowed: up to " + NEWEST_VERSION + ".");
    }
  }

  private void noteSpecification(JsonNode specification) {
    String method = specification.path("model").path("method").asText("");
    if (!specification.path("model").isEmpty() || !specification.path("keywords").isEmpty()) {
      warnings.add(
          "The file's model and keywords (method '"
              + method
              + "') are not used; only its molecule is.");
    }
    String driver = specification.path("driver").asText("energy");
    if (!driver.matches("energy|gradient")) {
      warnings.add("The file's driver '" + driver + "' is not used; the energy is computed.");
    }
  }

  /**
   * Refuses an unread key that would change the physics, and warns of other unknown keys. The
   * groups "keywords" and "extras" are meant for another program, so they only earn warnings.
   */
  private void checkOtherKeys(String level) {
    List<String> unknown = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : at(level).properties()) {
      String key = entry.getKey();
      boolean ofMolecule = QcSchemaKeys.OF_MOLECULE.contains(key);
      if (QcSchemaKeys.isKnown(key) || (ofMolecule && level.equals(molecule))) {
        continue;
      }
      if (QcSchemaKeys.OF_MOLECULE.contains(QcSchemaKeys.plain(key))
          || QcSchemaKeys.changesPhysics(key, entry.getValue())) {
        throw file.fault(
            place(level, key),
            "The key '"
                + Text.shortened(key)
                + "' would change the physics, and is not read here. Remove it, and use 'charge', 'multiplicity' or a flag instead.");
      }
      unknown.add(Text.shortened(key));
    }
    if (!unknown.isEmpty()) {
      warnings.add("The file's keys " + unknown + " are not QCSchema's, and are not used.");
    }
    for (String group : List.of("keywords", "extras")) {
      at(level)
          .path(group)
          .propertyStream()
          .filter(entry -> QcSchemaKeys.changesPhysics(entry.getKey(), entry.getValue()))
          .map(entry -> "'" + Text.shortened(entry.getKey()) + "' in the file's " + group)
          .forEach(what -> warnings.add(what + " may change the physics, and is not used."));
    }
  }

  private List<Nucleus> nuclei(List<JsonNode> symbols) {
    List<JsonNode> geometry =
        list("geometry").stream()
            .flatMap(
                node -> node.isArray() && node.size() == 3 ? node.valueStream() : Stream.of(node))
            .toList();
    if (geometry.size() != 3 * symbols.size() || !geometry.stream().allMatch(JsonNode::isNumber)) {
      throw file.fault(
          molecule + "/geometry",
          "'geometry' must hold three numbers for each of the " + symbols.size() + " symbols.");
    }
    for (String key : List.of("real", "atomic_numbers")) {
      if (at(molecule).hasNonNull(key) && list(key).size() != symbols.size()) {
        throw file.fault(
            place(molecule, key),
            "'" + key + "' must have one entry for each of the " + symbols.size() + " symbols.");
      }
    }
    List<Nucleus> nuclei = new ArrayList<>();
    for (int k = 0; k < symbols.size(); k++) {
      JsonNode real = at(molecule).path("real").path(k);
      if (!real.isMissingNode() && !real.isBoolean()) {
        throw file.fault(molecule + "/real", "'real' must hold true or false, not " + real + ".");
      }
      double[] coordinates =
          geometry.subList(3 * k, 3 * k + 3).stream().mapToDouble(JsonNode::asDouble).toArray();
      Point position = reading(molecule + "/geometry", () -> Point.of(coordinates));
      String symbol = symbols.get(k).asText().strip();
      Optional<Nucleus> nucleus =
          reading(molecule + "/symbols/" + k, () -> Atoms.nucleus(symbol, position))
              .filter(found -> real.asBoolean(true));
      if (nucleus.isPresent()
          && at(molecule).path("atomic_numbers").path(k).asDouble(nucleus.get().charge())
              != nucleus.get().charge()) {
        throw file.fault(
            molecule + "/atomic_numbers",
            "'atomic_numbers' and 'symbols' disagree on atom " + (k + 1) + ".");
      }
      nucleus.ifPresent(nuclei::add);
    }
    return nuclei;
  }

  private List<JsonNode> list(String key) {
    if (!at(molecule).path(key).isArray()) {
      throw file.fault(
          at(molecule).has(key) ? place(molecule, key) : molecule,
          "The molecule needs the list '" + key + "'.");
    }
    return at(molecule).get(key).valueStream().toList();
  }

  /** Returns the places, at any level, where one of these keys has a value. */
  private List<String> places(List<String> keys) {
    List<String> places = new ArrayList<>();
    for (String level : levels) {
      for (Map.Entry<String, JsonNode> entry : at(level).properties()) {
        if (keys.contains(QcSchemaKeys.plain(entry.getKey())) && !entry.getValue().isNull()) {
          places.add(place(level, entry.getKey()));
        }
      }
    }
    return places;
  }

  private Map<String, Integer> wholeNumbers(List<String> keys) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    places(keys).forEach(place -> numbers.put(place, whole(place, at(place))));
    return numbers;
  }

  private Optional<Integer> agreed(Map<String, Integer> stated, String what) {
    Optional<Map.Entry<String, Integer>> first = stated.entrySet().stream().findFirst();
    for (Map.Entry<String, Integer> other : stated.entrySet()) {
      if (!other.getValue().equals(first.orElseThrow().getValue())) {
        throw file.fault(
            other.getKey(),
            Text.format(
                "The %s is %d by '%s', but %d by '%s'. Keep one.",
                what,
                first.get().getValue(),
                first.get().getKey().substring(1),
                other.getValue(),
                other.getKey().substring(1)));
      }
    }
    return first.map(Map.Entry::getValue);
  }

  /**
   * Returns base + Σ(value - base) over the fragments. Base 0 adds charges. Base 1 couples
   * multiplicities to the highest total spin, as the library QCElemental does.
   */
  private Optional<Integer> sum(String key, int base) {
    if (!at(molecule).hasNonNull(key) || list(key).isEmpty()) {
      return Optional.empty();
    }
    String place = place(molecule, key);
    String name = "'" + key + "'";
    return reading(
        place,
        () -> {
          double excess =
              list(key).stream()
                  .mapToDouble(node -> Numbers.real(node.asText(), name) - base)
                  .sum();
          return Optional.of(Numbers.whole(String.valueOf(base + excess), "The sum of " + name));
        });
  }

  private int whole(String place, JsonNode node) {
    String text = node.isValueNode() ? node.asText().strip() : Text.shortened(node.toString());
    return reading(place, () -> Numbers.whole(text, "'" + place.substring(1) + "'"));
  }

  private JsonNode at(String place) {
    return file.root().at(place);
  }

  private static String place(String level, String key) {
    return JsonPointer.compile(level).appendProperty(key).toString();
  }

  /** Reads a value, and adds the line of its place to any refusal. */
  private <T> T reading(String place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw file.fault(place, String.valueOf(e.getMessage()));
    }
  }
}
