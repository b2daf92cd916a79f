/** The table of a validation. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.validation;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
