package ag.reproduce;

/** The search cannot be made as the user has set it up. The message says why. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
