package couplet.cluster;

import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.Limit;
import couplet.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads certificates and keys in the text form of RFC 7468. */
final class PemFiles {
  private PemFiles() {}

  /** At least one. */
  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks(file, read(file), "CERTIFICATE")) {
      try {
        certificates.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(block)));
      } catch (GeneralSecurityException damaged) {
        throw new InputException(
            file
                + (String.valueOf(damaged.getMessage()).contains("ECParameters")
                        || String.valueOf(damaged.getMessage()).contains("named curve")
                    ? ": its key is on a curve that Java does not know by name. Make a new key on P-256, as docs/cluster.md shows."
                    : ": the certificate is damaged. Copy it again."),
            damaged);
      }
    }
    return certificates;
  }

  static PKCS8EncodedKeySpec key(Path file) {
    String text = read(file);
    String remedy =
        "\nConvert it with: openssl pkcs8 -topk8 -nocrypt -in " + file + " -out plain.key";
    if (text.contains("BEGIN ENCRYPTED PRIVATE KEY") || text.contains("Proc-Type: 4,ENCRYPTED")) {
      throw new InputException(
          file + ": the key is encrypted, and Couplet asks for no passphrase." + remedy);
    }
    if (text.contains("BEGIN RSA PRIVATE KEY") || text.contains("BEGIN EC PRIVATE KEY")) {
      throw new InputException(file + ": the key is not in the PKCS#8 format." + remedy);
    }
    return new PKCS8EncodedKeySpec(blocks(file, text, "PRIVATE KEY").get(0));
  }

  private static List<byte[]> blocks(Path file, String text, String label) {
    String begin = "-----BEGIN " + label + "-----";
    Matcher block = Pattern.compile(begin + "([^-]*)-----END " + label + "-----").matcher(text);
    List<byte[]> blocks = new ArrayList<>();
    while (block.find()) {
      try {
        blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
      } catch (IllegalArgumentException damaged) {
        throw new InputException(file + ": the file is damaged. Copy it again.", damaged);
      }
    }
    if (blocks.isEmpty()) {
      throw new InputException(
          file
              + ": expected a PEM file with a whole \""
              + begin
              + "\" block. docs/cluster.md shows how to make one.");
    }
    return blocks;
  }

  private static String read(Path file) {
    try {
      return TextDecoder.decode(InputFiles.in(Path.of("")).read(file.toString(), Limit.PEM_BYTES));
    } catch (NoSuchFileException missing) {
      throw new InputException(
          file + ": no such file. docs/cluster.md shows how to make it.", missing);
    } catch (AccessDeniedException denied) {
      throw new InputException(file + ": permission denied.", denied);
    } catch (IOException failure) {
      throw new InputException(file + " cannot be read: " + failure.getMessage(), failure);
    }
  }
}
