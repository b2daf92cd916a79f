package couplet.coupling.scheme;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The {@code coupling.krylov} block.
 *
 * @param preconditioner its block form
 * @param restart the most directions that GMRES keeps
 * @param maxIterations of GMRES, in one Newton iteration
 * @param forcing the largest share of the residual that a linear solve aims to leave
 * @param tolerance the share that every linear solve leaves, if that is fixed
 * @param reuse whether the inverses of the blocks are kept for as long as that pays
 */
public record KrylovPlan(
    BlockForm preconditioner,
    int restart,
    int maxIterations,
    double forcing,
    Optional<Double> tolerance,
    boolean reuse) {
  /** Which blocks of the Jacobian a preconditioner keeps, with the participants in solve order. */
  public enum BlockForm {
    LOWER,
    UPPER,
    DIAGONAL,
    LDU
  }

  static final Key<String> LINEAR_SOLVER =
      Key.choice("linear-solver", "direct", "krylov")
          .orElse("direct")
          .doc("How the monolithic scheme solves its linear equations.");

  private static final Key<String> PRECONDITIONER =
      Key.choice(
              "preconditioner",
              Arrays.stream(BlockForm.values())
                  .map(form -> form.name().toLowerCase(Locale.ROOT))
                  .toArray(String[]::new))
          .orElse("ldu")
          .doc("The block form of the preconditioner.");
  private static final Key<Integer> RESTART =
      Key.count("restart", 1).orElse(60).doc("GMRES starts again after this many iterations.");
  private static final Key<Integer> MAX_ITERATIONS =
      Key.count("max-iterations", 1)
          .orElse(300)
          .doc("The most GMRES iterations for one Newton correction.");
  private static final Key<Double> FORCING =
      Key.between("forcing", 0, 1)
          .orElse(1e-3)
          .doc(
              "The largest share of its residual that a linear solve leaves, unless the coupling tolerance needs less.");

  private static final Key<Double> TOLERANCE =
      Key.between("tolerance", 0, 1)
          .doc(
              "In place of forcing, the share of its residual that every linear solve leaves. It serves to compare counts of iterations.");
  private static final Key<Boolean> REUSE =
      Key.flag("reuse")
          .orElse(true)
          .doc(
              "Keep the inverses of the blocks for as long as that pays. If false, each Newton iteration builds them anew.");
  static final Key<Settings> KEY =
      Key.group(
              "krylov", List.of(PRECONDITIONER, RESTART, MAX_ITERATIONS, FORCING, TOLERANCE, REUSE))
          .doc("The settings of linear-solver = krylov.");

  /** Reads the {@code coupling} block; empty if it asks for the direct solver. */
  static Optional<KrylovPlan> read(Settings coupling) {
    if (!coupling.get(LINEAR_SOLVER).equals("krylov")) {
      return Optional.empty();
    }
    Settings krylov = coupling.get(KEY);
    return Optional.of(
        new KrylovPlan(
            BlockForm.valueOf(krylov.get(PRECONDITIONER).toUpperCase(Locale.ROOT)),
            krylov.get(RESTART),
            krylov.get(MAX_ITERATIONS),
            krylov.get(FORCING),
            krylov.find(TOLERANCE),
            krylov.get(REUSE)));
  }
}
