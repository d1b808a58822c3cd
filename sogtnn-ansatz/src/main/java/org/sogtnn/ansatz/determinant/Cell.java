package org.sogtnn.ansatz.determinant;

/** A bra orbital with a ket orbital: one transition density. */
public record Cell(int bra, int ket) {}
