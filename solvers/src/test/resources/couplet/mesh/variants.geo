// Follows plate.geo, and saves it in many ways. All have a $Periodic section.
Periodic Curve{7} = {5};
ReverseMesh Surface{1};
Mesh 2;
Save "plate.stl"; Save "plate.vtk"; Save "plate.inp"; Save "plate.unv"; Save "plate.mesh"; Save "plate.bdf";
Mesh.MshFileVersion = 1; Save "v1.msh";
Mesh.MshFileVersion = 3; Save "v3.msh";
Mesh.MshFileVersion = 4; Save "v40.msh";
Mesh.SaveAll = 1;
Mesh.MshFileVersion = 2.2; Save "all-v22.msh";
Mesh.MshFileVersion = 4.1; Save "all.msh";
Mesh.Binary = 1; Save "all-binary.msh"; Save "binary.stl";
Mesh.SaveAll = 0;
Mesh.SaveParametric = 1; Save "parametric-binary.msh"; Mesh.SaveParametric = 0;

Mesh.MshFileVersion = 2.2; Save "periodic-v22-binary.msh";
Mesh.MshFileVersion = 4.1; Mesh.Binary = 0; Save "periodic.msh";

PartitionMesh 2;
Mesh.Binary = 1; Save "partitioned-binary.msh"; Mesh.Binary = 0;
Mesh.MshFileVersion = 2.2; Save "partitioned-v22.msh"; Mesh.MshFileVersion = 4.1;
Mesh.PartitionSplitMeshFiles = 1; Save "split.msh";
Mesh.MshFileVersion = 2.2; Save "split22.msh"; Mesh.MshFileVersion = 4.1; Mesh.PartitionSplitMeshFiles = 0;
Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3; Save "ghosts.msh";
Mesh.MshFileVersion = 2.2; Save "ghosts-v22.msh"; Mesh.MshFileVersion = 4.1;

// Two squares that touch.
NewModel;
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 0, 0, 1, 1};
Transfinite Curve{:} = 3;
Mesh 2; Save "unmerged.msh";
Physical Surface("squares") = {1, 2}; Physical Curve("slit") = {2, 8}; Save "slit.msh";
Delete Physicals;
Coherence; Transfinite Curve{:} = 3;
Mesh 1; Mesh 2; Save "merged.msh";
Rotate {{1, 0, 0}, {0, 0, 0}, Pi/2} { Surface{:}; }
Mesh 1; Mesh 2; Save "upright.msh";
SetOrder 3; Save "third.msh";
