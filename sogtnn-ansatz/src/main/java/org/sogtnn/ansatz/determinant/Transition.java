package org.sogtnn.ansatz.determinant;

/** Bra orbital i with ket orbital j, which stands for the transition density φ_i(r) φ′_j(r). */
record Transition(int bra, int ket) {}
