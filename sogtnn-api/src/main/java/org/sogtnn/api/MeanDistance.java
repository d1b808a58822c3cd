package org.sogtnn.api;

/**
 * The mean distance between one particle of a species and one of another, or of the same.
 *
 * @param first a species' name
 * @param second a species' name, or {@link #CENTRE}
 * @param bohr the distance
 */
public record MeanDistance(String first, String second, double bohr) {
  /** Stands for {@link QuantumSystem#centre} in a system that is not free. */
  public static final String CENTRE = "centre";
}
