package org.sogtnn.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Plugin;

class InputTest {
  private static final Job HELIUM = Job.of(QuantumSystem.atom("He"));

  private static final Plugin PLUGIN =
      new Plugin() {
        @Override
        public String name() {
          return "toy";
        }

        @Override
        public String description() {
          return "a toy";
        }

        @Override
        public List<Option> options() {
          return List.of(
              Option.positive("size", Option.REQUIRED, "how large"),
              Option.integer("parts", 1, 9, Option.AUTO, "how many").repeated());
        }
      };

  private static void assertRefused(String fragment, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(fragment), message);
  }

  @Test
  void impossibleSystemsAreRefusedWithWhatIsAllowed() {
    Nucleus proton = new Nucleus(1, Point.ORIGIN);
    assertRefused("He Li Be", () -> QuantumSystem.atom("Xx"));
    assertRefused("[2, 4]", () -> QuantumSystem.atom("Li").withMultiplicity(1));
    assertRefused("charge of 0", () -> QuantumSystem.molecule(List.of(proton), 1));
    assertRefused("at one point", () -> QuantumSystem.molecule(List.of(proton, proton), 0));
    assertRefused("1e-4 to 1e4", () -> QuantumSystem.trapped(3, 2, -1));
    assertRefused("1e-4 to 1e4", () -> QuantumSystem.trapped(3, 2, Double.NaN));
    assertRefused(
        "outside",
        () ->
            QuantumSystem.molecule(List.of(new Nucleus(1, new Point(0, 0, 1))), 0)
                .withDimensions(2));
    assertRefused("finite", () -> new Point(0, Double.POSITIVE_INFINITY, 0));
  }

  @Test
  void settingsOutOfRangeAreRefused() {
    assertRefused("from 1 to", () -> HELIUM.rank(0));
    assertRefused("positive", () -> HELIUM.timeLimit(Double.NaN));
    assertRefused("1e-12", () -> HELIUM.tolerance(0));
    assertRefused("auto, none", () -> HELIUM.symmetry("ee"));
    assertRefused("twice", () -> HELIUM.ansatz("hard:box=1,box=2"));
    assertRefused("key=value", () -> HELIUM.ansatz("hard:box"));
    assertRefused("whole number", () -> JobText.withSettings(HELIUM, Map.of("rank", "many")));
  }

  @Test
  void optionsAreCheckedAgainstTheirDeclarations() {
    Options options = Options.of(PLUGIN, Map.of("size", "2.5e0", "parts", "1/9"));
    assertEquals(2.5, options.number("size"));
    assertArrayEquals(new double[] {1, 9}, options.numbers("parts"));
    assertTrue(Options.of(PLUGIN, Map.of("size", "1")).isAuto("parts"));
    assertRefused("toy:size=VALUE", () -> Options.of(PLUGIN, Map.of()));
    assertRefused("Allowed: size, parts", () -> Options.of(PLUGIN, Map.of("colour", "red")));
    for (String bad : List.of("0", "-1", "NaN", "Infinity", "1e999", "1f", "auto")) {
      assertRefused("positive number", () -> Options.of(PLUGIN, Map.of("size", bad)));
    }
  }

  @Test
  void aJobSurvivesItsTextToTheLastBit() {
    var random = new Random(1);
    for (int round = 0; round < 50; round++) {
      List<Nucleus> nuclei =
          Stream.generate(
                  () ->
                      new Nucleus(
                          1 + random.nextInt(3), Point.of(random.doubles(3, -9, 9).toArray())))
              .limit(round % 4)
              .toList();
      var system = new QuantumSystem(3, nuclei, 3, 4, random.doubles(3, 0.1, 2).boxed().toList());
      Job job =
          Job.of(system)
              .ansatz("soft:penalty=3")
              .tolerance(random.nextDouble(1e-9, 1e-3))
              .seed(random.nextLong())
              .symmetry("e-o");
      Job copy = JobText.read(JobText.write(job));
      assertEquals(system, copy.system());
      assertEquals(job.toString(), copy.toString());
    }
  }
}
