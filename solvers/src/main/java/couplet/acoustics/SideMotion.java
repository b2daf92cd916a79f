package couplet.acoustics;

/**
 * How the sides move into the medium. Nobody changes the arrays.
 *
 * @param displacement that of the inputs, at a step's end
 * @param velocity of all sides, as its mean over that step
 */
public record SideMotion(SideValues displacement, SideValues velocity) {}
