package couplet.transport;

import couplet.fem.VectorData;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/**
 * The coefficients of the equation.
 *
 * @param capacity density times heat capacity; zero in steady conduction
 * @param scheme how convection is stabilised; not at all without a flow
 */
record Medium(
    double capacity,
    double conductivity,
    Expression source,
    VectorData velocity,
    boolean velocityVariesInTime,
    UpwindScheme scheme,
    UpwindWeight weight) {

  static Medium read(Setup setup, Grid mesh, boolean takesVelocity) {
    Settings settings = setup.settings();
    VectorData velocity = VectorData.read(settings, TransportKeys.VELOCITY, mesh.dimension());
    if (velocity.given() && takesVelocity) {
      throw settings.error(
          TransportKeys.VELOCITY,
          "participant \""
              + setup.name()
              + "\" has a velocity of its own, and takes one from an exchange. Remove one of them.");
    }
    boolean flows = velocity.given() || takesVelocity;
    UpwindScheme scheme = UpwindScheme.read(settings, mesh);
    return new Medium(
        flows || !setup.steady()
            ? settings.get(TransportKeys.DENSITY) * settings.get(TransportKeys.HEAT_CAPACITY)
            : 0,
        settings.get(TransportKeys.CONDUCTIVITY),
        settings.get(TransportKeys.SOURCE),
        velocity,
        settings.find(TransportKeys.VELOCITY).orElse(List.of()).stream()
            .flatMap(Optional::stream)
            .anyMatch(Expression::variesInTime),
        flows ? scheme : UpwindScheme.NONE,
        scheme.weight(settings));
  }

  double diffusivity() {
    return conductivity / capacity;
  }
}
