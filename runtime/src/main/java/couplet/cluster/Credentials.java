package couplet.cluster;

import couplet.participant.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * The three files of mutual TLS. They are checked here as a peer would check them, since a failed
 * handshake does not say which file is wrong.
 */
record Credentials(Path certificate, Path key, Path authority) {
  private static final List<String> CURVES = List.of("secp256r1", "secp384r1", "secp521r1");

  SSLContext context() {
    List<X509Certificate> chain = ownFirst(PemFiles.certificates(certificate));
    List<X509Certificate> authorities = PemFiles.certificates(authority);
    chain.forEach(link -> checkCurve(link, certificate));
    authorities.stream()
        .filter(root -> issued(root, chain.get(chain.size() - 1)))
        .forEach(root -> checkCurve(root, authority));
    PrivateKey secret = keyOf(chain.get(0).getPublicKey());
    chain.forEach(link -> checkDates(link, certificate));
    authorities.forEach(root -> checkDates(root, authority));
    try {
      KeyStore trusted = emptyStore();
      for (int index = 0; index < authorities.size(); index++) {
        trusted.setCertificateEntry("authority-" + index, authorities.get(index));
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(trusted);
      X509Certificate[] links = chain.toArray(X509Certificate[]::new);
      checkSigned(links, (X509TrustManager) trust.getTrustManagers()[0]);

      KeyStore own = emptyStore();
      own.setKeyEntry("own", secret, new char[0], links);
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(own, new char[0]);
      SSLContext context = SSLContext.getInstance(Sockets.TLS);
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException failure) {
      throw new InputException(
          certificate + " cannot be used for TLS: " + failure.getMessage(), failure);
    }
  }

  /**
   * A file may list its chain in any order. TLS needs each certificate before that of its issuer.
   */
  private static List<X509Certificate> ownFirst(List<X509Certificate> given) {
    List<X509Certificate> left = new ArrayList<>(given.stream().distinct().toList());
    List<X509Certificate> chain = new ArrayList<>();
    Optional<X509Certificate> next =
        left.stream()
            .filter(
                one -> left.stream().noneMatch(other -> !other.equals(one) && issued(one, other)))
            .min(Comparator.comparing(one -> one.getBasicConstraints() >= 0));
    while (next.isPresent()) {
      X509Certificate link = next.get();
      left.remove(link);
      chain.add(link);
      next = left.stream().filter(issuer -> issued(issuer, link)).findFirst();
    }
    return chain.isEmpty() ? given : chain;
  }

  private static boolean issued(X509Certificate issuer, X509Certificate other) {
    return issuer.getSubjectX500Principal().equals(other.getIssuerX500Principal());
  }

  /** The JDK reads a key on any named curve, but signs only with those of TLS 1.3. */
  private static void checkCurve(X509Certificate link, Path file) {
    if (link.getPublicKey() instanceof ECPublicKey open) {
      String curve = open.getParams().toString();
      if (CURVES.stream().noneMatch(curve::startsWith)) {
        throw new InputException(
            file
                + ": its key is on the curve "
                + curve
                + ", which Java cannot use for TLS. Make a new key on P-256, P-384 or P-521, as docs/cluster.md shows.");
      }
    }
  }

  /** It stays in memory, so it is of the kind that spends no time on deriving a password's key. */
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  /** The private key, which is the right one if the public key accepts its signature. */
  private PrivateKey keyOf(PublicKey open) {
    PKCS8EncodedKeySpec encoded = PemFiles.key(key);
    String algorithm =
        switch (open.getAlgorithm()) {
          case "RSA" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          case "EdDSA", "Ed25519", "Ed448" -> "EdDSA";
          default ->
              throw new InputException(
                  certificate
                      + ": its key is of the kind "
                      + open.getAlgorithm()
                      + ". Use an EC or RSA key.");
        };
    String mismatch =
        key
            + " is not the key of "
            + certificate
            + ". Give the key for which that certificate was made.";
    try {
      PrivateKey secret = KeyFactory.getInstance(open.getAlgorithm()).generatePrivate(encoded);
      Signature signature = Signature.getInstance(algorithm);
      signature.initSign(secret);
      signature.update(open.getEncoded());
      byte[] signed = signature.sign();
      signature.initVerify(open);
      signature.update(open.getEncoded());
      if (!signature.verify(signed)) {
        throw new InputException(mismatch);
      }
      return secret;
    } catch (GeneralSecurityException otherKind) {
      throw new InputException(mismatch, otherKind);
    }
  }

  private static void checkDates(X509Certificate link, Path file) {
    try {
      link.checkValidity();
    } catch (CertificateExpiredException expired) {
      throw new InputException(
          file
              + ": the certificate expired at "
              + link.getNotAfter().toInstant()
              + ". Make a new one, as docs/cluster.md shows.",
          expired);
    } catch (CertificateNotYetValidException early) {
      throw new InputException(
          file
              + ": the certificate is not valid before "
              + link.getNotBefore().toInstant()
              + ". Check this machine's clock.",
          early);
    }
  }

  /** Every process both opens and accepts connections. */
  private void checkSigned(X509Certificate[] chain, X509TrustManager trust) {
    try {
      trust.checkClientTrusted(chain, "UNKNOWN");
      trust.checkServerTrusted(chain, "UNKNOWN");
    } catch (CertificateException refused) {
      boolean signed =
          refused.getCause() == null
              || (refused.getCause() instanceof CertPathValidatorException invalid
                  && invalid.getReason()
                      == CertPathValidatorException.BasicReason.ALGORITHM_CONSTRAINED);
      throw new InputException(
          signed
              ? certificate
                  + " cannot serve both ends of a connection: "
                  + refused.getMessage()
                  + ".\nMake a new one, as docs/cluster.md shows."
              : certificate
                  + " is not signed by the authority in "
                  + authority
                  + ", but by \""
                  + chain[chain.length - 1].getIssuerX500Principal().getName()
                  + "\".\nAll certificates of a run must come from one authority.",
          refused);
    }
  }
}
