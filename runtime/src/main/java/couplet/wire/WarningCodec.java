package couplet.wire;

import couplet.participant.Warning;
import couplet.proto.v1.WarningData;
import java.util.List;

/** Turns warnings into messages, and back. */
public final class WarningCodec {
  private WarningCodec() {}

  /** The messages for some warnings. */
  public static List<WarningData> encode(List<Warning> warnings) {
    return warnings.stream()
        .map(
            warning ->
                WarningData.newBuilder()
                    .setId(warning.id())
                    .setProblem(warning.problem())
                    .setRemedy(warning.remedy())
                    .build())
        .toList();
  }

  /** The warnings in some messages. */
  public static List<Warning> decode(List<WarningData> messages) {
    return messages.stream()
        .map(data -> new Warning(data.getId(), data.getProblem(), data.getRemedy()))
        .toList();
  }
}
