/** Checkpoint files: their format, their folder, and whether one fits a scenario. Internal. */
@NullMarked
package couplet.checkpoint;

import org.jspecify.annotations.NullMarked;
