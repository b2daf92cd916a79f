package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Interface quasi-Newton with an inverse Jacobian from least squares (Degroote, Bathe and
 * Vierendeels, 2009). With the changes V of the residual r and W of the output, the next guess is
 * output - W c, where c minimises |V c - r|.
 */
final class IqnIls implements Accelerator {
  private final Options options;

  // Newest first.
  private List<Secant> accepted = List.of();
  private List<Secant> secants = new ArrayList<>();
  private @Nullable Iterate previous;

  /**
   * The settings of the method.
   *
   * @param relaxation the factor for an iteration without any secant
   * @param reuse the number of earlier steps whose secants are kept
   * @param maxColumns the most secants in use
   * @param filter the least share of a secant that newer ones must leave unexplained
   * @param scaling the weights in the least-squares problem
   */
  record Options(double relaxation, int reuse, int maxColumns, double filter, Scaling scaling) {}

  IqnIls(Options options) {
    this.options = options;
  }

  @Override
  public void begin(Step step) {
    secants = new ArrayList<>(accepted);
    previous = null;
  }

  @Override
  public double[] next(Iterate iterate) {
    learn(iterate);
    FilteredQr factors =
        new FilteredQr(
            secants, options.scaling().weights(iterate), options.filter(), options.maxColumns());
    secants = new ArrayList<>(factors.kept());
    if (secants.isEmpty()) {
      return Vectors.sum(iterate.guess(), options.relaxation(), iterate.residual());
    }
    double[] shares = factors.solve(iterate.residual());
    double[] guess = iterate.output().clone();
    for (int j = 0; j < shares.length; j++) {
      Vectors.add(guess, -shares[j], secants.get(j).output());
    }
    return guess;
  }

  @Override
  public void accept(Iterate iterate) {
    learn(iterate);
    // A step that learnt nothing, as at rest, does not push older knowledge out.
    boolean learnt = !secants.isEmpty() && secants.get(0).age() == 0;
    accepted =
        secants.stream()
            .map(secant -> learnt ? secant.aged() : secant)
            .filter(secant -> secant.age() <= options.reuse())
            .toList();
  }

  private void learn(Iterate iterate) {
    secants.removeIf(secant -> secant.residual().length != iterate.guess().length);
    if (previous != null) {
      Secant.between(previous, iterate).ifPresent(secant -> secants.add(0, secant));
    }
    previous = iterate;
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put("ages", accepted.stream().mapToDouble(Secant::age).toArray());
    for (int j = 0; j < accepted.size(); j++) {
      state.put("residual-" + j, accepted.get(j).residual());
      state.put("output-" + j, accepted.get(j).output());
    }
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    double[] ages = SavedState.entry(state, "ages");
    accepted =
        IntStream.range(0, ages.length)
            .mapToObj(
                j ->
                    new Secant(
                        SavedState.entry(state, "residual-" + j),
                        SavedState.entry(state, "output-" + j),
                        (int) ages[j]))
            .toList();
  }
}
