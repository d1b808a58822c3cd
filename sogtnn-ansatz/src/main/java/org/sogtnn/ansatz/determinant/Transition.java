package org.sogtnn.ansatz.determinant;

/** A bra orbital with a ket orbital: one transition density. */
public record Transition(int bra, int ket) {}
