/**
 * Arguments and files, read into a job. What is ambiguous is refused or warned of, never guessed.
 */
@NullMarked
package org.sogtnn.workflows.input;

import org.jspecify.annotations.NullMarked;
