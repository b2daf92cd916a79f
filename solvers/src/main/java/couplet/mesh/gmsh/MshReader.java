package couplet.mesh.gmsh;

import couplet.participant.InputException;

/** Reads a Gmsh file: the header and the sections that all versions share. */
public final class MshReader {
  /** The sections whose layout depends on the version. */
  interface Version {
    /** Reads the contents of a section, or returns false for one that is of no use. */
    boolean read(String section);

    /** After all sections: whether the file is one of several that each hold a partition. */
    boolean isPart(String fileName);
  }

  private MshReader() {}

  /**
   * What a file's bytes hold, which is at least one element.
   *
   * @param source what messages call the file
   * @throws InputException if it is of another format, damaged or too large
   */
  public static MshContent read(String source, byte[] bytes) {
    MshInput input = new MshInput(source, bytes);
    MshContent content = new MshContent(input);
    Version version = header(source, input, content);
    while (input.hasSection()) {
      String section = input.word().substring(1);
      input.enter(section);
      input.endLine();
      if (section.equals("PhysicalNames")) {
        physicalNames(input, content);
        input.leave();
      } else if (version.read(section)) {
        input.leave();
      } else {
        input.skipSection();
      }
    }
    if (content.elements().isEmpty()) {
      throw input.error(
          "the file ends without any elements.\nIt is cut off, or was saved before meshing: run \"gmsh -3 FILE.geo\" (-2 in 2D).");
    }
    if (version instanceof Msh2 && content.hasOnlyEmptyGroups()) {
      throw new InputException(
          source
              + ": the file names physical groups, but no element is in one.\nMSH 2.2 loses the groups with Mesh.SaveAll (-save_all): turn that off, or export with \"-format msh41\".");
    }
    content.setPart(version.isPart(source));
    return content;
  }

  private static Version header(String source, MshInput input, MshContent content) {
    String first = input.head().stripLeading().startsWith("$") ? input.word() : "";
    while (first.equals("$Comments")) {
      input.enter("Comments");
      input.skipSection();
      first = input.hasSection() ? input.word() : "";
    }
    if (!first.equals("$MeshFormat")) {
      throw input.error(ForeignFormat.describe(source, input.head()));
    }
    input.enter("MeshFormat");
    String number = input.word();
    long fileType = input.textInteger();
    long dataSize = input.textInteger();
    Version version =
        // Netgen writes 2.000000.
        switch (number.replaceFirst("(\\.\\d)0+$", "$1")) {
          case "2", "2.0", "2.1", "2.2" -> new Msh2(input, content);
          case "4.1" -> new Msh4(input, content);
          default ->
              throw input.error(
                  "MSH version "
                      + MshInput.show(number)
                      + " is not supported; 2.2 and 4.1 are.\n"
                      + ForeignFormat.SAVE_AGAIN);
        };
    if (fileType == 1
        && (dataSize == Long.BYTES || (dataSize == Integer.BYTES && version instanceof Msh4))) {
      input.startBinary((int) dataSize);
    } else if (fileType != 0) {
      throw input.corrupt(
          "the header gives the file type "
              + fileType
              + " and data size "
              + dataSize
              + ", where 0 or 1, and 8, belong");
    }
    input.leave();
    return version;
  }

  private static void physicalNames(MshInput input, MshContent content) {
    int count = input.count(input.textInteger(), MshLimit.GROUPS);
    for (int i = 0; i < count; i++) {
      long dimension = input.textInteger();
      long tag = input.textInteger();
      String name = input.restOfLine();
      if (name.length() >= 2 && name.startsWith("\"") && name.endsWith("\"")) {
        name = name.substring(1, name.length() - 1);
      }
      content.name(dimension, tag, name);
    }
  }
}
