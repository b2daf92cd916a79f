/**
 * Runs participants in other processes and on other machines. {@link couplet.cluster.Listening},
 * {@link couplet.cluster.Joining} and the types in them are public API; the rest is internal.
 */
@NullMarked
package couplet.cluster;

import org.jspecify.annotations.NullMarked;
