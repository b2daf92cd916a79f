/** The table of a validation. This package is internal. */
@NullMarked
package couplet.validation;

import org.jspecify.annotations.NullMarked;
