package org.sogtnn.workflows.geometry;

import java.util.OptionalDouble;
import org.sogtnn.workflows.results.Outcome;

/**
 * The end of a geometry search.
 *
 * @param outcome the result at the last geometry, whose system holds the positions
 * @param ending why the search ended there
 * @param distanceError the estimated error of the widest gap between the nuclei, in bohr
 */
public record Relaxation(Outcome outcome, Ending ending, OptionalDouble distanceError) {
  /** Why a search ended. All but the first come with a warning. */
  public enum Ending {
    /** The geometry is an equilibrium. */
    CONVERGED,
    /** The forces are small, but too uncertain to show an equilibrium. */
    UNVERIFIED,
    /** No bond holds the molecule's parts together. */
    FALLS_APART,
    /** It has solved as many geometries as it may. */
    GEOMETRIES,
    /** Its time is up. */
    TIME_LIMIT,
    /** The monitor asked it to stop. */
    CANCELLED
  }
}
