package couplet.fluid;

import couplet.fem.PortShares;
import couplet.fem.SurfaceLoad;
import couplet.fem.VectorData;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The fluid's integrals over its boundary: those of its equations, and those that split forces. */
final class BoundaryTerms {
  private final FlowSpaces spaces;
  private final Fluid fluid;
  private final FlowBoundaries boundaries;
  private final Set<Facet> sealed;

  BoundaryTerms(FlowSpaces spaces, Fluid fluid, FlowBoundaries boundaries) {
    this.spaces = spaces;
    this.fluid = fluid;
    this.boundaries = boundaries;
    sealed = Set.copyOf(boundaries.sealed());
  }

  List<Facet> sealed() {
    return boundaries.sealed();
  }

  /** All that the boundary conditions add to the weak residual, but for the outlets' pressures. */
  FacetSum ofEquations(List<Backflow> backflows) {
    FacetSum sum = new FacetSum(spaces);
    sum.add(
        boundaries.doNothing(),
        stress(FacetStressKernel.Traction.TRANSPOSED_GRADIENT),
        this::loaded);
    for (Backflow control : backflows) {
      sum.add(
          control.facets(),
          (tables, stages) -> new BackflowKernel(spaces, tables, control, stages),
          this::loaded);
    }
    addLoads(sum, facet -> true, this::loaded);
    sum.add(boundaries.sealed(), stress(FacetStressKernel.Traction.PRESSURE), (facet, axis) -> 1);
    return sum.add(
        boundaries.sealed(),
        (tables, stages) -> new SealKernel(spaces, tables, stages),
        (facet, axis) -> 1);
  }

  /** A load counts along the free axes only, so that the force along the others is the fluid's. */
  private double loaded(Facet facet, int axis) {
    Restraint restraint = boundaries.restraint(facet);
    return restraint.held() || !restraint.holds(axis) ? 1 : 0;
  }

  private void addLoads(FacetSum sum, Predicate<Facet> where, FacetSum.Weight weight) {
    for (FlowBoundaries.Loaded loaded : boundaries.loads()) {
      sum.add(loaded.facets().stream().filter(where).toList(), load(loaded.load()), weight);
    }
    addHydrostatic(sum, boundaries.facets(where.and(facet -> !sealed.contains(facet))), weight);
  }

  private void addHydrostatic(FacetSum sum, List<Facet> facets, FacetSum.Weight weight) {
    if (fluid.hydrostatics().acts()) {
      sum.add(facets, fluid.hydrostatics().load(spaces), weight);
    }
  }

  /**
   * The forces that some facets take from their nodes, as the stress in their cells tells them. The
   * weak residual of a node is about minus the sum of these over all its facets.
   */
  FacetSum shares(List<Facet> facets) {
    Set<Facet> own = Set.copyOf(facets);
    FacetSum sum = new FacetSum(spaces);
    sum.add(
        facets.stream()
            .filter(facet -> boundaries.restraint(facet).axes() != 0 && !sealed.contains(facet))
            .toList(),
        stress(FacetStressKernel.Traction.WHOLE),
        (facet, axis) -> boundaries.restraint(facet).holds(axis) ? 1 : 0);
    sum.add(
        facets.stream().filter(sealed::contains).toList(),
        stress(FacetStressKernel.Traction.NORMAL_VISCOUS),
        (facet, axis) -> 1);
    addLoads(
        sum,
        facet -> own.contains(facet) && boundaries.restraint(facet).held(),
        (facet, axis) -> -1);
    return sum;
  }

  /** The pressure's force on the slip walls among some facets, which the weak residual lacks. */
  FacetSum pressureOnSlipWalls(List<Facet> facets) {
    List<Facet> own = facets.stream().filter(sealed::contains).toList();
    FacetSum sum =
        new FacetSum(spaces)
            .add(own, stress(FacetStressKernel.Traction.PRESSURE), (facet, axis) -> 1);
    addHydrostatic(sum, own, (facet, axis) -> -1);
    return sum;
  }

  /** The force of a pressure behind some facets. */
  FacetSum against(List<Facet> facets, Expression pressure) {
    return new FacetSum(spaces)
        .add(
            facets,
            load(new SurfaceLoad.Load(VectorData.ZERO, pressure, false)),
            (facet, axis) -> -1);
  }

  private FacetSum.Term load(SurfaceLoad.Load load) {
    return (tables, stages) ->
        new SurfaceLoad(
            tables.patch(),
            spaces.velocity(),
            load,
            () -> new SurfaceLoad.Placement(stages.get().coordinates(), stages.get().time()),
            spaces.axisymmetric());
  }

  /** What turns the cells' residual on the nodes of some facets into minus the force on these. */
  FacetSum isolating(List<Facet> facets) {
    FacetSum sum =
        new FacetSum(spaces)
            .add(beside(facets), stress(FacetStressKernel.Traction.WHOLE), (facet, axis) -> 1);
    // On an inner boundary the hydrostatic pressure acts from both sides.
    addHydrostatic(
        sum,
        facets.stream().filter(boundaries.restraints()::containsKey).toList(),
        (facet, axis) -> 1);
    return sum;
  }

  /** The other outer facets that share a node with some. */
  List<Facet> beside(Collection<Facet> facets) {
    return PortShares.beside(spaces.velocity(), facets, boundaries.restraints().keySet());
  }

  private FacetSum.Term stress(FacetStressKernel.Traction traction) {
    return FacetStressKernel.of(spaces, fluid.viscosity(), traction);
  }
}
