/** Runs participants in other processes and on other machines. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.cluster;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
