#!/usr/bin/env python3
"""Times Turek-Hron FSI3 in turtleFSI and then in Couplet, on one core and the same triangles.

Needs Linux, for taskset and /proc. See docs/performance.md.
"""

import argparse
import csv
import gzip
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO
from xml.etree import ElementTree

# FSI3. The shear modulus and first Lame constant are those of E = 5.6 MPa and a Poisson ratio of 0.4.
FSI3 = "--Um 2 --rho-f 1000 --mu-f 1 --rho-s 1000 --nu-s 0.4 --mu-s 2e6 --lambda-s 8e6".split()
NO_FILES = "--save-step 1000000000 --checkpoint-step 1000000000".split()
GROUPS = ["inlet", "outlet", "walls", "cylinder", "root", "interface", "fluid", "solid"]
POLL_SECONDS = 0.02


class Unfinished(Exception):
    """A program did not reach the end of the stretch."""


@dataclass(frozen=True)
class Mesh:
    points: list[tuple[float, float]]
    triangles: list[tuple[int, ...]]

    def centre(self, nodes: tuple[int, ...]) -> tuple[float, float]:
        xs, ys = zip(*(self.points[node] for node in nodes))
        return sum(xs) / len(nodes), sum(ys) / len(nodes)

    def region(self, triangle: tuple[int, ...]) -> str:
        x, y = self.centre(triangle)
        return "solid" if 0.2 < x < 0.6 and 0.19 < y < 0.21 else "fluid"

    def edges(self) -> dict[tuple[int, int], list[str]]:
        """The regions beside each edge."""
        sides: dict[tuple[int, int], list[str]] = defaultdict(list)
        for triangle in self.triangles:
            a, b, c = sorted(triangle)
            for edge in (a, b), (b, c), (a, c):
                sides[edge].append(self.region(triangle))
        return sides

    def boundary(self, edge: tuple[int, int], sides: list[str]) -> str | None:
        if len(sides) == 2:
            return "interface" if sides[0] != sides[1] else None
        if sides == ["solid"]:
            return "root"
        x, y = self.centre(edge)
        distances = {"inlet": x, "outlet": 2.5 - x, "walls": min(y, 0.41 - y)}
        return next((name for name, gap in distances.items() if gap < 1e-9), "cylinder")

    def nodes(self, degree: int) -> int:
        """The nodes of continuous Lagrange elements on the whole mesh."""
        inner = (degree - 1) * (degree - 2) // 2
        return len(self.points) + (degree - 1) * len(self.edges()) + inner * len(self.triangles)


@dataclass(frozen=True)
class Clocks:
    """Seconds of wall time, and of processor time in all the threads of a process."""

    wall: float
    cpu: float


@dataclass(frozen=True)
class Run:
    """The clocks at the end of each step, and tip.y in metres, by the step's number."""

    name: str
    unknowns: int
    clocks: dict[int, Clocks]
    tip: dict[int, float]

    def spent(self, first: int, last: int) -> Clocks:
        start, end = self.clocks[first], self.clocks[last]
        return Clocks(end.wall - start.wall, end.cpu - start.cpu)

    def amplitude(self, first: int, last: int) -> float:
        values = [self.tip[step] for step in range(first, last + 1)]
        return (max(values) - min(values)) / 2


def read_dolfin_mesh(path: Path) -> Mesh:
    with gzip.open(path) as file:
        root = ElementTree.parse(file).getroot()
    return Mesh(
        [(float(v.attrib["x"]), float(v.attrib["y"])) for v in root.iter("vertex")],
        [tuple(int(t.attrib[v]) for v in ("v0", "v1", "v2")) for t in root.iter("triangle")],
    )


def write_gmsh(mesh: Mesh, path: Path) -> None:
    """Writes MSH 2.2, with the groups of the built-in Turek-Hron scenarios."""
    cells: list[tuple[str, tuple[int, ...]]] = [
        (name, edge) for edge, sides in mesh.edges().items() if (name := mesh.boundary(edge, sides))
    ]
    for triangle in mesh.triangles:
        (ax, ay), (bx, by), (cx, cy) = (mesh.points[node] for node in triangle)
        anticlockwise = (bx - ax) * (cy - ay) > (by - ay) * (cx - ax)
        cells.append((mesh.region(triangle), triangle if anticlockwise else triangle[::-1]))
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$PhysicalNames", str(len(GROUPS))]
    for tag, name in enumerate(GROUPS, 1):
        lines.append(f'{2 if name in ("fluid", "solid") else 1} {tag} "{name}"')
    lines += ["$EndPhysicalNames", "$Nodes", str(len(mesh.points))]
    lines += [f"{number} {x!r} {y!r} 0" for number, (x, y) in enumerate(mesh.points, 1)]
    lines += ["$EndNodes", "$Elements", str(len(cells))]
    for number, (name, nodes) in enumerate(cells, 1):
        tag = GROUPS.index(name) + 1
        corners = " ".join(str(node + 1) for node in nodes)
        lines.append(f"{number} {len(nodes) - 1} 2 {tag} {tag} {corners}")
    path.write_text("\n".join([*lines, "$EndElements", ""]))


