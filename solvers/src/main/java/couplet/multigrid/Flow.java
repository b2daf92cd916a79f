package couplet.multigrid;

/**
 * What a preconditioner for incompressible flow must know beside the Jacobian, whose unknowns are
 * the velocity, the pressure, and perhaps a few more. The continuity equation is -div u = 0.
 *
 * @param velocity its nodes
 * @param pressure its nodes, whose first mode is the constant one
 * @param velocityMass the lumped mass matrix without the density, by node
 * @param pressureMass the lumped mass matrix, by unknown
 * @param inertia the density times the derivative of a rate with respect to its value
 * @param viscosity dynamic
 */
public record Flow(
    Nodes velocity,
    Nodes pressure,
    double[] velocityMass,
    double[] pressureMass,
    double inertia,
    double viscosity) {}
