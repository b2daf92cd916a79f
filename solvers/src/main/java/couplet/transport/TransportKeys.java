package couplet.transport;

import couplet.fem.Domain;
import couplet.fem.LinearSolver;
import couplet.integrator.RateClock;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The scenario keys of a {@code transport} participant. */
final class TransportKeys {
  static final Key<Double> CONDUCTIVITY =
      Key.positive("conductivity").unit("W/(m K)").doc("The thermal conductivity.").required();
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("Needed in time, and with a velocity.");
  static final Key<Double> HEAT_CAPACITY =
      Key.positive("heat-capacity").unit("J/(kg K)").doc("Needed in time, and with a velocity.");
  static final Key<Expression> SOURCE =
      Key.expression("source")
          .unit("W/m^3")
          .doc("The heat released in each unit of volume.")
          .orElse(Expression.constant(0));
  static final Key<List<Optional<Expression>>> VELOCITY =
      Key.vector("velocity")
          .unit("m/s")
          .doc("The flow that carries the heat, unless an input gives it.");
  static final Key<String> STABILISATION =
      Key.choice("stabilisation", UpwindScheme.words())
          .doc("What keeps a fast flow free of wiggles. All but supg and none need degree = 1.")
          .orElse("supg");
  static final Key<String> UPWIND_WEIGHT =
      Key.choice("upwind-weight", "optimal", "critical", "clipped")
          .doc(
              "How upwinding grows with the Peclet number, for supg, petrov-galerkin, quadrature-upwind and streamline-quadrature. Optimal by default.");
  static final Key<Integer> DEGREE =
      Key.count("degree", 1).doc("The polynomial degree of the temperature: 1 or 2.").orElse(2);

  static final Key<Expression> TEMPERATURE =
      Key.expression("temperature").unit("K").doc("The given temperature.");
  static final Key<Expression> INITIAL_TEMPERATURE =
      Key.expression("temperature")
          .unit("K")
          .doc("The temperature.")
          .orElse(Expression.constant(0));
  static final Key<Expression> HEAT_FLUX =
      Key.expression("heat-flux").unit("W/m^2").doc("The heat conducted into the body.");
  static final Key<Expression> FILM_COEFFICIENT =
      Key.expression("film-coefficient")
          .unit("W/(m^2 K)")
          .doc("The heat lost for each kelvin above ambient-temperature.");
  static final Key<Expression> AMBIENT_TEMPERATURE =
      Key.expression("ambient-temperature").unit("K").doc("The temperature beyond the film.");

  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_TEMPERATURE)).doc("The field at time zero.");
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named(
              "boundaries", List.of(TEMPERATURE, HEAT_FLUX, FILM_COEFFICIENT, AMBIENT_TEMPERATURE))
          .doc("Conditions by boundary name. A boundary without one conducts no heat.");

  static final List<Key<?>> ALL =
      List.of(
          Domain.REGION,
          CONDUCTIVITY,
          DENSITY,
          HEAT_CAPACITY,
          SOURCE,
          VELOCITY,
          STABILISATION,
          UPWIND_WEIGHT,
          DEGREE,
          RateClock.INTEGRATOR,
          RateClock.SPECTRAL_RADIUS,
          INITIAL,
          LinearSolver.KEY,
          BOUNDARIES);

  private TransportKeys() {}
}
