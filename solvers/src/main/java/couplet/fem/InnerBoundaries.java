package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.mesh.FlatFacet;
import couplet.mesh.Region;
import couplet.participant.FreeValue;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import java.util.List;
import java.util.Optional;

/**
 * What a group of facets may be used for if it has a participant's cells on both sides. Fields are
 * continuous across it, and it has no outside.
 */
record InnerBoundaries(String participant, Region region) {
  /** The conditions that need no normal: given values, and sources spread over the facets. */
  private static final List<String> CONDITIONS =
      List.of(
          "ambient-temperature",
          "displacement",
          "film-coefficient",
          "heat-flux",
          "no-slip",
          "temperature",
          "traction",
          "velocity");

  /** Normals whose cosine is above this are those of one plane. */
  private static final double PARALLEL = 1 - 1e-6;

  /** Whether a name is that of such a group, with no facet on the outside. */
  boolean has(String name) {
    return region.innerBoundaryNames().contains(name) && !region.boundaryNames().contains(name);
  }

  /**
   * Checks the conditions on a group.
   *
   * @param movingMesh whether another participant moves the mesh, which knows nothing of the group
   */
  void checkConditions(String name, Settings block, boolean movingMesh) {
    if (movingMesh) {
      throw refusal(
          name,
          block.origin(),
          "It takes no condition on a moving mesh, which would carry it along.");
    }
    for (FreeValue value : SettingsAccess.freeValues(block)) {
      String key = value.key().replaceFirst("[.\\[].*", "");
      if (!CONDITIONS.contains(key)) {
        throw refusal(
            name,
            value.origin(),
            "So it has no outside for \""
                + key
                + "\". It can take a given value, such as a temperature, displacement or velocity, and a heat-flux or traction.");
      }
    }
  }

  /** Warns of a given flow on a group, across which a continuous pressure cannot jump. */
  void warnIfLeaking(String name, Settings block, Settings owner) {
    boolean holdsFlow = block.has(Key.text("no-slip")) || block.has(Key.text("velocity"));
    if (holdsFlow && !owner.find(Key.text("element")).equals(Optional.of("q2-p1"))) {
      block.warn(
          "leaking-baffle",
          "the pressure of participant \""
              + participant
              + "\" is continuous across the inner boundary \""
              + name
              + "\", so flow leaks through it. Its force and its pressure drop come out too low, by a third on a coarse mesh.",
          "On quadrilaterals or hexahedra, set element = q2-p1. Otherwise give the baffle a thickness, or cut a slit, as Gmsh's plugin Crack does.");
    }
  }

  /**
   * Checks a probe on a group.
   *
   * @param conditioned whether the group has conditions, whose reaction there is to read
   */
  void checkProbe(String name, ProbeRequest request, boolean conditioned) {
    boolean through = request.field().endsWith("flow-rate");
    boolean reaction = List.of("force", "heat-flow").contains(request.field());
    if (through && !isPlane(name)) {
      throw refusal(
          name,
          request.origin(),
          "Only a straight or plane one has a direction in which a flow can be counted.");
    }
    if (reaction && !conditioned) {
      throw refusal(
          name,
          request.origin(),
          "There, \""
              + request.field()
              + "\" is what a condition on it takes up, and it has none.");
    }
    if (!through && !reaction && !request.field().equals("mean-pressure")) {
      throw refusal(
          name,
          request.origin(),
          "So it has no one side on which to read \"" + request.field() + "\".");
    }
  }

  private boolean isPlane(String name) {
    List<double[]> normals =
        region.innerBoundary(name).stream()
            .map(facet -> FlatFacet.of(region.grid(), facet).normal())
            .toList();
    return normals.stream().allMatch(normal -> Vectors.dot(normal, normals.get(0)) > PARALLEL);
  }

  /** Warns of conditions on a boundary that also has facets inside. */
  void warnIfPartlyInside(String name, Settings block) {
    if (region.boundaryNames().contains(name) && region.innerBoundaryNames().contains(name)) {
      List<Facet> inside = region.innerBoundary(name);
      block.warn(
          "partly-inside",
          inside.size()
              + " facets of the boundary \""
              + name
              + "\" lie inside participant \""
              + participant
              + "\", as at "
              + Positions.format(FlatFacet.of(region.grid(), inside.get(0)).centre())
              + ". Its conditions hold only on the others.",
          "Take those facets out of the group. If they are a baffle or a heater, give them a group and conditions of their own.");
    }
  }

  /** The error for a use that needs an outside. */
  InputException refusal(String name, String origin, String reason) {
    return new InputException(
        origin
            + ": \""
            + name
            + "\" of "
            + region.source()
            + " is an inner boundary of participant \""
            + participant
            + "\", with its cells on both sides. "
            + reason
            + "\nFor a wall with two sides, give the participant only the region on one of them, or cut a slit into the mesh.");
  }
}
