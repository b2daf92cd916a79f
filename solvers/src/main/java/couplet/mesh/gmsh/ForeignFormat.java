package couplet.mesh.gmsh;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A kind of file that is given in place of a Gmsh mesh, and the way from it to one.
 *
 * @param signature is found in the file's first bytes
 * @param extensions tell the kind where no signature does
 */
record ForeignFormat(String name, Pattern signature, List<String> extensions, String remedy) {
  static final String SAVE_AGAIN =
      "Save it again with \"gmsh FILE -save -format msh41 -o new.msh\".";

  private static final String MESHIO =
      "Convert it with \"meshio convert FILE new.msh -o gmsh22\", and check that its groups are kept.";
  private static final String MESH_IT =
      "Mesh it with \"gmsh -3 FILE -format msh41\" (-2 in 2D), and give the .msh file.";

  private static final List<ForeignFormat> KNOWN =
      List.of(
          of(
              "a Git LFS pointer",
              "\\Aversion \\S+git-lfs",
              "Fetch the mesh itself with \"git lfs pull\"."),
          of("a gzip archive", "\\A\\x1f\\x8b", "Unpack it with \"gunzip FILE\".", "gz"),
          of("a zip archive", "\\APK\\x03\\x04", "Unpack it, and give the .msh file.", "zip"),
          of(
              "a web page",
              "(?i)\\A\\s*<(!doctype )?html",
              "Download the raw file, not the page that shows it."),
          of(
              "an HDF5 file (MED or CGNS)",
              "\\A\\x89HDF",
              "Give it its ending, .med or .cgns. " + SAVE_AGAIN,
              "med",
              "cgns"),
          of("a VTK XML file", "<VTKFile", MESHIO, "vtu"),
          of("a legacy VTK file", "\\A# vtk DataFile", SAVE_AGAIN, "vtk"),
          of(
              "an ANSYS Fluent mesh",
              "\\A\\s*\\(\\d",
              "Export it from ANSYS as CGNS or Nastran. " + SAVE_AGAIN,
              "cas"),
          of(
              "a GiD mesh",
              "(?im)^ *mesh\\b.{0,200}\\bdimension\\b.{0,20}\\belemtype",
              "Export it from GiD as Nastran. " + SAVE_AGAIN),
          of(
              "an STL surface",
              "\\A\\s*solid\\b",
              "It has no cells inside. Merge it in a .geo file, declare a Surface Loop and a Volume, and mesh that with \"gmsh -3 FILE.geo\".",
              "stl"),
          of("an Abaqus or CalculiX input file", "(?im)^\\*(heading|node)\\b", MESHIO, "inp"),
          of("an I-DEAS universal file", "\\A\\s*-1\\s+\\d+\\s", SAVE_AGAIN, "unv"),
          of("a Medit mesh", "\\A\\s*MeshVersionFormatted", SAVE_AGAIN, "mesh"),
          of("a Nastran file", "(?m)^(BEGIN BULK|GRID[ ,*])", SAVE_AGAIN, "bdf", "nas"),
          of("a CAD model", "\\A(ISO-10303|DBRep_)", MESH_IT, "step", "stp", "iges", "igs", "brep"),
          of(
              "a Gmsh geometry script",
              "(?m)^ *(SetFactory|Point|Rectangle|Box|Disk|Cylinder) *\\(",
              MESH_IT,
              "geo"),
          of(
              "a TetGen file",
              "\\A\\s*\\d+ +(3 +\\d+ +[01]|(4|10) +[01]) *\\R",
              "Write a .mesh file with \"tetgen -g\". " + SAVE_AGAIN,
              "node",
              "ele"),
          of(
              "a FreeFEM mesh",
              "\\A\\s*\\d+ +\\d+ +\\d+ *\\R",
              "Write a .mesh file with savemesh(Th, \"name.mesh\"). " + SAVE_AGAIN));

  /**
   * What a file without the header of MSH 2 or 4 is, by its name and first bytes, and what to do.
   */
  static String describe(String fileName, String head) {
    String text = head.strip();
    if (text.isEmpty()) {
      return "the file is empty. Export the mesh again.";
    }
    if (text.startsWith("$NOD")) {
      return "MSH version 1 is not supported; 2.2 and 4.1 are.\n" + SAVE_AGAIN;
    }
    String extension = fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return KNOWN.stream()
        .filter(format -> format.signature.matcher(head).find())
        .findFirst()
        .or(
            () ->
                KNOWN.stream().filter(format -> format.extensions.contains(extension)).findFirst())
        .map(
            format ->
                "this looks like "
                    + format.name
                    + ", but only Gmsh meshes are read.\n"
                    + format.remedy)
        .orElse(
            "this is not a Gmsh mesh: it starts with "
                + MshInput.show(text.lines().findFirst().orElse(""))
                + " and not with $MeshFormat.\nMesh a .geo file with \"gmsh -3 FILE\" (-2 in 2D). For another format: "
                + SAVE_AGAIN);
  }

  private static ForeignFormat of(
      String name, String signature, String remedy, String... extensions) {
    return new ForeignFormat(name, Pattern.compile(signature), List.of(extensions), remedy);
  }
}
