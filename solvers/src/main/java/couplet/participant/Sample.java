package couplet.participant;

/**
 * The values of a port at one time. Nobody changes the array once it is in a sample.
 *
 * @param time the time at which the values truly hold
 * @param values point by point, with the components of one point together
 */
public record Sample(double time, double[] values) {}
