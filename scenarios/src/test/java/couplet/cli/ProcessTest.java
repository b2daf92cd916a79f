package couplet.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the tests with real processes share. */
@Timeout(value = 400, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
abstract class ProcessTest {
  @TempDir Path root;
  Children children;

  @BeforeEach
  void prepareProcesses() {
    children = new Children(root);
  }

  @AfterEach
  void endProcesses() {
    children.close();
  }

  WatchedRun launch(Object... arguments) throws Exception {
    Path folder = root.resolve("results");
    return new WatchedRun(children.couplet(Children.words(arguments), "--out", folder), folder);
  }
}
