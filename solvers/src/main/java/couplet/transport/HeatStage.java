package couplet.transport;

/**
 * The nodal fields at the time at which a step's equations hold.
 *
 * @param rateWeight the derivative of the rate with respect to the temperature
 * @param velocity that of the input; empty without one
 */
record HeatStage(
    double time, double[] temperature, double[] rate, double rateWeight, double[] velocity) {}
