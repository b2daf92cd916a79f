// Two sheared bodies of volume 1: a hexahedron, and tetrahedra beside it.
Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0};
edges[] = Extrude {1, 0, 0} { Point{1, 2}; Layers{1}; };
left[] = Extrude {0.25, 1, 0} { Curve{1}; Layers{1}; Recombine; };
right[] = Extrude {0.25, 1, 0} { Curve{2}; Layers{1}; };
Extrude {0, 0.5, 1} { Surface{left[1]}; Layers{1}; Recombine; }
Extrude {0, 0.5, 1} { Surface{right[1]}; Layers{1}; }
Physical Volume("hexahedra") = {1}; Physical Volume("tetrahedra") = {2};
Physical Surface("base") = {left[1], right[1]};
Physical Curve("hinge") = {1};
