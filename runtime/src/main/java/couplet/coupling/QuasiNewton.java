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
final class QuasiNewton implements Accelerator {
  private final SecantModel.Factory method;
  private final double relaxation;
  private final ResidualWeights weights;
  private final StepSizeLaw stepSizeLaw = new StepSizeLaw();

  // Newest first.
  private List<Secant> history = List.of();
  private final List<Secant> current = new ArrayList<>();
  private @Nullable SecantModel model;
  private @Nullable Iterate previous;

  /** Whether the last guess came from nothing but the history of another step size. */
  private boolean testsHistory;

  /** The relaxation serves while the model is empty. */
  QuasiNewton(SecantModel.Factory method, double relaxation, Scaling scaling) {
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
    weights.begin();
    stepSizeLaw.begin(step);
  }

  @Override
  public double[] next(Iterate iterate) {
    boolean first = previous == null;
    SecantModel learnt = learn(iterate);
    testsHistory = first && !learnt.isEmpty() && stepSizeLaw.changed();
    return learnt.isEmpty()
        ? Vectors.sum(iterate.guess(), relaxation, iterate.residual())
        : Vectors.minus(iterate.output(), learnt.outputChange(iterate.residual()));
  }

  /** A step that teaches nothing, as at rest, does not push older knowledge out. */
  @Override
  public void accept(Iterate iterate) {
    if (previous == null) {
      return;
    }
    SecantModel learnt = learn(iterate);
    if (!current.isEmpty()) {
      history = learnt.history();
      weights.accept();
      stepSizeLaw.accept();
    }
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
      List<Secant> fitting =
          history.stream()
              .filter(secant -> secant.residual().length == iterate.guess().length)
              .toList();
      model = method.create(current, stepSizeLaw.carry(fitting, iterate), weights.values());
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
