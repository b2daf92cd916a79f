package couplet.mesh;

/**
 * Where a refined cell came from.
 *
 * @param parent the cell that was split
 * @param subcell where the child lies in the parent's reference cell
 */
public record Origin(int parent, Subcell subcell) {}
