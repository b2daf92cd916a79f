package couplet.cli;

import static couplet.cli.Children.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.cluster.Endpoint;
import couplet.cluster.Security;
import couplet.participant.InputException;
import couplet.spawn.SameJvm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in addresses, flags and certificates, all found before a socket is opened. */
@DisabledOnOs(OS.WINDOWS)
class ClusterOptionsTest {
  @TempDir static Path root;
  private static Certificates files;

  @BeforeAll
  static void makeCertificates() throws Exception {
    Certificates.makeIn(root.resolve("other"));
    files = Certificates.makeIn(root);
    files.run(
        """
        sign() { openssl x509 -req -in rsa.csr -CA ca.pem -CAkey ca.key -CAcreateserial "$@"; }
        openssl req -newkey rsa:2048 -nodes -subj /CN=rsa -keyout rsa.key -out rsa.csr
        sign -days 1 -out rsa.pem
        echo extendedKeyUsage=serverAuth > server.ext
        sign -days 1 -extfile server.ext -out server.pem
        printf '[ca]\\ndefault_ca=c\\n[c]\\ndatabase=index\\nserial=ca.srl\\npolicy=p\\n[p]\\nCN=supplied\\n' > ca.cnf
        touch index
        openssl ca -batch -config ca.cnf -cert ca.pem -keyfile ca.key -md sha256 -outdir . -in rsa.csr \\
          -startdate 20000101000000Z -enddate 20010101000000Z -out expired.pem
        openssl pkcs8 -topk8 -in a.key -passout pass:secret -out encrypted.key
        openssl ec -in a.key -out traditional.key
        sed 3d a.pem > damaged.pem
        openssl req -newkey ec -pkeyopt ec_paramgen_curve:secp256k1 -nodes -subj /CN=k -keyout k1.key |
          openssl x509 -req -CA ca.pem -CAkey ca.key -CAcreateserial -days 1 -out k1.pem
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:explicit \\
          -nodes -subj /CN=x -keyout unnamed.key -out unnamed.pem
        echo basicConstraints=CA:TRUE > middle.ext
        sign -days 1 -extfile middle.ext -out middle.pem
        openssl req -new -key a.key -subj /CN=leaf |
          openssl x509 -req -CA middle.pem -CAkey rsa.key -CAcreateserial -days 1 -out leaf.pem
        cat ca.pem middle.pem leaf.pem > reversed.pem
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --data-port 7401                          | --data-port is for a run that nodes join
          --insecure                                | --insecure is for a run that nodes join
          --join-timeout 5                          | --join-timeout is for a run that nodes join
          --tls-ca ca.pem                           | --tls-ca is for a run that nodes join
          --spawn --tls-key a.key                   | --tls-key also needs --tls-cert and --tls-ca
          --spawn --insecure --tls-cert a.pem       | cannot go with --tls-cert
          --spawn --join-timeout 0                  | --join-timeout must be at least 1 s
          --spawn --node-timeout 2                  | --node-timeout must be at least 3 s
          --node-timeout 20                         | --node-timeout is for a run that nodes join
          --spawn --data-port 70000                 | --data-port: The port must be from 1 to 65535
          --listen 127.0.0.1:7400 --data-port 7400  | must differ
          --listen 127.0.0.1                        | must have the form HOST:PORT
          --listen :7400                            | must have the form HOST:PORT
          --listen ::1:7400                         | Put an IPv6 address in brackets
          --listen 127.0.0.1:65536                  | --listen: The port must be from 1 to 65535
          """)
  void aRunRefusesFlagsThatMakeNoSense(String flags, String message) {
    Path folder = root.resolve("results");
    assertRefused(words("run", "oscillator", "--out", folder, List.of(flags.split(" "))), message);
    assertThat(folder).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --name a                                          | --join
          --join 127.0.0.1:0                                | --name
          --join 127.0.0.1:0 --name a                       | the port cannot be 0
          --join 127.0.0.1:0 --name=                        | --name must not be empty
          --join 127.0.0.1:0 --name a --threads 0           | at least 1
          """)
  void aNodeRefusesFlagsThatMakeNoSense(String flags, String message) {
    assertRefused(words("node", List.of(flags.split(" "))), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          absent.pem  | a.key           | ca.pem       | absent.pem: no such file
          a.key       | a.key           | ca.pem       | BEGIN CERTIFICATE
          a.pem       | a.pem           | ca.pem       | BEGIN PRIVATE KEY
          damaged.pem | a.key           | ca.pem       | is damaged
          a.pem       | encrypted.key   | ca.pem       | the key is encrypted
          a.pem       | traditional.key | ca.pem       | openssl pkcs8 -topk8
          a.pem       | b.key           | ca.pem       | b.key is not the key of
          a.pem       | rsa.key         | ca.pem       | rsa.key is not the key of
          k1.pem      | k1.key          | ca.pem       | on the curve secp256k1
          unnamed.pem | unnamed.key     | ca.pem       | on a curve that Java does not know
          reversed.pem | b.key          | ca.pem       | b.key is not the key of
          expired.pem | rsa.key         | ca.pem       | expired at 2001-01-01
          server.pem  | rsa.key         | ca.pem       | cannot serve both ends
          a.pem       | a.key           | other/ca.pem | is not signed by the authority
          a.pem       | a.key           | b.pem        | is not signed by the authority
          """)
  void anUnusableFileIsNamed(String certificate, String key, String authority, String message) {
    assertRefused(
        words(
            "run",
            "oscillator",
            "--out",
            root.resolve("results"),
            "--spawn",
            files.flags(certificate, key, authority)),
        message);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:0, 127.0.0.1, 0",
    "host-1.example:65535, host-1.example, 65535",
    "[::1]:7400, ::1, 7400"
  })
  void anAddressIsWrittenAsItIsRead(String text, String host, int port) {
    assertThat(Endpoint.parse(text)).isEqualTo(new Endpoint(host, port)).hasToString(text);
  }

