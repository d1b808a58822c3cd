/**
 * Extend the class for your contract, return your plugin from {@code plugin()}, and JUnit 5 runs
 * the rest.
 */
@NullMarked
package org.sogtnn.testkit;

import org.jspecify.annotations.NullMarked;
