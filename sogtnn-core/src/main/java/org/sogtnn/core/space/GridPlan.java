package org.sogtnn.core.space;

import org.sogtnn.spi.DifferentiableAxis;

/**
 * How large and how fine one electron's grid must be.
 *
 * @param margins for each axis, the bohr from the outermost nuclei to the wall
 * @param tolerance the relative error that the basis should allow: the job's, or a looser one
 * @param refinements the number of times that each axis is refined, by {@link
 *     DifferentiableAxis#finer}
 */
public record GridPlan(double[] margins, double tolerance, int refinements) {}
