package couplet.history;

/** A value and its time. */
public record Point(double time, double value) {}
