package org.sogtnn.spi;

import java.util.List;
import org.sogtnn.spi.term.Form;

/** A potential energy V(r) that every moving particle feels, such as a model well. */
public interface External extends Plugin {
  /**
   * Returns V, in hartree, as a sum of parts in the user's frame. Each is a {@link Form.Central}, a
   * {@link Form.Along} or a {@link Form.Polynomial}, and must be thread-safe. The solver finds
   * their wells and their symmetry itself.
   *
   * @throws org.sogtnn.api.InputException with the reason, if there is none in these dimensions
   */
  List<Form.OneBody> potential(Options options, int dimensions);
}
