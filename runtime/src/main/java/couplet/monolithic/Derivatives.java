package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.participant.Linearisable;
import couplet.proto.v1.Derivative;
import couplet.wire.MatrixCodec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One participant's derivative blocks, as they travel. */
final class Derivatives {
  /** Stands for the residual among the outputs, and for the unknowns among the inputs. */
  static final String OWN = "";

  /** By output, then by input. */
  private final Map<String, SortedMap<String, SparseMatrix>> blocks = new TreeMap<>();

  Derivatives(List<Derivative> encoded) {
    encoded.forEach(
        block ->
            blocks
                .computeIfAbsent(block.getOutput(), output -> new TreeMap<>())
                .put(block.getInput(), MatrixCodec.decode(block.getMatrix())));
  }

  static List<Derivative> encode(Linearisable.Linearisation linearisation) {
    List<Derivative> encoded = new ArrayList<>();
    encoded.add(block(OWN, OWN, linearisation.residualByUnknowns()));
    linearisation
        .residualByInput()
        .forEach((input, matrix) -> encoded.add(block(OWN, input, matrix)));
    linearisation
        .outputByUnknowns()
        .forEach((output, matrix) -> encoded.add(block(output, OWN, matrix)));
    linearisation
        .outputByInput()
        .forEach(
            (output, row) ->
                row.forEach((input, matrix) -> encoded.add(block(output, input, matrix))));
    return encoded;
  }

  /** The derivatives of an output or of the residual, by what they are taken with respect to. */
  SortedMap<String, SparseMatrix> of(String output) {
    return blocks.getOrDefault(output, Collections.emptySortedMap());
  }

  private static Derivative block(String output, String input, SparseMatrix matrix) {
    return Derivative.newBuilder()
        .setOutput(output)
        .setInput(input)
        .setMatrix(MatrixCodec.encode(matrix))
        .build();
  }
}
