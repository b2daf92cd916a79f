package couplet.cli;

import static couplet.cli.Children.words;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;

/**
 * Two network namespaces with one cable between them and none to the outside. Each is held by a
 * process, so nothing is left behind when that ends.
 *
 * @param near the words that run a command on the machine 10.0.0.1
 * @param far those for 10.0.0.2
 */
record TwoMachines(Children children, List<String> near, List<String> far) {
  private static final List<String> HOLD = List.of("sh", "-c", "echo ready; exec cat");

  /** Skips the test where namespaces are not permitted. The far machine does not see the folder. */
  static TwoMachines make(Children children, Path hidden) throws Exception {
    Child trial =
        children.start(
            "sh",
            "-c",
            "unshare -rnm sh -ec 'ip link add one type veth peer name two; mount -t tmpfs none /mnt; nsenter -V'");
    assumeTrue(trial.exitCode() == 0, "Network namespaces cannot be made here: " + trial.output());

    Child first = children.start("unshare", "-rn", HOLD);
    first.awaitOutput("ready", 1);
    Child second = children.start(enter(first), "unshare", "-nm", HOLD);
    second.awaitOutput("ready", 1);
    TwoMachines machines = new TwoMachines(children, enter(first), words(enter(second), "-m"));
    machines.run(
        machines.near,
        "ip link add cable type veth peer name cable netns " + second.process().pid());
    String up = "/24 dev cable; ip link set lo up; ip link set cable up";
    machines.run(machines.near, "ip address add 10.0.0.1" + up);
    machines.run(machines.far, "ip address add 10.0.0.2" + up);
    machines.run(
        machines.far, "mount -t tmpfs none '" + hidden + "'; test -z \"$(ls '" + hidden + "')\"");
    return machines;
  }

  /** Neither side is told: their packets just vanish. */
  void cut() throws Exception {
    run(far, "ip link set cable down");
  }

  void mend() throws Exception {
    run(far, "ip link set cable up");
  }

  private void run(List<String> machine, String script) throws Exception {
    children.start(machine, "sh", "-ec", script).assertExit(0);
  }

  private static List<String> enter(Child holder) {
    return words("nsenter", "-t", holder.process().pid(), "-U", "-n", "--preserve-credentials");
  }
}
