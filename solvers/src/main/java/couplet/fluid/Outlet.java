package couplet.fluid;

import couplet.mesh.Facet;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;

/**
 * An open boundary whose pressure follows from the flow Q through it: P = resistance Q, plus the
 * pressure of a Windkessel if there is one.
 *
 * @param boundary the block that declares it
 * @param resistance Pa s/m^3
 */
record Outlet(
    String name,
    Settings boundary,
    List<Facet> facets,
    double resistance,
    Optional<Windkessel> windkessel) {
  private static final Key<Double> PROXIMAL_RESISTANCE =
      Key.nonNegative("proximal-resistance")
          .unit("Pa s/m^3")
          .doc("Between the boundary and the compliance.")
          .orElse(0.0);
  private static final Key<Double> COMPLIANCE =
      Key.positive("compliance")
          .unit("m^3/Pa")
          .doc("The volume stored for each unit of pressure.")
          .required();
  private static final Key<Double> DISTAL_RESISTANCE =
      Key.positive("distal-resistance")
          .unit("Pa s/m^3")
          .doc("Between the compliance and the distal pressure.")
          .required();
  private static final Key<Expression> DISTAL_PRESSURE =
      Key.expression("distal-pressure")
          .unit("Pa")
          .doc("The pressure that it drains to, over time.")
          .orElse(Expression.constant(0));
  private static final Key<Double> INITIAL_PRESSURE =
      Key.number("initial-pressure")
          .unit("Pa")
          .doc("That of the compliance at time zero. The distal pressure by default.");

  static final Key<Double> RESISTANCE =
      Key.nonNegative("resistance")
          .unit("Pa s/m^3")
          .doc("Adds this times the outflow through the boundary to its pressure.");
  static final Key<Settings> WINDKESSEL =
      Key.group(
              "windkessel",
              List.of(
                  PROXIMAL_RESISTANCE,
                  COMPLIANCE,
                  DISTAL_RESISTANCE,
                  DISTAL_PRESSURE,
                  INITIAL_PRESSURE))
          .doc("Adds the pressure of a three-element Windkessel that the outflow feeds.");

  /** The pressure Pc of a store: compliance dPc/dt = Q - (Pc - distalPressure) / resistance. */
  record Windkessel(
      double compliance, double resistance, Expression distalPressure, double initialPressure) {}

  static boolean declared(Settings boundary) {
    return boundary.has(RESISTANCE) || boundary.has(WINDKESSEL);
  }

  static Outlet read(String name, Settings boundary, List<Facet> facets) {
    if (!boundary.has(WINDKESSEL)) {
      return new Outlet(name, boundary, facets, boundary.get(RESISTANCE), Optional.empty());
    }
    if (boundary.has(RESISTANCE)) {
      throw boundary.error(
          RESISTANCE,
          "boundary \""
              + name
              + "\" has both a resistance and a windkessel. Give the resistance as the windkessel's proximal-resistance.");
    }
    Settings own = boundary.get(WINDKESSEL);
    Expression distal = own.get(DISTAL_PRESSURE);
    if (distal.variesInSpace()) {
      throw own.error(
          DISTAL_PRESSURE,
          "the distal-pressure of boundary \""
              + name
              + "\" uses x, y or z, but a windkessel has no position. Let it depend on t alone.");
    }
    return new Outlet(
        name,
        boundary,
        facets,
        own.get(PROXIMAL_RESISTANCE),
        Optional.of(
            new Windkessel(
                own.get(COMPLIANCE),
                own.get(DISTAL_RESISTANCE),
                distal,
                own.find(INITIAL_PRESSURE).orElseGet(() -> distal.at(0, 0, 0, 0)))));
  }
}
