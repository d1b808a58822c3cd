package org.sogtnn.cli.output;

/** A labelled statement. One with an empty label continues the one before it. */
record Row(String label, String value) {}
