package couplet.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.proto.v1.FromNode;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DataPortTest {
  @Test
  void aCallerWithoutATicketIsSentAway() throws IOException {
    try (DataPort port = new DataPort(Endpoint.loopback(), Security.none());
        Socket socket = call(port)) {
      new DataStream(socket, Security.none(), true)
          .write(FromNode.newBuilder().setTicket("guess").build());

      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void aCallerWhoAnnouncesAHugeTicketIsSentAway() throws IOException {
    try (DataPort port = new DataPort(Endpoint.loopback(), Security.none());
        Socket socket = call(port)) {
      new DataOutputStream(socket.getOutputStream()).writeInt(Integer.reverseBytes(1 << 30));

      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  private static Socket call(DataPort port) throws IOException {
    Socket socket = Sockets.connect(new Endpoint("127.0.0.1", port.port()), Duration.ofSeconds(10));
    socket.setSoTimeout(10_000);
    return socket;
  }
}
