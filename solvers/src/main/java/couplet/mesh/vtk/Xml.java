package couplet.mesh.vtk;

/** Text in XML attributes. */
final class Xml {
  private Xml() {}

  /** The text in quotes. Characters that XML cannot hold become U+FFFD. */
  static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> quoted.append("&amp;");
                case '<' -> quoted.append("&lt;");
                case '>' -> quoted.append("&gt;");
                case '"' -> quoted.append("&quot;");
                case '\t', '\n', '\r' -> quoted.append("&#").append(c).append(';');
                default ->
                    quoted.appendCodePoint(c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
              }
            });
    return quoted.append('"').toString();
  }
}
