/** The scenarios of a validation, and the table of its outcome. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.validation;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
