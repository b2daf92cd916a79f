package couplet.mesh.gmsh;

/** The most that a Gmsh file may hold. */
enum MshLimit {
  NODES(100_000_000, "nodes", "Use a coarser mesh."),
  ELEMENTS(100_000_000, "elements", "Use a coarser mesh."),
  ENTITIES(10_000_000, "entities", "Simplify the geometry."),
  PARTITIONS(100_000, "partitions", "Save the mesh without partitions."),
  GROUPS(100_000, "physical groups", "Join some of them."),
  MEMBERSHIPS(200_000_000, "members of physical groups", "Remove groups that are not needed."),
  NAME(1000, "bytes in the name of a group", "Shorten it."),
  WORD(1000, "characters in one word or number", "The file is damaged: copy or export it again.");

  private final int most;
  private final String things;
  private final String remedy;

  MshLimit(int most, String things, String remedy) {
    this.most = most;
    this.things = things;
    this.remedy = remedy;
  }

  String things() {
    return things;
  }

  /** Refuses a count above the limit, at the value that was read last. */
  void check(MshInput input, long count) {
    if (count > most) {
      throw input.error(
          "there are " + count + " " + things + ", and the limit is " + most + ".\n" + remedy);
    }
  }
}
