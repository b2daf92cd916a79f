package couplet.reference;

import couplet.history.Point;
import java.util.List;

/**
 * Where a reference value belongs in a plot.
 *
 * @param statistic its key, such as {@code amplitude}
 * @param formula a column of {@code probes.csv}, or a formula of columns
 * @param curve the expected values over time; empty unless the statistic is a value of the formula
 */
public record Target(String statistic, String formula, List<Point> curve) {}
