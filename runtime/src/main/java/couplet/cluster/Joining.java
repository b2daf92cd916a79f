package couplet.cluster;

import java.time.Duration;
import java.util.Optional;

/**
 * How a node joins a run.
 *
 * @param launcher where the launcher listens
 * @param name what {@code participants.NAME.node} calls this node; a spare if none does
 * @param address where the node itself listens; by default a free port on the address that leads to
 *     the launcher
 * @param security whom the node trusts
 * @param joinTimeout how long to wait for the launcher
 * @param allowExternal whether a scenario may start programs on this node
 * @param threads the threads that the node's solvers share
 */
public record Joining(
    Endpoint launcher,
    String name,
    Optional<Endpoint> address,
    Security security,
    Duration joinTimeout,
    boolean allowExternal,
    int threads) {}
