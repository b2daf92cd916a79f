package couplet.acoustics;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * What holds on one side of a grid that carries a pressure.
 *
 * @param nodes those of the side
 * @param value what the kind prescribes
 */
public record SideCondition(Side side, int[] nodes, Kind kind, Given value) {
  /** What is prescribed. */
  public enum Kind {
    /** Nothing passes. It is at rest, unless an input moves it. */
    WALL,
    /** The pressure, which is zero on a free side. */
    PRESSURE,
    /** The velocity into the medium. */
    VELOCITY,
    /** The derivative of the pressure along the outward normal. */
    NORMAL_DERIVATIVE,
    /** The pressure of a wave that enters. One that meets the side head-on leaves. */
    ABSORBING
  }

  static SideCondition wall(Side side, int[] nodes, Settings participant) {
    return new SideCondition(
        side,
        nodes,
        Kind.WALL,
        new Given(participant, SoundKeys.SIDE_TYPE, Expression.constant(0), Given.Range.ANY));
  }

  static SideCondition read(Side side, int[] nodes, Settings block) {
    List<String> given = SoundKeys.CONDITIONS.stream().filter(block::has).map(Key::name).toList();
    if (given.size() != 1) {
      throw block.error(
          "side \""
              + side.label()
              + "\" has "
              + (given.isEmpty() ? "no condition" : String.join(" and ", given))
              + ". Give exactly one of: type, pressure, velocity, normal-derivative.");
    }
    String condition = block.find(SoundKeys.SIDE_TYPE).orElse(given.get(0));
    if (block.has(SoundKeys.INCIDENT) && !condition.equals("absorbing")) {
      throw block.error(
          SoundKeys.INCIDENT,
          "a wave can be incident on an absorbing side only. Set type = absorbing.");
    }
    return switch (condition) {
      case "wall" -> wall(side, nodes, block);
      case "free", "pressure" ->
          new SideCondition(side, nodes, Kind.PRESSURE, Given.of(block, SoundKeys.PRESSURE));
      case "velocity" ->
          new SideCondition(side, nodes, Kind.VELOCITY, Given.of(block, SoundKeys.VELOCITY));
      case "absorbing" ->
          new SideCondition(side, nodes, Kind.ABSORBING, Given.of(block, SoundKeys.INCIDENT));
      default ->
          new SideCondition(
              side, nodes, Kind.NORMAL_DERIVATIVE, Given.of(block, SoundKeys.NORMAL_DERIVATIVE));
    };
  }
}
