package couplet.external;

import couplet.Couplet;
import couplet.run.RunListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs a Python program that a test gives as text. */
final class Scripts {
  private static final String SCENARIO =
      """
      participants.p { type = external, command = ["%s", "p.py", "%s"], files = ["p.py"] }
      checkpoint.every = 4
      time { step = 1, end = 10 }
      probes.u { participant = p, field = u }
      """;

  private static final String HEAD =
      """
      import os, sys, time, couplet
      from couplet import Grid, Port
      POINT = Port(Grid(1, [0.0]))
      def first_time(event):
          mark = os.path.join(sys.argv[1], event)
          return not os.path.exists(mark) and not open(mark, "w").close()
      def die_once_in_step_6(step):
          if step.end > 5.5 and first_time("died"): os._exit(1)
      """;

  private final Path folder;
  private final List<String> notices = Collections.synchronizedList(new ArrayList<>());

  Scripts(Path folder) {
    this.folder = folder;
  }

  Path results() {
    return folder.resolve("results");
  }

  List<String> notices() {
    return notices;
  }

  /** Ten steps of 1. The text follows the imports, and its argument is a folder of its own. */
  Couplet run(String program) throws IOException {
    Files.writeString(folder.resolve("p.py"), HEAD + program);
    Path scenario =
        Files.writeString(folder.resolve("p.conf"), SCENARIO.formatted(Programs.python(), folder));
    return heard(Couplet.scenario(scenario).out(results()));
  }

  Couplet resume() {
    return heard(Couplet.resume(results()));
  }

  private Couplet heard(Couplet run) {
    return run.allowExternal(true)
        .listener(
            new RunListener() {
              @Override
              public void noticed(String notice) {
                notices.add(notice);
              }
            });
  }
}
