package org.sogtnn.workflows.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What each key of a QCSchema file means to the solver, so that none is dropped in silence. */
final class QcSchemaKeys {
  static final List<String> CHARGE =
      List.of("molecular_charge", "charge", "total_charge", "net_charge", "chrg");

  static final List<String> MULTIPLICITY =
      List.of("molecular_multiplicity", "multiplicity", "mult", "spin_multiplicity");

  static final List<String> UNITS = List.of("units", "unit", "length_unit", "length_units");

  /** The keys of the molecule itself that the reader uses. */
  static final Set<String> OF_MOLECULE =
      words("symbols geometry real atomic_numbers fragment_charges fragment_multiplicities");

  /** Keys that the reader reports on by itself, or that leave the Hamiltonian as it is. */
  private static final Set<String> HARMLESS =
      words(
          """
          schema_name schema_version molecule input_data specification driver model keywords extras
          name comment id identifiers provenance validated atom_labels masses mass_numbers
          connectivity fragments fix_com fix_orientation fix_symmetry protocols program properties
          return_result success error stdout stderr wavefunction native_files""");

  /** Words by which other programs state a spin, a lattice, a field or an environment. */
  private static final Pattern PHYSICS =
      Pattern.compile(
          "charge|spin|multiplicit|magmom|unpaired|uhf|nelec|electrons|n_?alpha|n_?beta|lattice"
              + "|cell|pbc|periodic|field|dipole|external|potential|trap|ecp|pseudo|ghost|solv|pcm"
              + "|unit|angstrom|dimension|atomic_number");

  /** A key with one of these words holds another program's result, not an input. */
  private static final Pattern RESULT =
      Pattern.compile("energy|partial|mulliken|lowdin|dipole_moment|^dipole$");

  private QcSchemaKeys() {}

  /** Returns a key in lower case with underscores, however it joins its words. */
  static String plain(String key) {
    return key.strip().replaceAll("(?<=[a-z])(?=[A-Z])|[ -]", "_").toLowerCase(Locale.ROOT);
  }

  /** Returns whether a key is used, or known to be harmless, at any level of the file. */
  static boolean isKnown(String key) {
    return HARMLESS.contains(key)
        || CHARGE.contains(plain(key))
        || MULTIPLICITY.contains(plain(key))
        || UNITS.contains(plain(key));
  }

  /** Returns whether an entry looks as if it changed the Hamiltonian or the state. */
  static boolean changesPhysics(String key, JsonNode value) {
    return PHYSICS.matcher(plain(key)).find()
        && !RESULT.matcher(plain(key)).find()
        && !isNothing(value);
  }

  /** Returns whether a value is null, false, zero or empty, or holds nothing but such values. */
  private static boolean isNothing(JsonNode value) {
    return value.isContainerNode()
        ? value.valueStream().allMatch(QcSchemaKeys::isNothing)
        : value.isNull() || value.asText().matches("|false|-?0(\\.0)?");
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }
}
