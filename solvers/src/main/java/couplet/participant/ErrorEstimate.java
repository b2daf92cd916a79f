package couplet.participant;

/**
 * The error that a trial makes in one step from an exact start, in one part of a participant. Both
 * norms are root mean squares over the part's values that are not prescribed.
 *
 * @param part what it covers, for the user, such as {@code velocity on the interface}
 * @param error the norm of the error
 * @param size the norm of the whole field at the end of the trial, which the error is judged
 *     against; never so small that round-off would count as an error
 * @param order the error goes with the step size to the power of one more than this
 */
public record ErrorEstimate(String part, double error, double size, int order) {}
