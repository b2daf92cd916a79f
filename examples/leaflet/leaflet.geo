// A leaflet with a round tip on the floor of a channel. All lengths are in millimetres.
length = 40; height = 10;
x = 12; radius = 0.4; tip = 6;   // the leaflet's axis, half its thickness, and its height
coarse = 2; fine = 0.5;          // cell sizes

Point(1) = {0, 0, 0, coarse};
Point(2) = {x - radius, 0, 0, fine};
Point(3) = {x - radius, tip - radius, 0, fine};
Point(4) = {x, tip, 0, fine};
Point(5) = {x + radius, tip - radius, 0, fine};
Point(6) = {x + radius, 0, 0, fine};
Point(7) = {length, 0, 0, coarse};
Point(8) = {length, height, 0, coarse};
Point(9) = {0, height, 0, coarse};
Point(10) = {x, tip - radius, 0, fine};

Line(1) = {1, 2};
Line(2) = {2, 3};
Circle(3) = {3, 10, 4};
Circle(4) = {4, 10, 5};
Line(5) = {5, 6};
Line(6) = {6, 7};
Line(7) = {7, 8};
Line(8) = {8, 9};
Line(9) = {9, 1};
Line(10) = {6, 2};

// Both surfaces use curves 2 to 5, so their meshes match there.
Curve Loop(1) = {1:9};
Plane Surface(1) = {1};
Curve Loop(2) = {2:5, 10};
Plane Surface(2) = {2};

Physical Surface("channel") = {1};
Physical Surface("leaflet") = {2};
Physical Curve("inlet") = {9};
Physical Curve("outlet") = {7};
Physical Curve("walls") = {1, 6, 8};
Physical Curve("wet") = {2:5};
Physical Curve("root") = {10};
