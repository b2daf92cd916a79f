package couplet.solid;

import couplet.fem.Domain;
import couplet.fem.LinearSolver;
import couplet.fem.Supports;
import couplet.integrator.NewmarkStep;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The scenario keys of a {@code solid} participant. */
final class SolidKeys {
  static final Key<String> LAW =
      Key.choice("law", "linear-elastic", "st-venant-kirchhoff", "neo-hookean")
          .doc("How stress follows from deformation.")
          .orElse("st-venant-kirchhoff");
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("Needed for inertia and for gravity.");
  static final Key<Double> YOUNGS_MODULUS =
      Key.positive("youngs-modulus").unit("Pa").doc("One of the two elastic constants to give.");
  static final Key<Double> POISSONS_RATIO =
      Key.between("poissons-ratio", -1, 0.5).doc("One of the two elastic constants to give.");
  static final Key<Double> SHEAR_MODULUS =
      Key.positive("shear-modulus").unit("Pa").doc("One of the two elastic constants to give.");
  static final Key<Double> MASS_DAMPING =
      Key.nonNegative("mass-damping")
          .unit("1/s")
          .doc("Rayleigh damping: the factor of the mass.")
          .orElse(0.0);
  static final Key<Double> STIFFNESS_DAMPING =
      Key.nonNegative("stiffness-damping")
          .unit("s")
          .doc("Rayleigh damping: the factor of the stiffness.")
          .orElse(0.0);
  private static final List<Key<?>> PROPERTIES =
      List.of(
          LAW,
          DENSITY,
          YOUNGS_MODULUS,
          POISSONS_RATIO,
          SHEAR_MODULUS,
          MASS_DAMPING,
          STIFFNESS_DAMPING);
  static final Key<Settings> MATERIAL =
      Key.group("material", PROPERTIES)
          .doc("What the solid is made of, wherever materials names nothing else.");
  static final Key<SortedMap<String, Settings>> MATERIALS =
      Key.named("materials", PROPERTIES)
          .doc("Materials by the name of a region of the mesh. Each is complete in itself.");

  static final Key<String> FORMULATION =
      Key.choice("formulation", "locking-free", "standard")
          .doc(
              "Whether cells are kept from locking in thin or nearly incompressible parts. By default they are with degree 1, and with degree 2 above a Poisson's ratio of 0.4.");
  static final Key<String> PLANE =
      Key.choice("plane", "strain", "stress")
          .doc("In 2D, what is zero across the plane. Forces are per metre of depth.")
          .orElse("strain");
  static final Key<Integer> DEGREE =
      Key.count("degree", 1).doc("The polynomial degree of the displacement: 1 or 2.").orElse(2);
  static final Key<String> INTEGRATOR =
      Key.choice("integrator", "generalised-alpha", "newmark", "static")
          .doc("The method in time; static leaves inertia out.")
          .orElse("generalised-alpha");
  static final Key<List<Optional<Expression>>> BODY_FORCE =
      Key.vector("body-force").unit("N/m^3").doc("A force on each unit of undeformed volume.");
  static final Key<List<Optional<Expression>>> GRAVITY =
      Key.vector("gravity").unit("m/s^2").doc("A force on each unit of mass.");

  static final Key<List<Optional<Expression>>> INITIAL_DISPLACEMENT =
      Key.vector("displacement").unit("m").doc("The displacement.");
  static final Key<List<Optional<Expression>>> INITIAL_VELOCITY =
      Key.vector("velocity").unit("m/s").doc("The velocity.");
  static final Key<List<Optional<Expression>>> TRACTION =
      Key.vector("traction")
          .unit("Pa")
          .doc("A force of fixed direction on each unit of undeformed area.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .doc("A pressure that follows the surface as it deforms, unless the law is linear.");
  static final Key<Double> SPRING =
      Key.nonNegative("spring")
          .unit("Pa/m")
          .doc("The stiffness of a support that acts in every direction.")
          .orElse(0.0);
  static final Key<Double> DASHPOT =
      Key.nonNegative("dashpot")
          .unit("Pa s/m")
          .doc("The resistance of a support to a velocity in any direction.")
          .orElse(0.0);
  static final Key<Double> NORMAL_SPRING =
      Key.nonNegative("normal-spring")
          .unit("Pa/m")
          .doc("The stiffness of a support along the undeformed normal.")
          .orElse(0.0);
  static final Key<Double> NORMAL_DASHPOT =
      Key.nonNegative("normal-dashpot")
          .unit("Pa s/m")
          .doc("The resistance of a support to a velocity along the undeformed normal.")
          .orElse(0.0);

  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_DISPLACEMENT, INITIAL_VELOCITY))
          .doc("The fields at time zero, or the first guess of a steady run. Rest by default.");
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named(
              "boundaries",
              List.of(
                  Supports.DISPLACEMENT,
                  Supports.SLIP,
                  TRACTION,
                  PRESSURE,
                  SPRING,
                  DASHPOT,
                  NORMAL_SPRING,
                  NORMAL_DASHPOT))
          .doc("Conditions by boundary name. A boundary without one is free.");

  static final List<Key<?>> ALL =
      List.of(
          Domain.REGION,
          Domain.AXISYMMETRIC,
          MATERIAL,
          MATERIALS,
          PLANE,
          DEGREE,
          FORMULATION,
          INTEGRATOR,
          NewmarkStep.SPECTRAL_RADIUS,
          NewmarkStep.BETA,
          NewmarkStep.GAMMA,
          BODY_FORCE,
          GRAVITY,
          INITIAL,
          LinearSolver.KEY,
          BOUNDARIES);

  private SolidKeys() {}
}
