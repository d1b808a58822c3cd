package org.sogtnn.api;

/**
 * One optimiser step.
 *
 * @param step counted from 1
 * @param rank the present number of terms
 * @param loss the training energy with its penalties; not the reported bound
 * @param antisymmetryError as last sampled; zero if antisymmetry is built in
 * @param seconds since the run began
 * @param fraction an estimate of the share of the run that is done
 */
public record Progress(
    int step, int rank, double loss, double antisymmetryError, double seconds, double fraction) {}
