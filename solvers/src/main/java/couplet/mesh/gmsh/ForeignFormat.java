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
      "Save it again with \"gmsh FILE.msh -save -format msh41 -o new.msh\".";

  private static final String BY_ENDING =
      "Gmsh knows a format only by the ending of the file's name. ";

  /** Gmsh keeps the numbers in these formats as entities, which are in no group. */
  private static final String REGROUP =
      "' into a file groups.geo, and after it the groups, by the numbers in the mesh, as in 'Physical Surface(\"inlet\") = {2};'. Then run \"gmsh groups.geo -save -format msh41 -o new.msh\".";

  private static final List<ForeignFormat> KNOWN =
      List.of(
          of(
              "a Git LFS pointer",
              "\\Aversion \\S+git-lfs",
              "Fetch the mesh itself with \"git lfs pull\"."),
          of(
              "a gzip archive",
              "\\A\\x1f\\x8b",
              "Unpack it with \"gunzip < FILE > new.msh\".",
              "gz"),
          of("a zip archive", "\\APK\\x03\\x04", "Unpack it, and give the .msh file.", "zip"),
          of(
              "a web page",
              "(?i)\\A\\s*<(!doctype )?html",
              "Download the raw file, not the page that shows it."),
          of(
              "an HDF5 file (MED or CGNS)",
              "\\A\\x89HDF",
              gmsh("med")
                  + " For CGNS, the ending is .cgns. Both need a Gmsh that was built with them, which Debian's is not. For MED there is another way. "
                  + meshio("med"),
              "med",
              "cgns"),
          of("a VTK XML file", "<VTKFile", meshio("vtu"), "vtu"),
          of("a legacy VTK file", "\\A# vtk DataFile", meshio("vtk"), "vtk"),
          of(
              "an ANSYS Fluent mesh",
              "\\A\\s*\\(\\d",
              "Export it from ANSYS as Nastran. " + regroup("bdf"),
              "cas"),
          of(
              "a GiD mesh",
              "(?im)^ *mesh\\b.{0,200}\\bdimension\\b.{0,20}\\belemtype",
              "Export it from GiD as Nastran. " + regroup("bdf")),
          of(
              "an STL surface",
              "\\A\\s*solid\\b",
              "It has no cells inside. Merge it in a .geo file, declare a Surface Loop and a Volume, and mesh that with \"gmsh -3 FILE.geo\".",
              "stl"),
          of(
              "an Abaqus or CalculiX input file",
              "(?im)^\\*(heading|node)\\b",
              meshio("abaqus"),
              "inp"),
          of("an I-DEAS universal file", "\\A\\s*-1\\s+\\d+\\s", gmsh("unv"), "unv"),
          of("a Medit mesh", "\\A\\s*MeshVersionFormatted", regroup("mesh"), "mesh"),
          of(
              "a Nastran file",
              "(?m)^(BEGIN BULK|GRID[ ,*])",
              regroup("bdf") + " If Gmsh reports wrong nodes: " + meshio("nastran"),
              "bdf",
              "nas"),
          of(
              "a CAD model",
              "\\A(ISO-10303|DBRep_)",
              BY_ENDING + meshIt("step"),
              "step",
              "stp",
              "iges",
              "igs",
              "brep"),
          of(
              "a Gmsh geometry script",
              "(?m)^ *(SetFactory|Point|Rectangle|Box|Disk|Cylinder) *\\(",
              meshIt("geo"),
              "geo"),
          of(
              "a TetGen file",
              "\\A\\s*\\d+ +(3 +\\d+ +[01]|(4|10) +[01]) *\\R",
              "Write a .mesh file with \"tetgen -g\". " + regroup("mesh"),
              "node",
              "ele"),
          of(
              "a FreeFEM mesh",
              "\\A\\s*\\d+ +\\d+ +\\d+ *\\R",
              "Write a .mesh file with savemesh(Th, \"name.mesh\"). " + regroup("mesh")));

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
                + " and not with $MeshFormat.\nMesh a .geo file with \"gmsh -3 FILE\" (-2 in 2D). For another format, try \"meshio convert -o gmsh22 FILE new.msh\".");
  }

  private static String gmsh(String ending) {
    return BY_ENDING
        + "Convert it with \"gmsh FILE."
        + ending
        + " -save -format msh41 -o new.msh\".";
  }

  private static String regroup(String ending) {
    return BY_ENDING + "Write 'Merge \"FILE." + ending + "\";" + REGROUP;
  }

  private static String meshIt(String ending) {
    return "Mesh it with \"gmsh -3 FILE."
        + ending
        + " -format msh41\" (-2 in 2D), and give the .msh file.";
  }

  private static String meshio(String format) {
    return "Convert it with \"meshio convert -i "
        + format
        + " -o gmsh22 FILE new.msh\", and check that its groups are kept.";
  }

  private static ForeignFormat of(
      String name, String signature, String remedy, String... extensions) {
    return new ForeignFormat(name, Pattern.compile(signature), List.of(extensions), remedy);
  }
}
