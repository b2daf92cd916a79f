"""Stands in for the clicks of the mesh tutorial: opens its result with VTK, as ParaView does."""

import sys
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def frame(name: str, number: int) -> vtkUnstructuredGrid:
    series = Path(sys.argv[1], "fields", name + ".pvd")
    entry = ElementTree.parse(series).findall(".//DataSet")[number]
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(series.parent / entry.attrib["file"]))
    reader.Update()
    return reader.GetOutput()


syrup, leaflet = frame("syrup", 10), frame("leaflet", 10)
_, length, _, height, _, _ = syrup.GetBounds()
assert abs(length - 0.04) + abs(height - 0.01) < 1e-12, "the channel is not in metres"
# The whole inflow, of mean speed 2/3 U, must pass a gap of about half the height.
assert syrup.GetPointData().GetArray("velocity").GetMaxNorm() > 0.08 * 2 / 3 * 2
# At rest, the leaflet ends at x = 12.4 mm.
assert leaflet.GetBounds()[1] > 0.0125, "the leaflet is not shown bent downstream"
assert leaflet.GetPointData().GetArray("displacement").GetMaxNorm() > 1e-4
