// A straight vessel along z, in millimetres. The lumen has a core of tetrahedra and a boundary
// layer of prisms, which Gmsh joins by pyramids. The wall is of prisms.
//   gmsh -3 -order 2 vessel.geo
// For a finer mesh, add "-setnumber n 6". With n = 8 or 12, Gmsh 4.8 folds a few tetrahedra.
DefineConstant[ n = 3, length = 12 ]; // n cells around a quarter; with fewer than 3, curved cells fold
radii[] = {1.5, 2, 2.4};              // core, lumen, wall
size = Pi * radii[1] / (2 * n);
across = Ceil(n / 3);
along = Ceil(length / (1.5 * size));

Point(1) = {0, 0, 0};
For ring In {0:2}
  For k In {0:3}
    Point(10 * (ring + 1) + k) = {radii[ring] * Cos(k * Pi / 2), radii[ring] * Sin(k * Pi / 2), 0, 1.5 * size};
  EndFor
  For k In {0:3}
    arc = 10 * (ring + 1) + k;
    Circle(arc) = {arc, 1, 10 * (ring + 1) + (k + 1) % 4};
    Transfinite Curve{arc} = n + 1;
  EndFor
EndFor

// Two rings of triangles on the inlet's plane.
For ring In {1:2}
  For k In {0:3}
    Line(100 + 10 * ring + k) = {10 * ring + k, 10 * (ring + 1) + k};
    Transfinite Curve{100 + 10 * ring + k} = across + 1;
  EndFor
  For k In {0:3}
    sector = 10 * ring + k;
    Curve Loop(sector) = {100 + sector, sector + 10, -(100 + 10 * ring + (k + 1) % 4), -sector};
    Plane Surface(sector) = {sector};
    Transfinite Surface{sector};
  EndFor
EndFor

// An extrusion lists its far end, its volume, and then a side for each curve of the loop.
For k In {0:3}
  layer[] = Extrude {0, 0, length} { Surface{10 + k}; Layers{along}; Recombine; };
  lumen[k] = layer[1];
  outlet[k] = layer[0];
  wet[k] = layer[3];
  core[k] = layer[5];
  shell[] = Extrude {0, 0, length} { Surface{20 + k}; Layers{along}; Recombine; };
  wall[k] = shell[1];
  far[k] = shell[0];
  outside[k] = shell[3];
EndFor

reach = 1.01 * radii[0];
Curve Loop(1000) = {10:13};
Plane Surface(1000) = {1000};
Curve Loop(1001) = Curve In BoundingBox {-reach, -reach, length - 0.01, reach, reach, length + 0.01};
Plane Surface(1001) = {1001};
Surface Loop(1000) = {1000, 1001, core[]};
Volume(1000) = {1000};

Physical Volume("lumen") = {1000, lumen[]};
Physical Volume("wall") = {wall[]};
Physical Surface("inlet") = {1000, 10:13};
Physical Surface("outlet") = {1001, outlet[]};
Physical Surface("wet") = {wet[]};
Physical Surface("outside") = {outside[]};
Physical Surface("ends") = {20:23, far[]};
