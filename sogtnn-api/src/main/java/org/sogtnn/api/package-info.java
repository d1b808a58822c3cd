/** What a program that calls the solver needs. All quantities are in hartree and bohr. */
@NullMarked
package org.sogtnn.api;

import org.jspecify.annotations.NullMarked;
