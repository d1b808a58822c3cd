/** A program that calls the solver. */
module org.example.helium {
  requires org.sogtnn.workflows;
}
