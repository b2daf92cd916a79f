/** Text as people type and save it: encodings and misspelt names. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.text;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
