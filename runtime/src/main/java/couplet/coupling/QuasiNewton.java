package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interface quasi-Newton iteration: the next guess is the output, less the change that a {@link
 * SecantModel} expects of it if the residual is to vanish.
 *
 * <p>Only secants outlive a step. Each attempt builds its model from them, so a restored run gives
 * the same bytes.
 */
final class QuasiNewton implements Accelerator, Weighing {
  /** A secant below this share of the values has fewer than six digits. */
  private static final double FAINT = 1e-10;

  /** It does not outlive a step that has another, larger by this factor. */
  private static final double OUTSHONE = 1e3;

  private static final int MOST_NUDGES = 2;

  private final SecantModel.Factory method;
  private final double relaxation;
  private final boolean mindsRoundOff;
  private final ResidualWeights weights;
  private final StepSizeLaw stepSizeLaw = new StepSizeLaw();

  // Newest first.
  private List<Secant> history = List.of();
  private final List<Secant> current = new ArrayList<>();
  private @Nullable SecantModel model;
  private @Nullable Iterate previous;
  private int nudges;

  /** Whether the last guess came from nothing but the history of another step size. */
  private boolean testsHistory;

  /**
   * Creates the iteration.
   *
   * @param relaxation serves while the model is empty
   * @param mindsRoundOff whether secants that are mostly round-off serve their own step only, and a
   *     guess that is stuck is nudged
   */
  QuasiNewton(
      SecantModel.Factory method, double relaxation, Scaling scaling, boolean mindsRoundOff) {
    this.mindsRoundOff = mindsRoundOff;
    this.method = method;
    this.relaxation = relaxation;
    weights = new ResidualWeights(scaling);
  }

  @Override
  public void begin(Step step) {
    current.clear();
    model = null;
    previous = null;
    testsHistory = false;
    nudges = 0;
    weights.begin();
    stepSizeLaw.begin(step);
  }

  @Override
  public void limitSizes(double[] limits) {
    weights.limitSizes(limits);
  }

  @Override
  public double[] next(Iterate iterate) {
    boolean first = previous == null;
    int known = current.size();
    SecantModel learnt = learn(iterate);
    testsHistory = first && !learnt.isEmpty() && stepSizeLaw.changed();
    if (mindsRoundOff && !first && current.size() == known && nudges++ < MOST_NUDGES) {
      return nudged(iterate);
    }
    return learnt.isEmpty()
        ? Vectors.sum(iterate.guess(), relaxation, iterate.residual())
        : Vectors.minus(iterate.output(), learnt.outputChange(iterate.residual()));
  }

  /** A model that no longer moves the guess learns nothing, unless a small move is made for it. */
  private static double[] nudged(Iterate iterate) {
    double[] residual = iterate.residual();
    return Vectors.sum(iterate.guess(), Math.min(1, FAINT / iterate.share(residual)), residual);
  }

  /** A step that teaches nothing, as at rest, does not push older knowledge out. */
  @Override
  public void accept(Iterate iterate) {
    if (previous == null) {
      return;
    }
    SecantModel learnt = learn(iterate);
    if (!current.isEmpty()) {
      List<Secant> clear = mindsRoundOff ? withoutNoise(iterate) : current;
      history = (clear.size() == current.size() ? learnt : build(clear, iterate)).history();
      weights.accept();
      stepSizeLaw.accept();
    }
  }

  /** The newest secant always passes the filter, where one of noise would push a good one out. */
  private List<Secant> withoutNoise(Iterate iterate) {
    double largest =
        current.stream()
            .mapToDouble(secant -> iterate.share(secant.residual()))
            .max()
            .orElseThrow();
    return current.stream()
        .filter(secant -> iterate.share(secant.residual()) >= Math.min(FAINT, largest / OUTSHONE))
        .toList();
  }

  private SecantModel build(List<Secant> secants, Iterate iterate) {
    List<Secant> fitting =
        history.stream()
            .filter(secant -> secant.residual().length == iterate.guess().length)
            .toList();
    return method.create(secants, stepSizeLaw.carry(fitting, iterate), weights.values());
  }

  private SecantModel learn(Iterate iterate) {
    boolean outdated = weights.update(iterate) || testsHistory;
    if (previous != null) {
      if (testsHistory) {
        stepSizeLaw.measure(previous, iterate);
      }
      Secant secant = Secant.between(previous, iterate).orElse(null);
      if (secant != null) {
        current.add(0, secant);
        if (model != null && !outdated) {
          model.add(secant);
        }
      }
    }
    previous = iterate;
    if (model == null || outdated) {
      model = build(current, iterate);
    }
    return model;
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put("ages", history.stream().mapToDouble(Secant::age).toArray());
    for (int j = 0; j < history.size(); j++) {
      state.put("residual-" + j, history.get(j).residual());
      state.put("output-" + j, history.get(j).output());
    }
    weights.save(state);
    stepSizeLaw.save(state);
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    double[] ages = SavedState.entry(state, "ages");
    history =
        IntStream.range(0, ages.length)
            .mapToObj(
                j ->
                    new Secant(
                        SavedState.entry(state, "residual-" + j),
                        SavedState.entry(state, "output-" + j),
                        (int) ages[j]))
            .toList();
    weights.restore(state);
    stepSizeLaw.restore(state);
  }
}
