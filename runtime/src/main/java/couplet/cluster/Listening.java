package couplet.cluster;

import java.time.Duration;
import java.util.Optional;

/**
 * How a launcher lets nodes join its run.
 *
 * @param address where nodes join
 * @param dataPort the port on the same host through which participants are driven, or 0 for any
 * @param security who may join
 * @param joinTimeout how long to wait for a node that the scenario names
 * @param spawner starts the named nodes, unless the user does
 */
public record Listening(
    Endpoint address,
    int dataPort,
    Security security,
    Duration joinTimeout,
    Optional<Spawner> spawner) {}
