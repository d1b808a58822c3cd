package org.sogtnn.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;

/** Reads the molecule of a QCSchema molecule, input or result. Coordinates are in bohr. */
final class QcSchemaReader {
  private static final int DEEPEST = 100;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private QcSchemaReader() {}

  static Geometry read(String text) {
    JsonNode root = parse(text);
    JsonNode molecule = root.has("molecule") ? root.get("molecule") : root;
    for (JsonNode node : List.of(root, molecule)) {
      String name = node.path("schema_name").asText("qcschema_molecule");
      if (!name.strip().matches("qc_?schema_(molecule|(atomic_)?(input|output|result))")) {
        throw new InputException(
            "Unknown schema_name '"
                + name
                + "'. Allowed: qcschema_molecule, qcschema_input, qcschema_output.");
      }
    }
    if (molecule.has("units") && Unit.of(molecule.get("units").asText()) != Unit.BOHR) {
      throw new InputException(
          "QCSchema geometry is in bohr, but 'units' says otherwise. Convert it and drop the key.");
    }
    List<JsonNode> symbols = list(molecule, "symbols");
    List<Nucleus> nuclei = nuclei(molecule, symbols);
    List<String> warnings = new ArrayList<>(Atoms.ghostWarning(symbols.size(), nuclei));
    String method = root.path("model").path("method").asText("");
    if (!method.isEmpty() || !root.path("keywords").isEmpty()) {
      warnings.add(
          "The file's model and keywords (method '"
              + method
              + "') are not used; only its molecule is.");
    }
    if (!root.path("driver").asText("energy").equals("energy")) {
      warnings.add(
          "The file's driver '"
              + root.path("driver").asText()
              + "' is not used; the energy is computed.");
    }
    return new Geometry(
        nuclei,
        whole(molecule, "molecular_charge").or(() -> sum(molecule, "fragment_charges", 0)),
        whole(molecule, "molecular_multiplicity")
            .or(() -> sum(molecule, "fragment_multiplicities", 1)),
        molecule.path("comment").asText(molecule.path("name").asText("")),
        warnings);
  }

  private static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : "Line " + e.getLocation().getLineNr() + ": ";
      throw new InputException(where + "Not valid JSON: " + e.getOriginalMessage() + ".", e);
    }
  }

  private static List<Nucleus> nuclei(JsonNode molecule, List<JsonNode> symbols) {
    List<JsonNode> geometry =
        list(molecule, "geometry").stream()
            .flatMap(
                node -> node.isArray() && node.size() == 3 ? node.valueStream() : Stream.of(node))
            .toList();
    if (geometry.size() != 3 * symbols.size() || !geometry.stream().allMatch(JsonNode::isNumber)) {
      throw new InputException(
          "'geometry' must hold three numbers for each of the " + symbols.size() + " symbols.");
    }
    for (String key : List.of("real", "atomic_numbers")) {
      if (molecule.hasNonNull(key) && list(molecule, key).size() != symbols.size()) {
        throw new InputException(
            "'" + key + "' must have one entry for each of the " + symbols.size() + " symbols.");
      }
    }
    List<Nucleus> nuclei = new ArrayList<>();
    for (int k = 0; k < symbols.size(); k++) {
      JsonNode real = molecule.path("real").path(k);
      if (!real.isMissingNode() && !real.isBoolean()) {
        throw new InputException("'real' must hold true or false, not " + real + ".");
      }
      Point position =
          Point.of(
              geometry.subList(3 * k, 3 * k + 3).stream()
                  .mapToDouble(JsonNode::asDouble)
                  .toArray());
      Optional<Nucleus> nucleus =
          Atoms.nucleus(symbols.get(k).asText().strip(), position)
              .filter(found -> real.asBoolean(true));
      if (nucleus.isPresent()
          && molecule.path("atomic_numbers").path(k).asInt(nucleus.get().charge())
              != nucleus.get().charge()) {
        throw new InputException(
            "'atomic_numbers' and 'symbols' disagree on atom " + (k + 1) + ".");
      }
      nucleus.ifPresent(nuclei::add);
    }
    return nuclei;
  }

  private static List<JsonNode> list(JsonNode molecule, String key) {
    if (!molecule.path(key).isArray()) {
      throw new InputException("The molecule needs the list '" + key + "'.");
    }
    return molecule.get(key).valueStream().toList();
  }

  private static Optional<Integer> whole(JsonNode molecule, String key) {
    return Optional.of(molecule.path(key))
        .filter(node -> molecule.hasNonNull(key))
        .map(node -> Numbers.whole(node.asText(), "'" + key + "'"));
  }

  /** Fragments add their excess over a base: spins couple high, as QCElemental has it. */
  private static Optional<Integer> sum(JsonNode molecule, String key, int base) {
    if (!molecule.hasNonNull(key)) {
      return Optional.empty();
    }
    return Optional.of(
        base
            + list(molecule, key).stream()
                .mapToInt(node -> Numbers.whole(node.asText(), "'" + key + "'") - base)
                .sum());
  }
}
