package couplet.mesh;

/**
 * One side of a cell.
 *
 * @param cell the cell, in its region's numbering
 * @param side an index into {@link couplet.participant.Shape#facets()}
 */
public record Facet(int cell, int side) {}
