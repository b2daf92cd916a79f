package couplet.participant;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Reads text files in the encodings that editors and spreadsheets save. */
public final class TextDecoder {
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private static final Pattern LONE_RETURN = Pattern.compile("\r(?!\n)");

  private TextDecoder() {}

  /**
   * The text of a file in UTF-8, UTF-16 or else Windows-1252, without a byte-order mark. Lines end
   * in LF or CRLF.
   */
  public static String decode(byte[] bytes) {
    String text = LONE_RETURN.matcher(decodeWithMark(bytes)).replaceAll("\n");
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  private static String decodeWithMark(byte[] bytes) {
    if (bytes.length >= 2) {
      // Without a mark, UTF-16 shows by the zero half of its first character.
      int first = bytes[0] & 0xff;
      int second = bytes[1] & 0xff;
      if (first == 0xfe && second == 0xff || first == 0) {
        return new String(bytes, UTF_16BE);
      }
      if (first == 0xff && second == 0xfe || second == 0) {
        return new String(bytes, UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
