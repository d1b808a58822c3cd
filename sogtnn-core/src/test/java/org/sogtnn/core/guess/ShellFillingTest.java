package org.sogtnn.core.guess;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.Fixtures;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Problem;

/** The aufbau principle against the known ground terms of atoms. */
class ShellFillingTest {
  /**
   * An even S term is eee, and an odd P term eeo. The even P term and the odd S term are cross
   * products, so they change sign when two axes trade places.
   */
  @ParameterizedTest
  @CsvSource({
    "Li, 2, eee xyz+",
    "B, 2, eeo xy+",
    "C, 3, eoo yz-",
    "N, 4, ooo xyz-",
    "O, 3, eoo yz-",
    "F, 2, eeo xy+",
    "Ne, 1, eee xyz+",
    "P, 4, ooo xyz-"
  })
  void anAtomTakesTheSectorOfItsGroundTerm(String atom, int multiplicity, String expected) {
    Problem problem =
        Fixtures.problem(QuantumSystem.atom(atom).withMultiplicity(multiplicity), Fixtures.COULOMB);
    var symmetry = new Symmetry(problem);
    List<Sector> sectors =
        symmetry.parities().stream()
            .flatMap(parities -> symmetry.sectors(parities, axis -> true).stream())
            .toList();
    assertEquals("[" + expected + "]", new ShellFilling(problem).likeliest(sectors).toString());
  }
}
