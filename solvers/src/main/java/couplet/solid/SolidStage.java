package couplet.solid;

/**
 * The solid at the time in a step at which its equations hold.
 *
 * @param displacementWeight the derivative of the displacement there with respect to the unknowns
 * @param accelerationWeight that of the acceleration
 */
record SolidStage(
    double time,
    double[] displacement,
    double[] acceleration,
    double displacementWeight,
    double accelerationWeight) {}
