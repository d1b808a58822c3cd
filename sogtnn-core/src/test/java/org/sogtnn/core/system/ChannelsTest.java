package org.sogtnn.core.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.Fixtures;

/** The thresholds of systems whose fragments are hydrogen-like, and so are known in closed form. */
class ChannelsTest {
  private static Channels channels(QuantumSystem system) {
    return new Channels(Fixtures.problem(system, Fixtures.COULOMB));
  }

  private static QuantumSystem ion(String atom, int charge) {
    return QuantumSystem.molecule(List.of(Nucleus.of(atom, Point.ORIGIN)), charge);
  }

  /** Two unit charges have the energy -μ/2, with the reduced mass μ. */
  private static EnergyRange bohr(QuantumSystem pair, double level) {
    double energy = -0.5 / pair.eachParticle().stream().mapToDouble(kind -> 1 / kind.mass()).sum();
    return new EnergyRange(energy, energy);
  }

  @Test
  void aTrapOrACoulombTailBindsEveryState() {
    assertEquals(List.of(), channels(QuantumSystem.atom("He")).open());
    assertEquals(List.of(), channels(QuantumSystem.trapped(2, 3, 0.5)).open());
  }

  @Test
  void theHydrideIonBreaksIntoHydrogenAndAnElectron() {
    List<Channel> open = channels(ion("H", -1)).open();
    assertEquals(
        List.of(List.of(List.of(QuantumSystem.atom("H")))),
        open.stream().map(Channel::fragments).toList());
    assertEquals(-0.5, open.get(0).energy(0, ChannelsTest::bohr).highest(), 1e-12);
  }

  @Test
  void theAtomThatATripletAnionLeavesMayBeADoubletOrAQuartet() {
    Channel channel = channels(ion("Li", -1).withMultiplicity(3)).open().get(0);
    assertEquals(
        List.of(2, 4),
        channel.fragments().get(0).stream().map(QuantumSystem::multiplicity).toList());
  }

  @Test
  void fourChargesBreakIntoEitherPairOfAtoms() {
    var system =
        QuantumSystem.ofParticles(
            3, "a:mass=1,charge=1; b:mass=1,charge=-1; c:mass=3,charge=1; d:mass=3,charge=-1");
    double[] thresholds =
        channels(system).open().stream()
            .mapToDouble(channel -> channel.energy(0, ChannelsTest::bohr).lowest())
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {-0.25 - 0.75, -2 * 0.375}, thresholds, 1e-12);
  }

  @Test
  void theLastElectronLeavesTheRepulsionOfTheNuclei() {
    var molecule =
        QuantumSystem.molecule(
            List.of(new Nucleus(1, new Point(0, 0, -1)), new Nucleus(1, new Point(0, 0, 1))), 1);
    List<Channel> open = new Channels(Fixtures.problem(molecule, r -> Math.exp(-r) / r)).open();
    assertEquals(1, open.size());
    assertEquals(Math.exp(-2) / 2, open.get(0).energy(0, ChannelsTest::bohr).lowest(), 1e-12);
  }

  @Test
  void aFieldLeavesALowerBoundOnlyInATrap() {
    var field = new Point(0, 0, 0.01);
    assertTrue(channels(QuantumSystem.atom("H").withField(field)).hasNoLowerBound());
    assertFalse(channels(QuantumSystem.trapped(3, 1, 0.1).withField(field)).hasNoLowerBound());
  }

  @Test
  void anInteractionThatOvercomesTheTrapIsRefused() {
    var channels = new Channels(Fixtures.problem(QuantumSystem.trapped(1, 2, 1), r -> -r * r));
    assertThrows(InputException.class, channels::requireStableInteractions);
  }
}
