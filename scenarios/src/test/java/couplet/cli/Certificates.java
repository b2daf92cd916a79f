package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder with an authority and the certificates "launcher", "a" and "b". */
record Certificates(Path folder) {
  /** Runs the very commands of the manual. */
  static Certificates makeIn(Path folder) throws Exception {
    Matcher commands =
        Pattern.compile("(?s)## Certificates.*?```sh\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/cluster.md")));
    assertThat(commands.find()).isTrue();
    Certificates made = new Certificates(Files.createDirectories(folder));
    made.run(commands.group(1));
    return made;
  }

  void run(String script) throws Exception {
    try (Children children = new Children(folder)) {
      children.start("sh", "-ec", script).assertExit(0);
    }
  }

  List<String> flags(String name) {
    return flags(name + ".pem", name + ".key", "ca.pem");
  }

  List<String> flags(String certificate, String key, String authority) {
    return Children.words(
        "--tls-cert",
        folder.resolve(certificate),
        "--tls-key",
        folder.resolve(key),
        "--tls-ca",
        folder.resolve(authority));
  }
}
