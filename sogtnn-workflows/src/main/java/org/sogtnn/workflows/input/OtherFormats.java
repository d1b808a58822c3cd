package org.sogtnn.workflows.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;

/** Recognises the files of other programs, to tell their owners how to convert them. */
final class OtherFormats {
  /** Turns the lines that hold just a symbol and three numbers into an XYZ file. */
  private static final String ATOM_LINES =
      "awk 'NF==4 && $1~/^[A-Za-z][A-Za-z]?[0-9]*$/ && $2$3$4~/^[-+.0-9eEdD]+$/ {n++; s=s \"\\n\" $0} END {print n \"\\n\" s}' FILE > new.xyz"
          + ", if it holds one Cartesian geometry. For bohr, write units=bohr on the new file's second line";

  /** A format, the start of a line that only it has, and a command that converts it. */
  private record Format(String name, String mark, String command) {}

  /** The first that matches counts, so the weakest marks come last. */
  private static final List<Format> FORMATS =
      List.of(
          new Format("a MOL or SDF file", "[\\d ]++V[23]000|M  END", ase("mol")),
          new Format("a Turbomole file", "\\$coord", ase("turbomole")),
          new Format("Gaussian's output", "Entering Gaussian", ase("gaussian-out")),
          new Format("a PDB file", "(ATOM|HETATM) +\\d", ase("proteindatabank")),
          new Format("ORCA's output", "\\* O +R +C +A \\*", "obabel -iorca FILE -O new.xyz"),
          new Format("a Psi4 input", "molecule[ \\w]*\\{|[\\w =]*psi4\\.geometry", ATOM_LINES),
          new Format("a Q-Chem input", "\\$molecule", ATOM_LINES),
          new Format("an ORCA input", "\\* *(xyz|int|gzmt)", ATOM_LINES),
          new Format(
              "a Gaussian input",
              "%(chk|mem|nproc\\w*) *=|#([pnt] | ?\\S+/\\S)",
              ase("gaussian-in")));

  private static final String OURS = "sogtnn reads XYZ, extended XYZ and QCSchema JSON.";

  static final String GENERAL_ADVICE =
      OURS + " Most other formats are converted by: python3 -m ase convert FILE new.xyz";

  private OtherFormats() {}

  /** Returns the refusal of a text that is neither XYZ nor JSON, if its format is known. */
  static Optional<InputException> refusal(String text) {
    return FORMATS.stream()
        .filter(
            format -> Pattern.compile("(?im)^[ \\t]*+(?:" + format.mark + ")").matcher(text).find())
        .findFirst()
        .map(
            format ->
                "This looks like "
                    + format.name
                    + ". "
                    + OURS
                    + " Convert it with: "
                    + format.command
                    + ". Then give --charge and --multiplicity, if it needs them.")
        .map(InputException::new);
  }

  /** Returns whether the text is a MOL file, whose first line may be a number, as in XYZ. */
  static boolean isMol(List<String> lines) {
    return lines.size() > 3 && lines.get(3).matches("[\\d ]+V[23]000");
  }

  private static String ase(String format) {
    return "python3 -m ase convert -i " + format + " FILE new.xyz";
  }
}
