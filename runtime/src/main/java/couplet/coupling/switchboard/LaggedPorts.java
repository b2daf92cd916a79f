package couplet.coupling.switchboard;

import couplet.coupling.Iterate;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Lays the samples of all lagged ports end to end for an accelerator, and back. */
final class LaggedPorts {
  private final List<Channel> channels;

  LaggedPorts(List<Channel> channels) {
    this.channels = channels;
  }

  boolean isEmpty() {
    return channels.isEmpty();
  }

  /** The guesses, and the values that came of them. */
  Iterate iterate() {
    int[] ends = new int[channels.size()];
    int length = 0;
    for (int port = 0; port < ends.length; port++) {
      List<Sample> samples = channels.get(port).values();
      length += samples.size() * samples.get(0).values().length;
      ends[port] = length;
    }
    return new Iterate(join(Channel::guess, length), join(Channel::values, length), ends);
  }

  private double[] join(Function<Channel, List<Sample>> samples, int length) {
    double[] first = samples.apply(channels.get(0)).get(0).values();
    if (first.length == length) {
      return first;
    }
    double[] joined = new double[length];
    int offset = 0;
    for (Channel channel : channels) {
      for (Sample sample : samples.apply(channel)) {
        System.arraycopy(sample.values(), 0, joined, offset, sample.values().length);
        offset += sample.values().length;
      }
    }
    return joined;
  }

  /** Sets the guesses from a vector with the layout of {@link #iterate}. */
  void guess(double[] joined) {
    for (double value : joined) {
      if (!Double.isFinite(value)) {
        throw new NumericalException(
            "The coupling diverges: the accelerator's guess holds "
                + value
                + ". Try another accelerator or a smaller step.");
      }
    }
    int offset = 0;
    for (Channel channel : channels) {
      List<Sample> guess = new ArrayList<>();
      for (Sample sample : channel.values()) {
        int end = offset + sample.values().length;
        guess.add(new Sample(sample.time(), Arrays.copyOfRange(joined, offset, end)));
        offset = end;
      }
      channel.guess(guess);
    }
  }
}
