/** The command line. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
