"""Prints what VTK makes of VTU files.

For each file: a line with the field "sample", then a line for each cell with its size by VTK's
filter, its signed volume under VTK's own basis, and where that basis puts the point PROBE.
"""

import itertools
import math
import sys

from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkCell
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

PROBE = [0.1, 0.2, 0.35]
GAUSS = [(0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18)]
SIZES = ["VertexCount", "Length", "Area", "Volume"]
WEDGE = 73


def locate(cell: vtkCell, point: list[float]) -> list[float]:
    position = [0.0] * 3
    weights = [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), point, position, weights)
    return position


def tangent(cell: vtkCell, point: list[float], axis: int) -> list[float]:
    """A central difference, which is exact for a quadratic."""
    if axis >= cell.GetCellDimension():
        return [float(i == axis) for i in range(3)]
    ahead, behind = (
        locate(cell, [x + step * (i == axis) for i, x in enumerate(point)])
        for step in (0.005, -0.005)
    )
    return [(a - b) / 0.01 for a, b in zip(ahead, behind)]


def signed_volume(cell: vtkCell) -> float:
    dimension = cell.GetCellDimension()
    simplex = cell.GetNumberOfEdges() == dimension * (dimension + 1) // 2
    # VTK's pyramids need nothing: their reference cell is a cube.
    shrinking = dimension if simplex else 2 if cell.GetCellType() == WEDGE else 0
    volume = 0.0
    for rule in itertools.product(GAUSS, repeat=dimension):
        point, weight, room = [0.0] * 3, 1.0, 1.0
        for axis, (x, w) in enumerate(rule):
            point[axis] = room * x
            weight *= room * w
            room = room - point[axis] if axis + 1 < shrinking else 1.0
        a, b, c = (tangent(cell, point, axis) for axis in range(3))
        volume += weight * sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))
    return volume


def measure(path: str) -> None:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    field = grid.GetPointData().GetArray("sample")
    print(*(field.GetValue(i) for i in range(field.GetNumberOfValues())))
    for index in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(index)
        size = grid.GetCellData().GetArray(SIZES[cell.GetCellDimension()]).GetValue(index)
        print(size, signed_volume(cell), *locate(cell, PROBE))


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        measure(argument)
