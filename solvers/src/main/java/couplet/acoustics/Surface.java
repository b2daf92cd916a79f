package couplet.acoustics;

import couplet.participant.Grid;

/**
 * Some sides of a {@link UniformGrid}, as a port sees them. A corner between two is one point.
 *
 * @param grid the points, with as many coordinates as the whole grid, and in 2D the lines between
 * @param nodes for each point, its node in the whole grid
 * @param areas for each point, its share of the area: 1 in 1D, per unit depth in the plane, and of
 *     the whole ring in a body of revolution
 * @param normals point by point, the outward normal times that share; so a pressure p pushes a
 *     neighbour with p times this
 */
public record Surface(Grid grid, int[] nodes, double[] areas, double[] normals) {}
