package org.sogtnn.core.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.Fixtures;

class HundsRuleTest {
  /** The ground terms of H, Be, C, N, O, F, P, Fe, Fe²⁺ and Cu⁺. */
  @ParameterizedTest
  @CsvSource({
    "1,false,2",
    "4,false,1",
    "6,false,3",
    "7,false,4",
    "8,false,3",
    "9,false,2",
    "15,false,4",
    "26,false,5",
    "24,true,5",
    "28,true,1"
  })
  void givesTheKnownMultiplicities(int electrons, boolean isCation, int multiplicity) {
    assertEquals(multiplicity, HundsRule.multiplicity(electrons, isCation));
  }

  @ParameterizedTest
  @CsvSource({"C,1,true", "C,3,false", "C,5,false", "Be,1,false"})
  void warnsOnlyOfASpinUnderTheGroundStates(String atom, int multiplicity, boolean warns) {
    QuantumSystem system = QuantumSystem.atom(atom).withMultiplicity(multiplicity);
    assertEquals(warns, HundsRule.warning(Fixtures.problem(system, Fixtures.COULOMB)).isPresent());
  }
}
