package couplet.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import couplet.checkpoint.DurableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * One HTML file with its scripts and data. The markup is constant: whatever comes from a user is in
 * the JSON block, and the scripts show it only as text.
 */
final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Page() {}

  /** Replaces a file with a page on which some of this package's scripts show the data. */
  static void write(Path file, JsonObject data, String... scripts) throws IOException {
    StringBuilder code = new StringBuilder("/* uPlot\n\n");
    code.append(resource(UPLOT + "LICENSE"))
        .append("*/\n")
        .append(resource(UPLOT + "dist/uPlot.iife.min.js"));
    code.append(resource("axes.js")).append(resource("widgets.js"));
    for (String name : scripts) {
      code.append(resource(name));
    }
    String script = code.toString();
    String style = resource(UPLOT + "dist/uPlot.min.css") + resource("report.css");
    // Gson escapes < > & = and ', so no string can end the block.
    String page =
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; form-action 'none'; script-src "
            + digest(script)
            + "; style-src "
            + digest(style)
            + "\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + "<title>Couplet</title>\n<style>"
            + style
            + "</style>\n</head>\n<body>\n"
            + "<noscript>This report needs JavaScript to draw its plots.</noscript>\n<main></main>\n"
            + "<script type=\"application/json\" id=\"data\">"
            + new Gson().toJson(data)
            + "</script>\n"
            + "<script>"
            + script
            + "</script>\n</body>\n</html>\n";
    DurableFiles.replace(file, out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
  }

  /** A browser turns CRLF into LF before it checks a digest. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  private static String digest(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JVM has SHA-256", impossible);
    }
  }
}