  @Test
  void aChainMayBeInAnyOrder() {
    assertThat(
            Security.tls(
                    root.resolve("reversed.pem"), root.resolve("a.key"), root.resolve("ca.pem"))
                .flags())
        .isEqualTo(files.flags("reversed.pem", "a.key", "ca.pem"));
  }

  @Test
  void beyondLoopbackOnlyTlsOrAnExplicitFlagWillDo() {
    Endpoint beyond = new Endpoint("192.0.2.1", 7400);
    Security tls =
        Security.tls(root.resolve("rsa.pem"), root.resolve("rsa.key"), root.resolve("ca.pem"));
    assertThat(tls.flags()).isEqualTo(files.flags("rsa"));
    tls.check(beyond);
    Security.insecure().check(beyond);
    Security.none().check(Endpoint.parse("[::1]:0"));
    assertThatThrownBy(() -> JoinOptions.address("--join", beyond.toString(), Security.none()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--join", "--tls-cert", "--insecure");
    for (Security security : List.of(tls, Security.insecure(), Security.none())) {
      for (String wildcard : List.of("0.0.0.0:7400", "[::]:7400")) {
        assertThatThrownBy(() -> security.check(Endpoint.parse(wildcard)))
            .hasMessageContaining("wildcard");
      }
    }
  }

  @Test
  void aSpawnedNodeInheritsNoOptionThatClaimsAPortOrAFile() {
    List<String> shared =
        List.of(
            "-Xmx2g",
            "-Dcouplet.log=debug",
            "-Xlog:cds*=off",
            "-Xlog:gc:stderr",
            "-XX:SharedArchiveFile=a.jsa");
    List<String> exclusive =
        List.of(
            "-agentlib:jdwp=transport=dt_socket,server=y",
            "-XX:StartFlightRecording=filename=a.jfr",
            "-XX:ArchiveClassesAtExit=a.jsa",
            "-Xlog:gc*:file=gc.log",
            "-Dcom.sun.management.jmxremote.port=9010");
    assertThat(SameJvm.shareable(words(exclusive, shared))).isEqualTo(shared);
  }

  private static void assertRefused(List<String> command, String message) {
    Outcome outcome = RunFolders.couplet(command);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.code()).isEqualTo(2);
  }
}
