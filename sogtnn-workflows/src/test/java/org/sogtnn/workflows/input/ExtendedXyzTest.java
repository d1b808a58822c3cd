package org.sogtnn.workflows.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;

/** The comment line's grammar, and the columns that it declares. */
class ExtendedXyzTest {
  private static final String COLUMNS = "Properties=species:S:1:pos:R:3:";

  private static Geometry lithiumHydride(String comment, String first, String second) {
    return XyzReader.read(
        "2\n" + comment + "\nLi 0 0 0 " + first + "\nH 0 0 2 " + second,
        Optional.empty(),
        Optional.empty());
  }

  private static Geometry commented(String comment) {
    return lithiumHydride(comment, "", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bader-charge=1",
        "atom.charge=1 my:charge=1 q/charge=1 E(charge)=1",
        "log=\"tried \\\" charge=1 \\\" once\"",
        "log='tried charge=1 once'",
        "log={tried charge=1 once}",
        "log=[[1, 2], [\"]\", charge=1]]",
        "log=tried\\ charge=1",
        "log=charge=1",
        "\"old charge\"=1",
        "\"charge=1\""
      })
  void aChargeInsideAnotherKeyOrValueIsNone(String comment) {
    assertEquals(Optional.empty(), commented(comment).charge());
    assertEquals(Optional.of(-1), commented(comment + " charge=-1").charge());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"charge\"=\"1\"",
        "CHARGE\t= +1.0",
        "charge='1'",
        "charge={1}",
        "folder=\"C:\\\\runs\\\\\" charge=1",
        "LiH (charge=1, mult=2)",
        "mult=2,charge=1;",
        "Ann's ion, charge=1, isn't relaxed",
        "on a 5\" disk, total-charge=1",
        "smiles=[Li+].[H] charge=1"
      })
  void aWholeKeyIsFoundHoweverItIsSetOff(String comment) {
    assertEquals(Optional.of(1), commented(comment).charge());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eV",
        "Hartree",
        "Ha",
        "Ry",
        "kcal/mol",
        "\"kJ mol-1\"",
        "cm^-1",
        "meV/atom",
        "eV/Å"
      })
  void aUnitOfEnergyLeavesTheLengthsInAngstrom(String unit) {
    assertEquals(commented("").nuclei(), commented("energy=-8 units=" + unit).nuclei());
    assertEquals(2, commented("unit=bohr units=" + unit).nuclei().get(1).position().z());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "log=\"open charge=1 | never closed",
        "charge=1,5 | whole number",
        "pbc=F,F,T | periodic",
        "pbc=[False, True, False] | periodic",
        "energy=-8 units=a.u. | ambiguous",
        "units=\"bohr angstrom\" | both"
      })
  void anAmbiguousCommentIsRefusedByItsLine(String comment, String cause) {
    String message = assertThrows(InputException.class, () -> commented(comment)).getMessage();
    assertTrue(message.startsWith("Line 2: ") && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "initial_charges:R:1, 0.67, 0.33, 1,",
    "initial_charges:R:1, -0.25, -0.75, -1,",
    "initial_charges:R:1, 0.8, -0.8, ,",
    "initial_magmoms:R:1, 1, 1, , 3",
    "initial_magmoms:R:1, -1.5, -0.5, , 3",
    "initial_magmoms:R:1, 1, -1, ,",
    "initial_magmoms:R:3, 0.6 0 -0.8, 0.6 0 -0.8, , 3",
    "initial_magmoms:R:1:tags:I:1:initial_charges:R:1, -1 7 0, 0 7 -1, -1, 2"
  })
  void chargesAndMomentsAreSummed(
      String columns, String first, String second, Integer charge, Integer multiplicity) {
    Geometry geometry = lithiumHydride(COLUMNS + columns, first, second);
    assertEquals(Optional.ofNullable(charge), geometry.charge());
    assertEquals(Optional.ofNullable(multiplicity), geometry.multiplicity());
    assertEquals(List.of(), geometry.warnings());
  }

  @Test
  void aColumnThatIsNotUsedIsNamed() {
    Geometry both = lithiumHydride(COLUMNS + "initial_charges:R:1 charge=-1", "1", "0");
    assertEquals(Optional.of(-1), both.charge());
    assertTrue(both.warnings().get(0).contains("initial_charges sums to 1.000"));
    assertTrue(
        lithiumHydride(COLUMNS + "magmoms:R:1", "1", "1").warnings().get(0).contains("magmoms"));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> lithiumHydride(COLUMNS + "initial_charges:R:1", "0.5", "0"))
            .getMessage()
            .startsWith("Line 2: The column initial_charges sums to 0.500"));
  }
}
