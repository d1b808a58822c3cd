package org.sogtnn.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class StateSymmetryTest {
  private final Job helium = Job.of(QuantumSystem.atom("He"));

  @Test
  void aSectorIsReadIntoItsParts() {
    StateSymmetry symmetry = helium.symmetry("o-o xz-").stateSymmetry();
    assertEquals("o-o", symmetry.parities());
    assertEquals(List.of(0, 2), symmetry.swapped());
    assertEquals(-1, symmetry.swapSign());
    assertTrue(symmetry.omitsMirror(1));
    assertFalse(symmetry.omitsMirror(2));
    assertEquals(symmetry, StateSymmetry.parse(symmetry.toString()));
  }

  @Test
  void autoMayUseEveryMirrorAndNoneUsesNone() {
    assertTrue(helium.stateSymmetry().isAuto());
    assertFalse(helium.stateSymmetry().omitsMirror(0));
    assertTrue(helium.symmetry("none").stateSymmetry().omitsMirror(0));
  }

  @Test
  void aJobNeedsOneParityForEachAxis() {
    for (String text : List.of("", "ee", "eeee", "eee xy", "eee yx+", "Auto")) {
      assertThrows(InputException.class, () -> helium.symmetry(text), text);
    }
  }
}
