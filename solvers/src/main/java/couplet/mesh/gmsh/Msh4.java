package couplet.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The entities, nodes and elements of MSH 4.1. An element is in the groups of its entity. */
final class Msh4 implements MshReader.Version {
  private record Entity(int dimension, int tag) {}

  private final MshInput input;
  private final MshContent content;
  private final Map<Entity, List<Integer>> groups = new HashMap<>();

  /** The partitions that have an entity to themselves in this file. */
  private final Set<Integer> partitions = new HashSet<>();

  /** The entities of all partitions. Later versions of Gmsh list them in each partition's file. */
  private final Set<Entity> listed = new HashSet<>();

  /** The entities that have elements. */
  private final Set<Entity> filled = new HashSet<>();

  Msh4(MshInput input, MshContent content) {
    this.input = input;
    this.content = content;
  }

  @Override
  public boolean read(String section) {
    switch (section) {
      case "Entities" -> entities(false);
      case "PartitionedEntities" -> partitionedEntities();
      case "Nodes" -> nodes();
      case "Elements" -> elements();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Once there are groups, Gmsh leaves out the entities that are in none. */
  @Override
  public boolean isPart(String fileName) {
    int dimension = filled.stream().mapToInt(Entity::dimension).max().orElse(0);
    boolean grouped = groups.values().stream().anyMatch(tags -> !tags.isEmpty());
    return listed.stream()
        .anyMatch(
            entity ->
                entity.dimension() == dimension
                    && !filled.contains(entity)
                    && !(grouped && groups.getOrDefault(entity, List.of()).isEmpty()));
  }

  private void partitionedEntities() {
    long announced = input.size();
    int ghosts = input.count(input.size(), "ghost entities");
    for (int i = 0; i < ghosts; i++) {
      input.integer(); // its tag
      input.integer(); // its partition
    }
    entities(true);
    if (announced > 1 && partitions.size() == 1) {
      throw input.error(
          "the file holds only one of " + announced + " partitions.\n" + MshContent.SAVE_WHOLE);
    }
  }

  private void entities(boolean partitioned) {
    int[] counts = new int[4];
    Arrays.setAll(counts, dimension -> input.count(input.size(), MshLimit.ENTITIES));
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (int i = 0; i < counts[dimension]; i++) {
        int tag = input.integer();
        int parentDimension = dimension;
        if (partitioned) {
          parentDimension = input.integer();
          input.integer(); // the parent's tag
          List<Integer> owners = integers(MshLimit.PARTITIONS);
          partitions.addAll(owners.size() == 1 ? owners : List.of());
          listed.add(new Entity(dimension, tag));
        }
        input.skipReals(dimension == 0 ? 3 : 6); // position or bounding box
        List<Integer> tags = integers(MshLimit.GROUPS);
        // A seam between partitions repeats the tags of the entity that it cuts.
        groups.put(new Entity(dimension, tag), parentDimension == dimension ? tags : List.of());
        if (dimension > 0) {
          for (int left = input.count(input.size(), "bounding entities"); left > 0; left--) {
            input.integer();
          }
        }
      }
    }
  }

  private void nodes() {
    int blocks = blockCount(MshLimit.NODES);
    for (int block = 0; block < blocks; block++) {
      int dimension = entity().dimension();
      boolean parametric = input.integer() != 0;
      int count = input.count(input.size(), MshLimit.NODES);
      LongStream.Builder tags = LongStream.builder();
      for (int i = 0; i < count; i++) {
        tags.add(input.size());
      }
      for (long tag : tags.build().toArray()) {
        content.readNode(tag);
        input.skipReals(parametric ? dimension : 0);
      }
    }
  }

  private void elements() {
    int blocks = blockCount(MshLimit.ELEMENTS);
    for (int block = 0; block < blocks; block++) {
      Entity entity = entity();
      List<Integer> tags = groups.getOrDefault(entity, List.of());
      MshElementType type = MshElementType.read(input);
      content.useGroups(type, tags);
      int count = input.count(input.size(), MshLimit.ELEMENTS);
      if (count > 0) {
        filled.add(entity);
      }
      for (int i = 0; i < count; i++) {
        input.size(); // the element's number
        content.readElement(type, tags, input::size);
      }
    }
  }

  private int blockCount(MshLimit limit) {
    int blocks = input.count(input.size(), "blocks of " + limit.things());
    input.count(input.size(), limit);
    input.size(); // the least tag
    input.size(); // the greatest tag
    return blocks;
  }

  private Entity entity() {
    int dimension = input.integer();
    if (dimension < 0 || dimension > 3) {
      throw input.corrupt("an entity has the dimension " + dimension);
    }
    return new Entity(dimension, input.integer());
  }

  private List<Integer> integers(MshLimit limit) {
    int count = input.count(input.size(), limit);
    List<Integer> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(input.integer());
    }
    return values;
  }
}
