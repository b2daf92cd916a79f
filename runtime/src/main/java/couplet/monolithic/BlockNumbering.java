package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The blocks of the coupled unknowns: each participant's, then each input on a loop.
 *
 * @param starts where each block starts, and where the last one ends
 * @param fields where each field starts and ends, in pairs
 */
record BlockNumbering(List<String> participants, List<PortId> loops, int[] starts, int[] fields) {
  static BlockNumbering of(Network network, CoupledResidual residual) {
    List<String> participants = network.participants();
    List<PortId> loops = List.copyOf(residual.schedule().loops());
    int[] starts = new int[participants.size() + loops.size() + 1];
    IntStream.Builder fields = IntStream.builder();
    for (int block = 0; block + 1 < starts.length; block++) {
      List<Integer> bounds;
      int size;
      if (block < participants.size()) {
        size = residual.begun(participants.get(block)).getSize();
        bounds = residual.begun(participants.get(block)).getFieldBoundsList();
      } else {
        size = residual.guess(loops.get(block - participants.size())).length;
        bounds = List.of(0, size);
      }
      for (int field = 0; field + 1 < bounds.size(); field++) {
        fields.add(starts[block] + bounds.get(field)).add(starts[block] + bounds.get(field + 1));
      }
      starts[block + 1] = starts[block] + size;
    }
    return new BlockNumbering(participants, loops, starts, fields.build().toArray());
  }

  int blocks() {
    return starts.length - 1;
  }

  int block(String participant) {
    return participants.indexOf(participant);
  }

  int block(PortId loop) {
    return participants.size() + loops.indexOf(loop);
  }

  int start(String participant) {
    return starts[block(participant)];
  }

  int size(int block) {
    return starts[block + 1] - starts[block];
  }

  int size() {
    return starts[blocks()];
  }

  /** A block's part of a vector, in a new array. */
  double[] part(double[] vector, int block) {
    return Arrays.copyOfRange(vector, starts[block], starts[block + 1]);
  }

  /** Writes a block's part of a vector. */
  void put(double[] vector, int block, double[] part) {
    System.arraycopy(part, 0, vector, starts[block], size(block));
  }

  /** The owner of a block, for the user. */
  String describe(int block) {
    return block < participants.size()
        ? "participant \"" + participants.get(block) + "\""
        : "the input " + loops.get(block - participants.size());
  }
}
