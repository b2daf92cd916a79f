/** Meshes: reading, generating, refining and writing them. This package is internal. */
@NullMarked
package couplet.mesh;

import org.jspecify.annotations.NullMarked;
