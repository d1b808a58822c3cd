/** The toolkit for writing an ansatz. The built-in ones use nothing else. */
@SuppressWarnings("module") // The runtime is built later, so javac cannot find it.
module org.sogtnn.core {
  requires transitive org.sogtnn.api;
  requires commons.math3;
  requires static org.jspecify;

  exports org.sogtnn.core.formula;
  exports org.sogtnn.core.guess;
  exports org.sogtnn.core.linear;
  exports org.sogtnn.core.measure;
  exports org.sogtnn.core.parametric;
  exports org.sogtnn.core.space;
  exports org.sogtnn.core.spin;
  exports org.sogtnn.core.superposition;
  exports org.sogtnn.core.symmetry;
  exports org.sogtnn.core.system to
      org.sogtnn.runtime;

  uses org.sogtnn.core.space.Separation.Provider;
}
