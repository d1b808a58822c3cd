package org.sogtnn.interactions.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Choice;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.term.Form;

class FormulaTest {
  private static List<Form.OneBody> parts(String formula, int dimensions) {
    var plugin = new FormulaExternal();
    return plugin.potential(
        Options.of(plugin, Choice.parse("formula:v=" + formula).options()), dimensions);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x^2; -9",
        "2^-x; 0.125",
        "2^-x*4; 0.5",
        "2^-1^2; 0.5",
        "2^x^2; 512",
        "x**2/2; 4.5",
        "1/2*x; 1.5",
        "1-x-x; -5",
        "--x; 3",
        "1e-1*x; 0.3",
        ".5*r; 1.5",
        "min(x, 1) + max(x, 5); 6",
        "if(x>=3 && x<4, 7, sqrt(-1)); 7",
        "(x>1)*2; 2",
        "EXP(0)*cos(pi); -1",
        "-(x-1)^3/4; -2",
        "x*-x; -9",
        "-2/(1+abs(x)); -0.5",
        "if(-1<x<1,-5,0); 0",
        "if(4>x>=3>2,-5,0); -5",
        "(-1<x)<2; 1",
        "−2×x² – 1e−1·x; -18.3",
        "—x⁻¹÷2 + 1/6; 0",
        "2·10³\u00a0*\u2009cos(π); -2000",
        "(x≤3) + (x≥4); 1"
      })
  void followsTheRulesOfArithmetic(String formula, double atThree) {
    assertEquals(
        atThree, parts(formula, 1).stream().mapToDouble(part -> part.at(Point.of(3))).sum(), 1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1/(1+abz(x)); position 6", "x+q; position 3", "x+y; position 3", "exp(x; position 4",
            "x); position 2", "2x; position 2", "x*/2; position 3",
        "x%2; position 2", "0x1F; position 2", "exp(x, 2); position", "x+; position",
            "x.getClass(); position 1", "\"a\"; position 1", "1/0+x^2; finite"
      })
  void namesTheFaultAndItsPlace(String formula, String expected) {
    String message = assertThrows(InputException.class, () -> parts(formula, 1)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2x; write 2*x",
        "x(1+x); write x*(",
        "1d-3*x; Write 1e-3",
        "2.5D2; Write 2.5e2",
        "np.exp(x); Write exp",
        "math.pi; Write pi",
        "0,5*x; with a point",
        "exp(-0,5*x); point: 0.5",
        "(1,25*x); point: 1.25",
        "0·5*x; Write 0.5 or 0*5",
        "|x|; Write abs(x)",
        "exp[x]; round brackets",
        "x>0 and x<1; Write &&",
        "exp(-); value is missing",
        "max(1,,2); value is missing",
        "x x*; operator is missing",
        "exp(-x)x+; operator is missing",
        "1e999; too large"
      })
  void saysWhatToType(String formula, String advice) {
    String message = assertThrows(InputException.class, () -> parts(formula, 1)).getMessage();
    assertTrue(message.contains(advice), message);
  }

  @Test
  void aSumMayBeLong() {
    assertEquals(2700, parts("x" + "+x".repeat(899), 1).get(0).at(Point.of(3)));
    assertEquals(
        2000 * Math.exp(-3), parts("exp(-r)+".repeat(2000) + "0", 2).get(1).at(Point.of(3)), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"(, )", "abs(, )", "-, ''", "x^, ''", "x*, ''", "x<, ''", "x*(y+, )"})
  void deepNestingIsReadOrRefusedInFewWords(String before, String after) {
    for (int levels : new int[] {70, 145, 3000}) {
      try {
        assertFalse(parts(before.repeat(levels) + "x" + after.repeat(levels), 2).isEmpty());
      } catch (InputException refusal) {
        String message = refusal.getMessage();
        assertTrue(message.matches(".{0,330}") && message.matches(".*(nest|couples).*"), message);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"x*y", "exp(-x^2-2*y^2)", "x/r", "exp(-x^2-y^2)*(1+1e-6*x)"})
  void refusesWhatDoesNotSeparate(String formula) {
    assertTrue(
        assertThrows(InputException.class, () -> parts(formula, 2))
            .getMessage()
            .contains("couples"));
  }
}
