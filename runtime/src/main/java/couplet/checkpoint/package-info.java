/** Checkpoints: their keys, format and folder, and whether one fits a scenario. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.checkpoint;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
