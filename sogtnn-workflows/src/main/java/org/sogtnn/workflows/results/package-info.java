/** Results as data: JSON, CSV, QCSchema and cube files, and the folder that holds them. */
@NullMarked
package org.sogtnn.workflows.results;

import org.jspecify.annotations.NullMarked;
