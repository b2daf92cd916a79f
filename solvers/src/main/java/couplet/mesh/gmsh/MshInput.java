package couplet.mesh.gmsh;

import couplet.participant.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A cursor over the bytes of a Gmsh file. It reads text or binary values, and says where it fails.
 */
final class MshInput {
  private static final int HEAD_BYTES = 4096;
  private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

  private final String source;
  private final ByteBuffer bytes;
  private String section = "";
  private boolean binary;
  private int sizeBytes = Long.BYTES;

  /** Where the value that was read last began. */
  private int start;

  MshInput(String source, byte[] content) {
    this.source = source;
    bytes = ByteBuffer.wrap(withoutByteOrderMark(content)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the integer 1 that tells the byte order; from here on, values are binary. */
  void startBinary(int bytesOfSize) {
    binary = true;
    sizeBytes = bytesOfSize;
    endLine();
    int one = integer();
    if (Integer.reverseBytes(one) == 1) {
      bytes.order(ByteOrder.BIG_ENDIAN);
    } else if (one != 1) {
      throw corrupt("the header says binary, but the mark of the byte order is missing");
    }
  }

  boolean binary() {
    return binary;
  }

  /** Names the section, such as {@code Nodes}, whose contents follow. */
  void enter(String name) {
    section = name;
  }

  /** Reads the end mark of the section. */
  void leave() {
    String word = word();
    if (!word.equals("$End" + section)) {
      throw unexpected("$End" + section, word);
    }
    section = "";
  }

  /** Passes over the rest of the section, whatever it holds. */
  void skipSection() {
    byte[] mark = ("$End" + section).getBytes(StandardCharsets.ISO_8859_1);
    for (int at = bytes.position(); at + mark.length <= bytes.limit(); at++) {
      int end = at + mark.length;
      if (bytes.get(at) == '$'
          && Arrays.equals(bytes.array(), at, end, mark, 0, mark.length)
          && (end == bytes.limit() || isSpace(bytes.get(end)))) {
        bytes.position(end);
        section = "";
        return;
      }
    }
    throw cutOff();
  }

  /** Passes over white space, and tells whether anything follows. */
  boolean hasMore() {
    while (bytes.hasRemaining() && isSpace(bytes.get(bytes.position()))) {
      bytes.get();
    }
    return bytes.hasRemaining();
  }

  String word() {
    if (!hasMore()) {
      throw cutOff();
    }
    start = bytes.position();
    while (bytes.hasRemaining() && !isSpace(bytes.get(bytes.position()))) {
      bytes.get();
    }
    int length = bytes.position() - start;
    MshLimit.WORD.check(this, length);
    return new String(bytes.array(), start, length, StandardCharsets.ISO_8859_1);
  }

  /** Passes over text between sections, as Gmsh does, and tells whether a section follows. */
  boolean hasSection() {
    while (hasMore() && bytes.get(bytes.position()) != '$') {
      endLine();
    }
    return bytes.hasRemaining();
  }

  /** The first bytes of the file, one character each. */
  String head() {
    return new String(
        bytes.array(), 0, Math.min(bytes.limit(), HEAD_BYTES), StandardCharsets.ISO_8859_1);
  }

  /** Moves past the end of this line. */
  void endLine() {
    boolean ended = false;
    while (!ended && bytes.hasRemaining()) {
      ended = endsLine(bytes.position());
      bytes.get();
    }
  }

  /** The rest of this line, in UTF-8 or else in Windows-1252. */
  String restOfLine() {
    start = bytes.position();
    endLine();
    int length = bytes.position() - start;
    MshLimit.NAME.check(this, length);
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(bytes.slice(start, length))
          .toString()
          .strip();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes.array(), start, length, Charset.forName("windows-1252")).strip();
    }
  }

