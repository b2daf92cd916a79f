/**
 * What a run leaves behind. {@link couplet.results.RunResult}, {@link couplet.results.RunListener},
 * {@link couplet.results.RunStart} and {@link couplet.results.StepRecord} are public API; the
 * writers of the result files are internal.
 */
@NullMarked
package couplet.results;

import org.jspecify.annotations.NullMarked;
