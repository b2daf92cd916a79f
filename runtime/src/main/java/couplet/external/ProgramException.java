package couplet.external;

/** A program died, crashed or broke the protocol. Its state cannot be trusted. */
final class ProgramException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ProgramException(String message) {
    super(message);
  }

  /** The message alone: the Java class says nothing to the program's author. */
  @Override
  public String toString() {
    return String.valueOf(getMessage());
  }
}