  /** A whole number that is text even in a binary file. */
  long textInteger() {
    String word = word();
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw unexpected("a whole number", word);
    }
  }

  /** A C {@code int}. */
  int integer() {
    if (binary) {
      return next(Integer.BYTES).getInt();
    }
    long value = textInteger();
    if (value != (int) value) {
      throw corrupt("the number " + value + " is too large here");
    }
    return (int) value;
  }

  /** A C {@code size_t}. */
  long size() {
    if (!binary) {
      return textInteger();
    }
    return sizeBytes == Long.BYTES
        ? next(Long.BYTES).getLong()
        : Integer.toUnsignedLong(next(Integer.BYTES).getInt());
  }

  double real() {
    if (binary) {
      return next(Double.BYTES).getDouble();
    }
    String word = word();
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw unexpected("a number", word);
    }
  }

  void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      real();
    }
  }

  /** A count that the file claims, if the rest of it has room for so many things. */
  int count(long claimed, String things) {
    if (claimed < 0) {
      throw corrupt("the number of " + things + " is " + claimed);
    }
    if (claimed > bytes.remaining() / 2) {
      throw error(
          claimed
              + " "
              + things
              + " are announced, but only "
              + bytes.remaining()
              + " bytes follow.\nThe file is cut off or damaged: copy or export it again.");
    }
    return (int) claimed;
  }

  /** A count that the file claims, if it has room for it and it is within a limit. */
  int count(long claimed, MshLimit limit) {
    int count = count(claimed, limit.things());
    limit.check(this, count);
    return count;
  }

  /** An error at the value that was read last. */
  InputException error(String message) {
    long line = 1 + IntStream.range(0, start).filter(this::endsLine).count();
    return new InputException(
        source + ":" + line + (binary ? " (byte " + start + ")" : "") + ": " + message);
  }

  InputException corrupt(String fault) {
    return error(fault + ".\nThe file is damaged: copy or export it again.");
  }

  InputException unexpected(String expected, String word) {
    if (!bytes.hasRemaining() && !section.isEmpty()) {
      return cutOff();
    }
    return corrupt(
        "expected "
            + expected
            + (section.isEmpty() ? "" : " in $" + section)
            + ", but found "
            + show(word));
  }

  /** A word of the file, short and safe to print. */
  static String show(String word) {
    return "\""
        + UNPRINTABLE
            .matcher(word.length() > 30 ? word.substring(0, 30) + "..." : word)
            .replaceAll("?")
        + "\"";
  }

  private InputException cutOff() {
    start = Math.max(0, bytes.limit() - 1);
    return error(
        "the file ends inside the section "
            + show("$" + section)
            + ".\nIt is cut off: copy or export it again.");
  }

  private ByteBuffer next(int count) {
    if (bytes.remaining() < count) {
      throw cutOff();
    }
    start = bytes.position();
    return bytes;
  }

  private boolean endsLine(int at) {
    byte c = bytes.get(at);
    return c == '\n'
        || (c == '\r'
            && !binary
            && at + 1 < bytes.limit()
            && bytes.get(at + 1) != '\n'
            && bytes.get(at + 1) != '\r');
  }

  private static boolean isSpace(byte c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** An editor may have saved a text file with a mark, or as UTF-16. */
  private static byte[] withoutByteOrderMark(byte[] content) {
    int head = content.length < Integer.BYTES ? 0 : ByteBuffer.wrap(content).getInt();
    if (head >>> 8 == 0xEFBBBF) {
      return Arrays.copyOfRange(content, 3, content.length);
    }
    if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return new String(content, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8);
    }
    // Without a mark, the zero halves of the first two letters tell the byte order.
    if (head >>> 16 == '$' << 8 && (head & 0xFF) == 0) {
      return new String(content, StandardCharsets.UTF_16LE).getBytes(StandardCharsets.UTF_8);
    }
    if (head >>> 8 == '$' << 8) {
      return new String(content, StandardCharsets.UTF_16BE).getBytes(StandardCharsets.UTF_8);
    }
    return content;
  }
}