def read_clocks(process: subprocess.Popen[str]) -> Clocks:
    """Works on a process that has ended too, until it is polled or waited for."""
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    user, system = int(fields[11]), int(fields[12])
    return Clocks(time.monotonic(), (user + system) / os.sysconf("SC_CLK_TCK"))


def has_ended(process: subprocess.Popen[str]) -> bool:
    return os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None


@contextmanager
def pinned(
    command: list[str], core: int, folder: Path, output: IO[str] | int, **variables: str
) -> Iterator[subprocess.Popen[str]]:
    print("$", shlex.join(command), flush=True)
    with subprocess.Popen(
        ["taskset", "-c", str(core), *command],
        cwd=folder,
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"} | variables,
        stdout=output,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        try:
            yield process
        except BaseException:
            process.kill()
            raise


def log_step(log: IO[str], name: str, clocks: dict[int, Clocks], size: float, note: str) -> None:
    step = len(clocks)
    now, before = clocks[step], clocks.get(step - 1, clocks[step])
    spent = f"wall {now.wall - before.wall:.3f} cpu {now.cpu - before.cpu:.2f}"
    print(f"{name} t {step * size:.4f} {spent} {note}", file=log, flush=True)


def require_finished(name: str, code: int, steps: int, needed: int, output: list[str]) -> None:
    if code != 0 or steps != needed:
        raise Unfinished(
            f"{name} did not finish: exit code {code} after {steps} of {needed} steps. "
            f"Its output ends:\n{''.join(output[-12:])}"
        )


def run_peer(
    options: argparse.Namespace, recompute: int, mesh: Mesh, folder: Path, log: IO[str]
) -> Run:
    """The forms are compiled in the first step, which no stretch includes."""
    command = [options.python, "-u", "-m", "turtleFSI.run_turtle", "--problem", "TF_fsi"]
    # Its loop takes one step beyond the end time that it is given.
    command += ["-dt", str(options.step), "-T", str((options.last - 1) * options.step)]
    command += [*FSI3, *NO_FILES, "--recompute", str(recompute), "--recompute-tstep", "1"]
    command += shlex.split(options.peer_arguments)
    clocks: dict[int, Clocks] = {}
    tip: dict[int, float] = {}
    output: list[str] = []
    iterations = jacobians = 0
    path = str(options.turtlefsi)
    with pinned(command, options.core, folder, subprocess.PIPE, PYTHONPATH=path) as process:
        for line in process.stdout or ():
            output.append(line)
            step = len(clocks) + 1
            iterations += line.startswith("Newton iteration")
            jacobians += line.startswith("Compute Jacobian")
            if line.startswith("Distance y:"):
                tip[step] = float(line.split()[-1])
            elif line.startswith("Solved for timestep"):
                clocks[step] = read_clocks(process)
                note = f"iterations {iterations} jacobians {jacobians} tip.y {tip[step]:.4e}"
                log_step(log, "turtleFSI", clocks, options.step, note)
                iterations = jacobians = 0
    require_finished("turtleFSI", process.returncode, len(clocks), options.last, output)
    settings = dict(re.findall(r"'(\w_deg|extrapolation)': '?(\w+)", "".join(output)))
    d, v, p = (mesh.nodes(int(settings[f"{field}_deg"])) for field in "dvp")
    displacements = 2 if settings["extrapolation"] == "biharmonic" else 1
    return Run("turtleFSI", 2 * displacements * d + 2 * v + p, clocks, tip)


def run_couplet(options: argparse.Namespace, mesh: Mesh, folder: Path, log: IO[str]) -> Run:
    # Lets the launcher build, if it must, before it is pinned.
    subprocess.run([options.couplet, "list"], stdout=subprocess.DEVNULL, check=True)
    write_gmsh(mesh, folder / "peer.msh")
    settings = [f"mesh.{key}=null" for key in ("points", "blocks", "arcs", "boundaries")]
    settings += ["mesh.file=peer.msh", "participants.water.element=taylor-hood"]
    settings += ["coupling.scheme=monolithic", "output.fields-every=0"]
    settings += [f"time.step={options.step}", f"time.end={options.stretch[1]}", *options.set]
    command = [str(options.couplet), "run", options.scenario, "--threads", "1", "--out", "couplet"]
    command += [word for setting in settings for word in ("--set", setting)]
    results, output = folder / "couplet", folder / "couplet.log"
    clocks: dict[int, Clocks] = {}
    with output.open("w") as file, pinned(command, options.core, folder, file) as process:
        ended = False
        while not ended:
            time.sleep(POLL_SECONDS)
            ended = has_ended(process)
            steps = results / "steps.csv"
            rows = steps.read_text().split("\n")[1:-1] if steps.exists() else []
            for row in rows[len(clocks) :]:
                clocks[len(clocks) + 1] = read_clocks(process)
                log_step(log, "Couplet", clocks, options.step, f"iterations {row.split(',')[3]}")
    lines = output.read_text().splitlines(keepends=True)
    require_finished("Couplet", process.returncode, len(clocks), options.last, lines)
    with (results / "probes.csv").open() as file:
        tip = {step: float(row["tip.y"]) for step, row in enumerate(csv.DictReader(file))}
    unknowns = json.loads((results / "summary.json").read_text())["unknowns"]
    return Run("Couplet", unknowns, clocks, tip)


def run_peer_until_finished(
    options: argparse.Namespace, mesh: Mesh, folder: Path, log: IO[str]
) -> Run:
    for recompute in options.recompute[:-1]:
        try:
            return run_peer(options, recompute, mesh, folder, log)
        except Unfinished as failure:
            print(f"{failure}Starting again with the next value of --recompute.", flush=True)
    return run_peer(options, options.recompute[-1], mesh, folder, log)


def report(run: Run, mesh: Mesh, options: argparse.Namespace) -> Clocks:
    first, last = options.first, options.last
    spent = run.spent(first, last)
    print(
        f"{run.name}: {len(mesh.triangles)} triangles, {run.unknowns} unknowns. "
        f"{last - first} steps from t = {options.stretch[0]:g} to {options.stretch[1]:g}: "
        f"{spent.wall:.2f} s wall, {spent.cpu:.2f} s CPU ({spent.cpu / (last - first):.4f} a step). "
        f"Half the range of tip.y: {1000 * run.amplitude(first, last):.4g} mm.",
        flush=True,
    )
    return spent


def parse_options() -> argparse.Namespace:
    def absolute(text: str) -> Path:
        return Path(text).absolute()

    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("turtlefsi", type=absolute, help="a checkout, or the folder that the package is installed in")
    add("--python", default="/usr/bin/python3", help="a Python that has turtleFSI's dependencies")
    add("--couplet", type=absolute, default=absolute(__file__).parents[1] / "couplet", help="the launcher")
    add("--scenario", default="turek-hron-fsi3", help="a built-in name or an absolute path")
    add("--stretch", type=float, nargs=2, default=[3, 5], metavar=("FROM", "TO"), help="the timed stretch")
    add("--step", type=float, default=0.01, help="the time step of both programs")
    add("--recompute", type=int, nargs="+", default=[5, 2, 1], metavar="N",
        help="turtleFSI's Newton iterations for each Jacobian; the first value that finishes counts")
    add("--peer-arguments", default="", help="more for turtleFSI, as in --peer-arguments='--rtol 1e-6'")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="more for Couplet")
    add("--core", type=int, default=max(os.sched_getaffinity(0)), help="the core to run on")
    add("--only", choices=["turtlefsi", "couplet"], help="run one program, and print no ratio")
    add("--log", type=Path, default=os.devnull, help="a file for the times of each step")
    options = parser.parse_args()
    if options.step <= 0:
        parser.error("--step must be positive.")
    counts = [end / options.step for end in options.stretch]
    options.first, options.last = map(round, counts)
    if not 1 <= options.first < options.last or any(abs(n - round(n)) > 1e-6 for n in counts):
        parser.error("--stretch needs two rising, positive multiples of the step.")
    options.mesh = options.turtlefsi / "turtleFSI" / "mesh" / "TF_fsi.xml.gz"
    if not options.mesh.is_file():
        parser.error(f"{options.mesh} is missing. Give the folder that holds the package turtleFSI.")
    return options


def main() -> None:
    options = parse_options()
    mesh = read_dolfin_mesh(options.mesh)
    with tempfile.TemporaryDirectory() as name, options.log.open("w") as log:
        folder = Path(name)
        if options.only != "couplet":
            theirs = report(run_peer_until_finished(options, mesh, folder, log), mesh, options)
        if options.only != "turtlefsi":
            ours = report(run_couplet(options, mesh, folder, log), mesh, options)
    if options.only is None:
        if ours.cpu == 0:
            sys.exit("The stretch is too short to time. Lengthen it with --stretch.")
        wall, cpu = theirs.wall / ours.wall, theirs.cpu / ours.cpu
        print(f"turtleFSI's time over Couplet's: {wall:.1f} by wall time, {cpu:.1f} by CPU time.")


if __name__ == "__main__":
    try:
        main()
    except (Unfinished, OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
