/**
 * Text, JSON and files, as the workflows and the command line both need them. This is no stable
 * API.
 */
@NullMarked
package org.sogtnn.workflows.internal;

import org.jspecify.annotations.NullMarked;
