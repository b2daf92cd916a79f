package couplet.distribution;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The fenced blocks of a tutorial: commands are marked {@code sh}, and all others are listings. */
record Tutorial(List<Block> blocks) {
  private static final Pattern FENCE = Pattern.compile("(?ms)^```([^\\n]+)\\n(.*?)^```$");

  record Block(String label, String text) {}

  static Tutorial read(String name) throws IOException {
    String page = Files.readString(Shell.CHECKOUT.resolve("docs/tutorial-" + name + ".md"));
    return new Tutorial(
        FENCE.matcher(page).results().map(m -> new Block(m.group(1), m.group(2))).toList());
  }

  /** The set-up for a {@code package} or a {@code checkout} in the folder $1, and then the rest. */
  String script(String origin) {
    return "cd \"$1\"\n" + commands("sh " + origin) + "cd \"$OLDPWD\"\n" + commands("sh");
  }

  List<String> listings() {
    return blocks.stream().filter(b -> !b.label().startsWith("sh")).map(Block::text).toList();
  }

  private String commands(String label) {
    return blocks.stream().filter(b -> b.label().equals(label)).map(Block::text).collect(joining());
  }
}
