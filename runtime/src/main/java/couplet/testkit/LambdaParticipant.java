package couplet.testkit;

import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Sample;
import couplet.participant.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A participant type whose law is a lambda, for {@code Couplet.type}.
 *
 * <p>It lives on points along a line, with one value at each. It offers whatever ports the scenario
 * asks for, and all its outputs carry the same values. A field named {@code force} is conservative,
 * and any other is consistent. A probe reads the field {@code value}, which is the last output, or
 * {@code state}.
 *
 * <p>Its keys are {@code points}, by default one at 0, and {@code initial}, the output at time
 * zero, by default 0.
 */
public final class LambdaParticipant implements ParticipantType {
  private static final Key<double[]> POINTS =
      Key.numbers("points").orElse(new double[] {0}).doc("The positions along a line.");
  private static final Key<Double> INITIAL =
      Key.number("initial").orElse(0.0).doc("The output at time zero.");

  private final String name;
  private final double[] initialState;
  private final Law law;

  /** What a participant computes. It must keep nothing outside {@link Trial#state}. */
  @FunctionalInterface
  public interface Law {
    /** The samples of the output in the step: {@link Trial#out}, or one for each substep. */
    List<Sample> solve(Trial trial);
  }

  private LambdaParticipant(String name, double[] initialState, Law law) {
    this.name = name;
    this.initialState = initialState;
    this.law = law;
  }

  /** A type without state that applies a function to its only input, point by point. */
  public static LambdaParticipant pointwise(String name, DoubleUnaryOperator function) {
    return map(name, values -> Arrays.stream(values).map(function).toArray());
  }

  /** A type without state that maps a copy of its only input to its output. */
  public static LambdaParticipant map(String name, UnaryOperator<double[]> map) {
    return of(name, trial -> trial.out(map.apply(trial.input().newest().clone())));
  }

  /** A type that remembers only its last output, as {@link Trial#previous}. */
  public static LambdaParticipant of(String name, Law law) {
    return withState(name, new double[0], law);
  }

  /** A type with a state, which its law advances in {@link Trial#state}. */
  public static LambdaParticipant withState(String name, double[] initialState, Law law) {
    return new LambdaParticipant(name, initialState.clone(), law);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(POINTS, INITIAL);
  }

  @Override
  public Participant create(Setup setup) {
    Grid grid = Grid.ofPoints(1, setup.settings().get(POINTS));
    double[] output = new double[grid.pointCount()];
    Arrays.fill(output, setup.settings().get(INITIAL));
    return new LambdaSolver(setup.ports(), grid, law, new LambdaSolver.Level(output, initialState));
  }
}
