// Two unit squares: quadrilaterals on the left, clockwise triangles on the right.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {0, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {2, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 5}; Line(4) = {5, 6};
Line(5) = {1, 4}; Line(6) = {2, 5}; Line(7) = {3, 6};
Curve Loop(1) = {1, 6, -3, -5}; Plane Surface(1) = {1};
Curve Loop(2) = {6, 4, -7, -2}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2}; Recombine Surface{1};
Physical Surface("quads", 1) = {1}; Physical Surface(2) = {2}; Physical Surface("both", 3) = {1, 2};
Physical Curve("côté gauche", 1) = {-5}; Physical Curve("seam", 2) = {6};
Physical Point("pin", 1) = {3};
