package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.FlowElement;
import couplet.fem.LinearSolver;
import couplet.integrator.RateClock;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The scenario keys of a {@code navier-stokes} participant. */
final class FluidKeys {
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("The density of the fluid.").required();
  static final Key<Double> DYNAMIC_VISCOSITY =
      Key.positive("dynamic-viscosity").unit("Pa s").doc("Give this or kinematic-viscosity.");
  static final Key<Double> KINEMATIC_VISCOSITY =
      Key.positive("kinematic-viscosity").unit("m^2/s").doc("Give this or dynamic-viscosity.");
  static final Key<String> STABILISATION =
      Key.choice("stabilisation", "auto", "supg", "none")
          .doc(
              "What keeps a fast flow free of wiggles. By default auto, which sets in with each cell's Reynolds number. Element equal-order always has supg.");
  static final Key<List<Optional<Expression>>> BODY_FORCE =
      Key.vector("body-force").unit("N/m^3").doc("A force on each unit of volume.");
  static final Key<List<Optional<Expression>>> GRAVITY =
      Key.vector("gravity").unit("m/s^2").doc("A force on each unit of mass.");

  static final Key<List<Optional<Expression>>> INITIAL_VELOCITY =
      Key.vector("velocity").unit("m/s").doc("The velocity.");
  static final Key<Expression> INITIAL_PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .doc(
              "The pressure, which serves as a first guess. Unless it is given, gravity and the open boundaries set it.")
          .orElse(Expression.constant(0));
  static final Key<List<Optional<Expression>>> VELOCITY =
      Key.vector("velocity").unit("m/s").doc("The given velocity. A component may be free.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .doc("An outer pressure: a traction against the normal.")
          .orElse(Expression.constant(0));
  static final Key<List<Optional<Expression>>> TRACTION =
      Key.vector("traction").unit("Pa").doc("The force on each unit of current area.");
  static final Key<Boolean> NO_SLIP =
      Key.flag("no-slip").doc("The fluid moves with the mesh.").orElse(false);
  static final Key<Boolean> SLIP =
      Key.flag("slip")
          .doc("The fluid moves with the mesh along the normal, and freely along the wall.")
          .orElse(false);
  static final Key<Boolean> DO_NOTHING =
      Key.flag("do-nothing")
          .doc(
              "An outlet with mu du/dn = (p - pressure) n, which parallel flow passes undisturbed.")
          .orElse(false);
  static final Key<Double> BACKFLOW =
      Key.within("backflow-stabilisation", 0, 1)
          .doc(
              "Resists all flow that enters an open boundary. At 0.5 that flow brings in no energy. By default only backflow that the mesh does not resolve is resisted.")
          .formerly(0.0);

  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_VELOCITY, INITIAL_PRESSURE))
          .doc("The fields at time zero, or the first guess of a steady run. Rest by default.");
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named(
              "boundaries",
              List.of(
                  VELOCITY,
                  NO_SLIP,
                  SLIP,
                  TRACTION,
                  PRESSURE,
                  DO_NOTHING,
                  BACKFLOW,
                  Outlet.RESISTANCE,
                  Outlet.WINDKESSEL))
          .doc("Conditions by boundary name. A boundary without one is free of traction.");

  static final List<Key<?>> ALL =
      List.of(
          Domain.REGION,
          DENSITY,
          DYNAMIC_VISCOSITY,
          KINEMATIC_VISCOSITY,
          FlowElement.KEY,
          STABILISATION,
          Domain.AXISYMMETRIC,
          RateClock.INTEGRATOR,
          RateClock.SPECTRAL_RADIUS,
          BODY_FORCE,
          GRAVITY,
          INITIAL,
          LinearSolver.KEY,
          FlowInverse.SCHUR,
          BOUNDARIES);

  private FluidKeys() {}
}
