package couplet.time;

import couplet.participant.Step;

/** Says after which steps the fields are written. It has no state. */
@FunctionalInterface
public interface FrameSchedule {
  /** No fields at all. */
  FrameSchedule NEVER = (number, step) -> false;

  /** Whether fields are due after a step, which is counted from one. */
  boolean due(int number, Step step);

  /** After every so many steps, and at the end. */
  static FrameSchedule every(int steps, double end) {
    return steps == 0 ? NEVER : (number, step) -> number % steps == 0 || step.end() >= end;
  }

  /** After each step that lands on an output time or the end. */
  static FrameSchedule at(OutputTimes times, double end) {
    return (number, step) -> step.end() >= times.next(step.start(), end);
  }

  /** After each step that completes one of so many equal parts of the run. */
  static FrameSchedule spread(int frames, double end) {
    return (number, step) ->
        step.end() >= end
            || Clock.partsPassed(step.end(), end, frames)
                > Clock.partsPassed(step.start(), end, frames);
  }
}
