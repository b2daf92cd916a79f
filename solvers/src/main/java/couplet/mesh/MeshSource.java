package couplet.mesh;

import couplet.participant.Defaults;
import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.stream.Stream;

/** Turns the {@code mesh} block of a scenario into a mesh. */
public final class MeshSource {
  private static final Key<InputFile> FILE =
      Key.file("file").doc("A Gmsh file: MSH 2.2 or 4.1, ASCII or binary.");
  private static final Key<Double> SCALE =
      Key.positive("scale")
          .orElse(1.0)
          .doc(
              "Multiplies the coordinates of the mesh, and no other length: 0.001 for a mesh in millimetres.");
  private static final Key<Integer> REFINE =
      Key.count("refine", 0).orElse(0).doc("How many times every edge is halved.");
  private static final Key<Boolean> SIMPLICES =
      Key.flag("simplices")
          .orElse(false)
          .doc("Splits generated cells into triangles or tetrahedra.");

  /** The keys of a {@code mesh} block. */
  public static final List<Key<?>> KEYS =
      List.of(
          FILE,
          SCALE,
          REFINE,
          BoxKeys.BOX,
          BlockKeys.POINTS,
          BlockKeys.BLOCKS,
          BlockKeys.ARCS,
          BlockKeys.BOUNDARIES,
          SIMPLICES);

  private MeshSource() {}

  /**
   * Checks the block, reads or generates its mesh, and refines it.
   *
   * @throws couplet.participant.InputException for a mistake in the block or in its file
   */
  public static Mesh load(Settings block) {
    block.check(KEYS);
    checkOneSource(block);
    Mesh mesh = block.has(FILE) ? read(block) : generate(block);
    int times = block.get(REFINE);
    if (times > 0 && mesh.cellCountAfter(times) > Mesh.MAX_CELLS) {
      throw block.error(
          REFINE,
          "refine = "
              + times
              + " would turn "
              + mesh.cellCount()
              + " cells into more than the limit of "
              + Mesh.MAX_CELLS
              + ".\nEach refinement multiplies the cells by "
              + (1 << mesh.dimension())
              + "; use fewer.");
    }
    for (int level = 0; level < times; level++) {
      mesh = mesh.refined();
    }
    return mesh;
  }

  private static Mesh read(Settings block) {
    InputFile file = block.get(FILE);
    String name =
        file.name()
            .substring(Math.max(file.name().lastIndexOf('/'), file.name().lastIndexOf('\\')) + 1);
    return GmshImport.read(name, file.bytes(), block.get(SCALE), Defaults.first(block));
  }

  private static Mesh generate(Settings block) {
    double scale = block.get(SCALE);
    BlockLayout layout =
        block.has(BoxKeys.BOX)
            ? BoxKeys.read(block.get(BoxKeys.BOX), scale)
            : BlockKeys.read(block, scale);
    boolean simplices = block.get(SIMPLICES);
    double cells =
        layout.blocks().stream().mapToDouble(Block::cellCount).sum()
            * (!simplices ? 1 : layout.dimension() == 2 ? 2 : 6);
    if (cells > Mesh.MAX_CELLS) {
      throw block.error(
          "the mesh would have "
              + Coordinates.show(cells)
              + " cells, and the limit is "
              + Mesh.MAX_CELLS
              + ". Use fewer.");
    }
    return BlockGenerator.generate("the mesh at " + block.origin(), layout, simplices);
  }

  private static void checkOneSource(Settings block) {
    List<String> given =
        Stream.<Key<?>>of(FILE, BoxKeys.BOX, BlockKeys.BLOCKS)
            .filter(block::has)
            .map(Key::name)
            .toList();
    if (given.size() != 1) {
      throw block.error(
          "a mesh needs exactly one of the keys file, box and blocks, but this one has "
              + (given.isEmpty()
                  ? "none."
                  : String.join(" and ", given) + ".\nRemove one, or set it to null."));
    }
    for (Key<?> key : List.of(BlockKeys.POINTS, BlockKeys.ARCS, BlockKeys.BOUNDARIES, SIMPLICES)) {
      boolean applies =
          block.has(BlockKeys.BLOCKS) || (key.equals(SIMPLICES) && block.has(BoxKeys.BOX));
      if (block.has(key) && !applies) {
        throw block.error(
            key,
            "the key \""
                + key.name()
                + "\" has no meaning for a mesh given by \""
                + given.get(0)
                + "\". Remove it.");
      }
    }
  }
}
