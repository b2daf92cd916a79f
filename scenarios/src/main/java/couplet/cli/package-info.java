/** The command line. This package is internal. */
@NullMarked
package couplet.cli;

import org.jspecify.annotations.NullMarked;
