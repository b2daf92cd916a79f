package couplet.coupling.switchboard;

import couplet.coupling.Accelerator;
import couplet.coupling.Iterate;
import couplet.coupling.Weighing;
import couplet.coupling.scheme.Remedies;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Lays the samples of all lagged ports end to end for an accelerator, and back. */
final class LaggedPorts {
  private final List<Channel> channels;
  private final Remedies remedies;

  LaggedPorts(List<Channel> channels, Remedies remedies) {
    this.remedies = remedies;
    this.channels = channels;
  }

  boolean isEmpty() {
    return channels.isEmpty();
  }

  /**
   * The guesses, and the values that came of them, for an accelerator that is about to see them.
   */
  Iterate iterate(Accelerator accelerator) {
    if (channels.size() > 1 && accelerator instanceof Weighing weighing) {
      weighing.limitSizes(channels.stream().mapToDouble(Channel::scale).toArray());
    }
    int[] ends = new int[channels.size()];
    int length = 0;
    for (int port = 0; port < ends.length; port++) {
      List<Sample> samples = channels.get(port).values();
      length += samples.size() * samples.get(0).values().length;
      ends[port] = length;
    }
    return new Iterate(join(Channel::guess, length), join(Channel::target, length), ends);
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
                + ". "
                + remedies.forDivergence());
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
