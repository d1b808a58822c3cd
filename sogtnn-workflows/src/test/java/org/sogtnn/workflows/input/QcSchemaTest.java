package org.sogtnn.workflows.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.InputException;

/** In these files a backquote stands for a double quote. */
class QcSchemaTest {
  private static final String LITHIUM = "`symbols`: [`Li`], `geometry`: [0, 0, 0]";

  @TempDir Path folder;

  private static Geometry read(String text) {
    return SystemArgument.file(text.replace('`', '"'), Optional.empty(), Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{%s, `charge`: 1, `multiplicity`: 3}",
        "{%s, `Charge`: `+1`, `molecular_charge`: 1.0, `spinMultiplicity`: 3, `units`: `eV`}",
        "{`molecule`: {%s, `mult`: 3}, `total_charge`: 1}",
        "{`input_data`: {`molecule`: {%s, `charge`: 1, `multiplicity`: 3}}}"
      })
  void chargeAndSpinAreTakenUnderAnyNameAndAtAnyLevel(String text) {
    Geometry geometry = read(text.formatted(LITHIUM));
    assertEquals(
        List.of(Optional.of(1), Optional.of(3), List.of()),
        List.of(geometry.charge(), geometry.multiplicity(), geometry.warnings()));
  }

  @Test
  void version2WarnsAsVersion1Does() {
    String job = "`driver`: `hessian`, `model`: {`method`: `ccsd`}";
    String molecule = "{`molecule`: {" + LITHIUM + "}, ";
    List<String> warnings = read(molecule + job + "}").warnings();
    assertEquals(2, warnings.size());
    assertEquals(warnings, read(molecule + "`specification`: {" + job + "}}").warnings());
    assertEquals(
        warnings, read(molecule + "`input_data`: {`specification`: {" + job + "}}}").warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"`colour`: `red` | colour", "`extras`: {`trap`: [0.5]} | trap", "`spin`: 0 | spin"})
  void aKeyThatIsNotUsedIsNamed(String entry, String key) {
    assertTrue(read("{" + LITHIUM + ", " + entry + "}").warnings().get(0).contains(key));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "`spin`: 2} | 'spin' would change the physics",
        "`pbc`: [true, false, false]} | 'pbc' would",
        "`electric_field`: [0, 0, 0.1]} | 'electric_field' would",
        "`Real`: [false]} | 'Real' would",
        "`unit`: `angstrom`} | in bohr",
        "`charge`: 1, `molecular_charge`: 0} | is 1 by 'charge', but 0 by 'molecular_charge'",
        "`charge`: 1, `fragment_charges`: [0]} | fragment_charges",
        "`charge`: 0.5} | whole number",
        "`schema_version`: 9} | schema_version",
        "/* bohr */ `name`: 1} | no comments",
        "# bohr | no comments",
        "} | comma is one too many",
        "`masses`: [7,]} | comma is one too many",
        "'name': 1} | double quotes",
        "name: 1} | key needs double quotes",
        "`fix_com`: True} | true, false and null",
        "`charge`: NaN} | finite",
        "`charge`: +1} | Write numbers",
        "`charge`: 01} | Write numbers",
        "`charge`: 1 `mult`: 1} | comma is missing",
        "`name`: `C:\\work`} | backslash",
        "`charge`: 1 | ends before",
        "`charge`: 1} {} | More follows"
      })
  void aFaultNamesItsLineAndCauseInOurWords(String secondLine, String cause) {
    String message =
        assertThrows(InputException.class, () -> read("{" + LITHIUM + ",\n" + secondLine))
            .getMessage();
    assertTrue(message.startsWith("Line 2: ") && message.contains(cause), message);
    assertFalse(message.matches(".*(Feature|ALLOW_|Source|jackson).*"), message);
  }

  /** The last character of each East Asian name ends in the byte of a backslash. */
  @ParameterizedTest
  @CsvSource({"Shift_JIS,性能", "Big5,成功", "GBK,乗", "windows-1252,é\\\"", "KOI8-R,литий"})
  void theEncodingOfANameDoesNotMatter(String encoding, String name) throws IOException {
    for (String text :
        List.of(
            "{`name`: `" + name + "`, `charge`: 1, " + LITHIUM + "}",
            "1\nname=`" + name + "` charge=1\nLi 0 0 0")) {
      if (text.startsWith("{") || !name.contains("\\")) {
        Path file =
            Files.writeString(
                folder.resolve("named"), text.replace('`', '"'), Charset.forName(encoding));
        assertEquals(
            2,
            Request.of(Map.of("system", file.toString()), Optional.empty())
                .job()
                .system()
                .electrons());
      }
    }
  }
}
