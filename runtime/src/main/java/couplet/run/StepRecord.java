package couplet.run;

/**
 * An accepted step: one row of {@code steps.csv}.
 *
 * @param step counted from one
 * @param time the time at its end; zero in a steady run
 * @param dt its size; zero in a steady run
 * @param iterations the coupling iterations that it took
 * @param rejections how often it was repeated
 * @param residual the value of the deciding convergence measure in its last iteration
 * @param seconds the wall time that it took
 * @param linearIterations the GMRES iterations of a Krylov run, which are not in the file
 */
public record StepRecord(
    int step,
    double time,
    double dt,
    int iterations,
    int rejections,
    double residual,
    double seconds,
    int linearIterations) {}
