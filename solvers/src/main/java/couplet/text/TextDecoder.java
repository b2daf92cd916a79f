package couplet.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Reads text files in the encodings that editors and spreadsheets save. */
public final class TextDecoder {
  private static final Pattern LONE_RETURN = Pattern.compile("\r(?!\n)");

  /** Byte-order marks, also those of joined files, and the end-of-file mark of DOS. */
  private static final Pattern MARKS = Pattern.compile("\ufeff|\\x1a\\z");

  private static final Pattern SPACE = Pattern.compile("[\\h&&[^ \t]]");
  private static final Pattern INVISIBLE = Pattern.compile("[\u00ad\u200b\u200e\u200f\u2060]");
  private static final Pattern MINUS = Pattern.compile("[\u2010-\u2014\u2212]");
  private static final int SAMPLE_BYTES = 4096;

  private TextDecoder() {}

  /**
   * The text of a file in UTF-8, UTF-16, UTF-32 or else Windows-1252, without a byte-order mark.
   * Lines end in LF or CRLF.
   */
  public static String decode(byte[] bytes) {
    return decode(bytes, Charset.forName("windows-1252"));
  }

  /** The same, with another code page for a file that is not Unicode. */
  public static String decode(byte[] bytes, Charset codePage) {
    Charset unicode = unicodeForm(bytes);
    String text = new String(bytes, unicode);
    if (unicode.equals(UTF_8)
        && !start(bytes).startsWith("efbbbf")
        && text.indexOf('\ufffd') >= 0
        && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
      text = new String(bytes, codePage);
    }
    return MARKS.matcher(LONE_RETURN.matcher(text).replaceAll("\n")).replaceAll("");
  }

  /** A text with ordinary spaces, without invisible characters, and with composed accents. */
  public static String plain(String text) {
    String visible = INVISIBLE.matcher(SPACE.matcher(text).replaceAll(" ")).replaceAll("");
    return Normalizer.normalize(visible, Normalizer.Form.NFC);
  }

  /** A text whose dashes and typographic minus signs are hyphens. */
  public static String plainMinus(String text) {
    return MINUS.matcher(text).replaceAll("-");
  }

  private static String start(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
  }

  private static Charset unicodeForm(byte[] bytes) {
    String start = start(bytes);
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("feff") || start.startsWith("fffe")) {
      return start.startsWith("feff") ? UTF_16BE : UTF_16LE;
    }
    // Without a mark, UTF-16 shows by the zero halves of its digits, spaces and line ends.
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int surplus = 0;
    for (int i = 0; i < sample; i++) {
      if (bytes[i] == 0) {
        surplus += i % 2 == 0 ? 1 : -1;
      }
    }
    if (Math.abs(surplus) * 16 <= sample) {
      return UTF_8;
    }
    return surplus > 0 ? UTF_16BE : UTF_16LE;
  }
}
