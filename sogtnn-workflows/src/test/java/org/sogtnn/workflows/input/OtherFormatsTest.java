package org.sogtnn.workflows.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.InputException;

class OtherFormatsTest {
  private static Geometry read(String text) {
    return SystemArgument.file(text, Optional.empty(), Optional.empty());
  }

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of("Turbomole", "$coord\n 0.0 0.0 0.0 li\n 0.0 0.0 3.015 h\n$end\n"),
        Arguments.of(
            "MOL",
            "62714\n  -OEChem-\n\n  2  1  0     0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 Li  0  0\n    0.0000    0.0000    1.5955 H   0  0\n  1  2  1  0\nM  END\n"),
        Arguments.of(
            "Gaussian",
            "%chk=lih.chk\n#p HF/6-31G\n\nLiH\n\n0 1\nLi 0.0 0.0 0.0\nH 0.0 0.0 1.5955\n\n"),
        Arguments.of(
            "ORCA",
            "# B3LYP/def2 later\n! HF def2-SVP\n* xyz 0 1\nLi 0.0 0.0 0.0\nH 0.0 0.0 1.5955\n*\n"),
        Arguments.of(
            "Psi4",
            "memory 1 gb\nmolecule lih {\n0 1\nLi 0.0 0.0 0.0\nH 0.0 0.0 1.5955\n}\nenergy('scf')\n"),
        Arguments.of(
            "PDB",
            "HETATM    1 LI   UNL     1       0.000   0.000   0.000  1.00  0.00          LI\nHETATM    2  H   UNL     1       0.000   0.000   1.595  1.00  0.00           H\nEND\n"),
        Arguments.of("number of atoms", "Li 0 0 0\nH 0 0 1.5955\n"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void theRefusalNamesTheFormatOursAndAConverter(String name, String text) {
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    assertTrue(
        message.matches(".*" + name + ".*extended XYZ and QCSchema.*FILE.* new.xyz.*"), message);
  }

  @Test
  void anXyzCommentMayLookLikeAnotherFormat() {
    assertEquals(1, read("1\n#p HF/6-31G\nHe 0 0 0\n").nuclei().size());
  }
}
