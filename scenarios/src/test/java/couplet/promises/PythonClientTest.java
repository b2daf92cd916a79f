package couplet.promises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * A program that imports the Python client keeps working. Its text is read, so no Python is needed.
 */
class PythonClientTest {
  private static final Path CLIENT = Path.of("../clients/python/couplet.py");
  private static final Pattern DOCSTRING = Pattern.compile("(?s)\"\"\".*?\"\"\"");

  /** An entry of {@code __all__}, a class, a function, a method or a field. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^(?: {4}\"(?<exported>\\w+)\",|class (?<class>\\w+)"
              + "|(?<indent> {4})?def (?<function>\\w+\\([^)]*\\))| {4}(?<field>\\w+: [^\\n]+))");

  @Test
  void publicNamesAreThePinnedOnes() throws IOException {
    Matcher found = DECLARATION.matcher(DOCSTRING.matcher(Files.readString(CLIENT)).replaceAll(""));
    List<String> exported = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    String owner = "";
    int fields = 0;
    while (found.find()) {
      String function = found.group("function");
      String member = "";
      if (found.group("exported") != null) {
        exported.add(found.group("exported"));
      } else if (found.group("class") != null) {
        owner = found.group("class");
        fields = 0;
      } else if (function == null) {
        member = "field " + fields++ + " is " + found.group("field");
      } else {
        member = function.replaceAll("\\s+", " ").replace("( ", "(").replace(" )", ")");
        owner = found.group("indent") == null ? function.split("\\(")[0] : owner;
      }
      if (exported.contains(owner) && !member.isEmpty() && !member.matches("_[a-z].*")) {
        lines.add(owner + ": " + member);
      }
    }
    lines.addAll(exported);
    Pin.check("python.txt", lines);
  }
}
