/**
 * Carries values between the grids of two ports. Internal, but for {@link couplet.mapping.Mapping}.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
