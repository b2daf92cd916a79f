package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run writes depends neither on the locale nor on what its names hold. */
@Isolated
class LocaleTest {
  @TempDir Path folder;

  /** The console's text, but for the folder and the wall times. */
  private String runIn(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Path out = folder.resolve(tag);
      Outcome run = RunFolders.succeed(TinyFlap.PARTITIONED.run(out, "time.end=0.24"));
      Outcome refusal = RunFolders.couplet(TinyFlap.PARTITIONED.run(out, "time.step=1e-11"));
      return (run.out() + run.err() + refusal.err())
          .replace(out.toString(), "")
          .replaceAll(" in [0-9.]+ s", "");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void filesAndConsoleAreTheSameInEveryLocale() throws IOException {
    String expected = runIn("en-US");
    for (String tag : List.of("de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai-x-lvariant-TH")) {
      assertThat(runIn(tag)).isEqualTo(expected);
      RunFolders.assertSameResults(folder.resolve(tag), folder.resolve("en-US"));
      assertThat(folder.resolve(tag).resolve("scenario.conf"))
          .hasSameBinaryContentAs(folder.resolve("en-US/scenario.conf"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+a", "-a", "@a", "a,b", "a\\\"b", "a<b", "../a", " a", "a "})
  void aNameThatIsNotPlainTextEverywhereIsRefused(String name) throws IOException {
    Path scenario = folder.resolve("a.conf");
    Files.writeString(
        scenario,
        "participants.a { type = mass-spring, mass = 1, stiffness = 1 }, time { step = 1, end = 1 }\n"
            + ("probes.\"" + name + "\" { participant = a, field = displacement }"));
    Outcome outcome = RunFolders.couplet(List.of("run", scenario, "--out", folder.resolve("out")));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("a.conf:2", "Rename it");
  }
}
