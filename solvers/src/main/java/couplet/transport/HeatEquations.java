package couplet.transport;

import couplet.fem.Entries;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The equations of one step, with their conditions and ports. The unknowns are the temperature at
 * the end of the step. Temperatures are held there, and heat passes at the stage.
 */
record HeatEquations(
    HeatForm form,
    HeatBoundaries boundaries,
    HeatPorts ports,
    HeatOutputs drains,
    Junctions junctions) {

  /** An evaluation of the equations. */
  record Trial(
      Step step,
      RateFormula formula,
      double[] unknowns,
      Map<String, Waveform> inputs,
      HeatStage stage,
      HeatForm.Balance balance) {}

  Trial trial(
      HeatState state,
      Step step,
      RateFormula formula,
      double[] unknowns,
      Map<String, Waveform> inputs) {
    double[] velocity =
        ports.takesVelocity()
            ? Entries.of(inputs, HeatPorts.VELOCITY).view(step.at(formula.stage()))
            : new double[0];
    HeatStage stage = state.stage(step, formula, unknowns, velocity);
    return new Trial(step, formula, unknowns, inputs, stage, form.balance(stage));
  }

  /** The outputs {@code temperature}, in a new map. */
  Map<String, Sample> temperatures(double time, double[] unknowns) {
    Map<String, Sample> outputs = new TreeMap<>();
    ports
        .temperaturesOut()
        .forEach(
            (name, pick) -> outputs.put(name, new Sample(time, Vectors.product(pick, unknowns))));
    return outputs;
  }

  /** The outputs {@code heat-flow}: the heat that leaves each node. */
  Map<String, Sample> heatFlows(
      double time, HeatForm.Balance balance, double[] temperature, Map<String, double[]> heat) {
    Map<String, Sample> outputs = new TreeMap<>();
    drains
        .flows(balance.intake(), temperature, heat)
        .forEach((name, flows) -> outputs.put(name, new Sample(time, flows)));
    return outputs;
  }

  Linearisable.Evaluation evaluation(Trial trial) {
    double end = trial.step().end();
    double time = trial.stage().time();
    double[] unmet = trial.balance().intake().clone();
    Map<String, double[]> heat = new TreeMap<>();
    ports
        .heatIn()
        .forEach(
            (name, pick) -> {
              heat.put(name, Entries.of(trial.inputs(), name).view(time));
              pick.transposed().multiplyAdd(-1, Entries.of(heat, name), unmet);
            });
    double[] residual = boundaries.constraints().residual(unmet, trial.unknowns());
    junctions.byUnmet().multiplyAdd(1, unmet, residual);
    junctions.byTemperature().multiplyAdd(1, trial.stage().temperature(), residual);
    boundaries.subtractGiven(end, residual);
    ports
        .temperaturesIn()
        .forEach(
            (name, pick) ->
                pick.transposed()
                    .multiplyAdd(-1, Entries.of(trial.inputs(), name).view(end), residual));
    Map<String, Sample> outputs = temperatures(end, trial.unknowns());
    outputs.putAll(heatFlows(time, trial.balance(), trial.stage().temperature(), heat));
    return new Linearisable.Evaluation(residual, outputs);
  }

  Linearisable.Linearisation linearise(Trial trial, Set<String> inputs) {
    SparseMatrix jacobian = form.jacobian(trial.stage());
    Vectors.scale(jacobian.values(), trial.formula().stage());
    Map<String, SparseMatrix> outputs = new TreeMap<>(ports.temperaturesOut());
    outputs.putAll(drains.derivatives(jacobian, trial.formula().stage()));
    SparseMatrix tests = boundaries.constraints().tests().plus(junctions.byUnmet());
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    Map<String, Map<String, SparseMatrix>> outputsByInput = new TreeMap<>();
    for (String input : inputs) {
      Waveform waveform = Entries.of(trial.inputs(), input);
      double weight = waveform.newestWeight(trial.stage().time());
      if (input.equals(HeatPorts.VELOCITY)) {
        SparseMatrix slope = form.velocityDerivative(trial.stage()).scaled(weight);
        byInput.put(input, tests.times(slope));
        drains
            .derivatives(slope, 0)
            .forEach(
                (name, block) ->
                    outputsByInput.computeIfAbsent(name, key -> new TreeMap<>()).put(input, block));
      } else if (ports.heatIn().containsKey(input)) {
        byInput.put(
            input, tests.times(Entries.of(ports.heatIn(), input).transposed()).scaled(-weight));
        drains
            .byHeat(input)
            .forEach(
                (name, block) ->
                    outputsByInput
                        .computeIfAbsent(name, key -> new TreeMap<>())
                        .put(input, block.scaled(weight)));
      } else {
        byInput.put(
            input,
            Entries.of(ports.temperaturesIn(), input)
                .transposed()
                .scaled(-waveform.newestWeight(trial.step().end())));
      }
    }
    SparseMatrix constrained = boundaries.constraints().jacobian(jacobian);
    if (junctions.byUnmet().nonZeros() > 0) {
      constrained =
          constrained
              .plus(junctions.byUnmet().times(jacobian))
              .plus(junctions.byTemperature().scaled(trial.formula().stage()));
    }
    return new Linearisable.Linearisation(constrained, byInput, outputs, outputsByInput);
  }
}
