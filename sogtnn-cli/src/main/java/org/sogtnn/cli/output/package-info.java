/**
 * Results and progress for people. Nothing here depends on the locale, and users' text stays text.
 */
@NullMarked
package org.sogtnn.cli.output;

import org.jspecify.annotations.NullMarked;
