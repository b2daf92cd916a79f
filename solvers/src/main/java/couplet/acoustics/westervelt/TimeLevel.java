package couplet.acoustics.westervelt;

/**
 * The field at one time. Nobody changes its arrays, so keeping it is a bookmark.
 *
 * @param step the size of the step that led here; zero at the start
 * @param rate the change of pressure in that step, over its size; at the start, p_t
 */
record TimeLevel(double time, double step, double[] pressure, double[] rate) {}
