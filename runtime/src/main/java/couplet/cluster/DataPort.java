package couplet.cluster;

import couplet.actor.Daemons;
import couplet.proto.v1.Control;
import couplet.proto.v1.FromNode;
import couplet.proto.v1.Offer;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Where nodes open their participants' streams. Only a ticket that was sent to a member opens one.
 */
final class DataPort implements AutoCloseable {
  private static final int LONGEST_TICKET = 256;
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration REPEAT = Duration.ofMillis(250);

  private final ServerSocket server;
  private final Security security;
  private final Map<String, BlockingQueue<DataStream>> tickets = new ConcurrentHashMap<>();

  DataPort(Endpoint address, Security security) {
    server = Sockets.listen(address);
    this.security = security;
    Daemons.start("data-port", this::accept);
  }

  int port() {
    return server.getLocalPort();
  }

  /** Has a node open a stream. One that does not is lost, and the result is empty. */
  Optional<DataStream> call(Member member) throws InterruptedException {
    String ticket = UUID.randomUUID().toString();
    BlockingQueue<DataStream> opened = new LinkedBlockingQueue<>();
    tickets.put(ticket, opened);
    try {
      for (long tries = PATIENCE.dividedBy(REPEAT); tries > 0 && !member.lost(); tries--) {
        member
            .actor()
            .tell(Control.newBuilder().setOffer(Offer.newBuilder().setTicket(ticket)).build());
        DataStream stream = opened.poll(REPEAT.toMillis(), TimeUnit.MILLISECONDS);
        if (stream != null) {
          return Optional.of(stream);
        }
      }
      member.lose(
          "cannot reach the launcher's data port " + port() + ", which --data-port chooses");
      return Optional.empty();
    } finally {
      tickets.remove(ticket);
      opened.forEach(DataStream::close);
    }
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        Daemons.start("ticket", () -> check(socket));
      } catch (IOException failure) {
        LoggerFactory.getLogger(DataPort.class).debug("No connection was accepted", failure);
      }
    }
  }

  private void check(Socket socket) {
    try {
      DataStream stream = new DataStream(socket, security, false);
      BlockingQueue<DataStream> caller =
          tickets.remove(stream.read(FromNode.parser(), LONGEST_TICKET, PATIENCE).getTicket());
      if (caller == null) {
        stream.close();
      } else {
        caller.add(stream);
      }
    } catch (IOException stranger) {
      Sockets.close(socket);
    }
  }

  @Override
  public void close() {
    Sockets.close(server);
  }
}
