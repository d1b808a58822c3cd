package org.sogtnn.workflows.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

class ReadersTest {
  private static final double BOHR = 0.529177210903;
  private static final String CLEAN = "2\nhydrogène\nH 0.0 0.0 0.0\nH 0.0 0.0 0.75\n";
  private static final List<Nucleus> MOLECULE =
      List.of(new Nucleus(1, Point.ORIGIN), new Nucleus(1, new Point(0, 0, 0.75 * (1 / BOHR))));
  private static final String JSON =
      """
      {"schema_name": "qc_schema_input", "driver": "energy", "model": {"method": "MP2"},
       "molecule": {"symbols": ["Li", "He", "h"], "geometry": [0, 0, 0, 9, 9, 9, 0, 0, 3.0],
                    "real": [true, false, true], "molecular_charge": 1.0, "molecular_multiplicity": 2}}""";

  @TempDir Path folder;

  private static Geometry read(String text) {
    return SystemArgument.file(text, Optional.empty(), Optional.empty());
  }

  private static QuantumSystem system(String... pairs) {
    return request(pairs).job().system();
  }

  private static Request request(String... pairs) {
    Map<String, String> arguments = new HashMap<>();
    IntStream.range(0, pairs.length / 2)
        .forEach(k -> arguments.put(pairs[2 * k], pairs[2 * k + 1]));
    return Request.of(arguments, Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2\r\n\r\nH 0 0 0\r\nH 0 0 .75\r\n\r\n",
        "\n  2 \n\n\th\t0\t0\t0\n\n\tH\t+0.\t0\t7.5D-01",
        "2\r1 2 words\r1 0 0 0\r1 0 0 7.5*^-1\r",
        "2\nid 5\t9.1\nH1 0 0 0 0.3\nD 0 0 0.75 -0.3\n4401.2\n[H][H]\t[H][H]\n",
        "2\n\nspaced out\n\nH,0,0,0\n\nH, 0, 0, 0.75\n",
        "3\n\nH 0 0 0\n@He 1 1 1\nH 0 0 0.75",
        "2\nProperties=id:I:1:pos:R:3:Z:I:1 pbc=\"F F F\" Lattice=\"9 0 0 0 9 0 0 0 9\"\n7 0 0 0 1\n8 0 0 0.75 1"
      })
  void xyzAsPeopleWriteIt(String text) {
    assertEquals(MOLECULE, read(text).nuclei());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "UTF-32LE",
        "windows-1252"
      })
  void anyEncodingGivesTheSameText(String encoding) {
    assertEquals(CLEAN, TextFile.decode(CLEAN.getBytes(Charset.forName(encoding))));
    assertEquals(CLEAN, TextFile.decode(("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3~c~H 0 0 0~H 0 0 1 | Line 1: It announces 3 atoms, but 2",
        "2~H 0 0 0~H 0 0 1 | announces 2 atoms, but 1",
        "1~c~H 0 0 0~H 0 0 1 | Line 4: This atom is beyond the 1",
        "2~~H 1.0 0 0 0~He 2.0 0 0 1 | Column 2 is ambiguous",
        "1~~H 0 0 0,74 | Line 3: A coordinate",
        "1~~H 0 NaN 0 | Line 3: A coordinate",
        "1~~H 0 1e999 0 | finite",
        "1~~Qq 0 0 0 | Line 3: Unknown element",
        "1~Lattice=\"1 0 0 0 1 0 0 0 1\"~H 0 0 0 | periodic",
        "1~units=nm~H 0 0 0 | Unknown unit",
        "1~charge=0.5~H 0 0 0 | whole number",
        "1~charge=0 total_charge=-1~H 0 0 0 | '0 or -1'",
        "1~a~H 0 0 0~1~b~H 0 0 1 | --frame",
        "{\"geometry\": [0, 0, 0]} | 'symbols'",
        "{\"symbols\": [\"H\"], \"geometry\": [0, 0]} | three numbers",
        "{\"symbols\": [\"H\"], \"symbols\": [\"He\"]} | Duplicate",
        "{\"schema_name\": \"other\"} | Unknown schema_name"
      })
  void faultsAreNamed(String text, String expected) {
    String message =
        assertThrows(InputException.class, () -> read(text.replace('~', '\n'))).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void chargeSpinUnitsAndFramesComeFromTheFile() {
    Geometry numbers = read("1\n-1 3\nH 0 0 0");
    assertEquals(
        List.of(Optional.of(-1), Optional.of(3)),
        List.of(numbers.charge(), numbers.multiplicity()));
    assertEquals(Optional.of(1), read("1\nname=\"a charge=2\" Charge = 1\nHe 0 0 0").charge());
    assertEquals(2, read("1 bohr\n\nH 0 0 2").nuclei().get(0).position().z());
    assertTrue(read("1\nin bohr\nH 0 0 2").warnings().get(0).contains("angstrom"));
    assertEquals(
        2,
        SystemArgument.file("1\n\nH 0 0 0\n1\n\nHe 0 0 0\n", Optional.empty(), Optional.of(2))
            .nuclei()
            .get(0)
            .charge());
  }

  @Test
  void aFlagOverridesAQcSchemaFileAndSaysSo() throws IOException {
    String file = Files.writeString(folder.resolve("a b.json"), JSON).toString();
    assertEquals(
        QuantumSystem.molecule(
            List.of(new Nucleus(3, Point.ORIGIN), new Nucleus(1, new Point(0, 0, 3))), 1),
        system("system", file));
    Request neutral = request("system", file, "charge", "0");
    assertEquals(
        List.of(4, 1),
        List.of(neutral.job().system().electrons(), neutral.job().system().multiplicity()));
    for (String word :
        List.of("ghost", "MP2", "charge: 0 instead of 1", "multiplicity: 1 instead of 2")) {
      assertTrue(neutral.warnings().toString().contains(word), word);
    }
    assertThrows(InputException.class, () -> read("{\"a\":".repeat(5000)));
  }

  @ParameterizedTest
  @CsvSource({"He,2", "li+,2", "H-,2", "Be2+,2", "Be++,2", "Be+2,2", "O2-,10"})
  void ions(String name, int electrons) {
    assertEquals(electrons, system("system", name).electrons());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2H", "D", "t", "3H2", "²H", "^2H", "[2H]", "H-2", "H(Iso=2)", "H@2.01410178"})
  void anIsotopeIsItsElement(String name) {
    assertEquals(MOLECULE, read("2\n\n" + name + " 0 0 0\n1H 0 0 0.75").nuclei());
    assertEquals(
        MOLECULE, system("system", name + " 0 0 0; H 0 0 0.75", "units", "angstrom").nuclei());
    assertThrows(InputException.class, () -> read("1\n\nH 0 0 0\n" + name + " 0 0 0.75"));
  }

  @ParameterizedTest
  @CsvSource({"H2-,3,--charge -1", "Li2+,1,--charge 1", "3He+,1,geometry", "D-,2,", "Li+2,1,"})
  void aNameThatCouldMeanAMoleculeSaysWhatWasTaken(String name, int electrons, String advice) {
    Request request = request("system", name);
    assertEquals(electrons, request.job().system().electrons());
    assertEquals(advice == null ? 0 : 1, request.warnings().size());
    for (String warning : request.warnings()) {
      assertTrue(warning.contains("not as a molecule") && warning.contains(advice), warning);
    }
  }

  @Test
  void inlineGeometriesAndModels() {
    assertEquals(MOLECULE, system("system", "H 0 0 0; H 0 0 0.75;", "units", "Angstrom").nuclei());
    assertEquals(
        Point.of(-2),
        system("system", "H -2; H 2", "units", "bohr", "dimensions", "1")
            .nuclei()
            .get(0)
            .position());
    assertEquals(
        List.of(1.0, 2.0), system("electrons", "3", "trap", "1,2", "dimensions", "2").trap());
    assertThrows(InputException.class, () -> system("system", "H 0 0 0; H 0 0 1"));
    assertThrows(
        InputException.class, () -> system("system", "He", "charge", "1", "electrons", "2"));
  }

  @Test
  void anyBytesGiveASystemOrACleanRefusal() {
    var random = new Random(1);
    byte[] alphabet = "0123456789 \n\t.,;-+eEdH{}[]\":=@é\0".getBytes(StandardCharsets.ISO_8859_1);
    List<String> samples =
        List.of(
            CLEAN,
            JSON,
            "1\nProperties=species:S:1:pos:R:3 charge=1 units=bohr\nHe 0 0 0\n1\n0 1\n2 0 0 0 1");
    int accepted = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] sample = samples.get(round % 3).getBytes(StandardCharsets.UTF_8);
      byte[] bytes =
          Arrays.copyOf(sample, round % 5 == 0 ? random.nextInt(sample.length) : sample.length);
      for (int changes = random.nextInt(5); changes > 0 && bytes.length > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            round % 7 == 0 ? (byte) random.nextInt() : alphabet[random.nextInt(alphabet.length)];
      }
      try {
        assertFalse(
            SystemArgument.file(TextFile.decode(bytes), Optional.empty(), Optional.of(1))
                .nuclei()
                .isEmpty());
        accepted++;
      } catch (InputException refusal) {
        assertFalse(refusal.getMessage().isBlank());
      }
    }
    assertTrue(accepted > 2000, accepted + " accepted");
  }
}
