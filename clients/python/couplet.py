"""Makes a Python program a participant of a Couplet run. See docs/external.md.

Derive a class from Participant, and pass it to run(). Couplet puts this module on the PYTHONPATH
of each program that it starts. It needs only the protobuf package.
"""

from __future__ import annotations

import os
import socket
import struct
import sys
import traceback
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

__all__ = [
    "ErrorEstimate",
    "Grid",
    "InputError",
    "Options",
    "Participant",
    "Port",
    "ProbeRequest",
    "Sample",
    "Setup",
    "State",
    "Step",
    "TrialFailed",
    "Values",
    "Waveform",
    "run",
]

_VERSION = 1
_LARGEST_FRAME = 1 << 30

Values = Sequence[float]
"""Point by point, with the components of one point together."""
State = dict[str, Values]
"""All that a participant remembers from one step to the next."""


class InputError(Exception):
    """A mistake in the scenario. It ends the run with this message."""


class TrialFailed(Exception):
    """There is no solution at this step size. Couplet may try a smaller step."""


@dataclass(frozen=True)
class Step:
    """The stretch of time that a trial covers. All zero in a steady run."""

    start: float
    end: float
    size: float


class Sample(NamedTuple):
    """The values of a port at one time."""

    time: float
    values: Values


@dataclass(frozen=True)
class ErrorEstimate:
    """The local time error of a trial, which goes with the step size to the power order + 1."""

    part: str
    error: float
    size: float
    order: int


@dataclass(frozen=True)
class ProbeRequest:
    """A probe of the scenario. Its position and its boundaries are empty unless given."""

    name: str
    field: str
    at: Values
    boundaries: Sequence[str]


@dataclass(frozen=True)
class Grid:
    """Points, and cells of one type, such as LINE2, TRI3 or QUAD4, in VTK's order."""

    dimension: int
    coordinates: Values
    cell_type: str = "LINE2"
    cells: Sequence[Sequence[int]] = ()

    @staticmethod
    def line(positions: Values) -> Grid:
        """Rising positions along x, joined in turn."""
        return Grid(1, positions, "LINE2", [(i, i + 1) for i in range(len(positions) - 1)])

    @property
    def point_count(self) -> int:
        return len(self.coordinates) // self.dimension


@dataclass(frozen=True)
class Port:
    """A field on a grid. It is conservative if it holds shares of a total, such as forces."""

    grid: Grid
    components: int = 1
    conservative: bool = False


@dataclass(frozen=True)
class Waveform:
    """An input over a step: the piecewise polynomial through its samples."""

    samples: Sequence[Sample]
    degree: int

    def at(self, time: float) -> Values:
        """The values at a time. Beyond the samples they are extrapolated."""
        times = [sample.time for sample in self.samples]
        if time in times:
            return self.samples[times.index(time)].values
        count = min(self.degree + 1, len(times))
        first = max(0, min(bisect_left(times, time) - count // 2, len(times) - count))
        stencil = self.samples[first : first + count]
        result = [0.0] * len(stencil[0].values)
        for own, values in stencil:
            weight = 1.0
            for other, _ in stencil:
                if other != own:
                    weight *= (time - other) / (own - other)
            result = [total + weight * value for total, value in zip(result, values)]
        return result


class Options:
    """A block of the scenario, by paths such as "material.density"."""

    def __init__(self, block: str, values: Iterable[Any]) -> None:
        self._block = block
        self._values = {value.key: value for value in values}

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def text(self, key: str, default: str | None = None) -> str:
        """A value as it was written. Without a default, the key is required."""
        return default if key not in self and default is not None else str(self._find(key).text)

    def number(self, key: str, default: float | None = None) -> float:
        """A number, or what a constant expression in the parameters comes to."""
        if key not in self and default is not None:
            return default
        value = self._find(key)
        if not value.HasField("number"):
            raise InputError(
                f'{self._block}.{key} ({value.origin}) is "{value.text}", but it must be a number,'
                " or an expression in the parameters without x, y, z or t."
            )
        return float(value.number)

    def numbers(self, key: str) -> list[float]:
        """A list of numbers, or a single one. Empty if it is absent."""
        numbers = [self.number(key)] if key in self else []
        while f"{key}[{len(numbers)}]" in self:
            numbers.append(self.number(f"{key}[{len(numbers)}]"))
        return numbers

    def _find(self, key: str) -> Any:
        if key not in self:
            known = ", ".join(self._values) or "none"
            raise InputError(f'{self._block} is missing the key "{key}". It has: {known}.')
        return self._values[key]


@dataclass(frozen=True)
class Setup:
    """What a participant is built from. It must offer at least the inputs and outputs named."""

    name: str
    steady: bool
    options: Options
    parameters: Options
    inputs: Sequence[str]
    outputs: Sequence[str]


class Participant:
    """A solver as functions of its state. Only solve must be written.

    The client keeps the state, and commits, saves and restores it. So whatever changes from step
    to step belongs in the state, and not in an attribute.
    """

    def __init__(
        self, inputs: Mapping[str, Port], outputs: Mapping[str, Port], state: State
    ) -> None:
        self.inputs = inputs
        self.outputs = outputs
        self.initial_state = state

    def start_from(self, earlier: State) -> State:
        """The initial state, given the last of an earlier run. Time starts at zero again."""
        raise InputError("it cannot start from an earlier result: its program has no start_from.")

    def initialise(self, state: State, inputs: Mapping[str, Values]) -> State:
        """The initial state, completed from the inputs at time zero."""
        return state

    def initialise_rates(self, state: State, rates: Mapping[str, Values]) -> State:
        """The same, from those time derivatives of the inputs that are known."""
        return state

    def solve(
        self, state: State, step: Step, inputs: Mapping[str, Waveform], accuracy: float
    ) -> State:
        """The state at the step's end. The state that is given is a copy, and may be changed."""
        raise NotImplementedError("a participant must have a method solve")

    def output_values(self, state: State) -> Mapping[str, Values]:
        """The outputs in a state: by default its entries of the same names."""
        return {name: state[name] for name in self.outputs}

    def samples(self, trial: State, step: Step) -> Mapping[str, Sequence[Sample]]:
        """The outputs over a step. Override it to give those of your own substeps too."""
        return {name: [Sample(step.end, v)] for name, v in self.output_values(trial).items()}

    def rates(self, state: State) -> Mapping[str, Values]:
        """The time derivatives of those outputs for which they are known."""
        return {}

    def step_limit(self, state: State) -> float:
        """The largest step that can be taken from a state."""
        return float("inf")

    def estimate_error(self, state: State, trial: State, step: Step) -> Sequence[ErrorEstimate]:
        """The local time errors of a trial, for runs that choose their steps."""
        return []

    def probe(self, state: State, probe: ProbeRequest) -> Values:
        """One to three numbers. By default an output, on a single point or along a line."""
        if probe.field not in self.outputs:
            known = ", ".join(self.outputs) or "none"
            raise InputError(f'there is no field "{probe.field}". The fields are: {known}.')
        port, values = self.outputs[probe.field], self.output_values(state)[probe.field]
        x, n = port.grid.coordinates, port.components
        if port.grid.point_count == 1:
            return values
        if port.grid.dimension != 1 or any(a >= b for a, b in zip(x, x[1:])):
            raise InputError("the program needs a method probe, since its grid is not a line.")
        if probe.boundaries or len(probe.at) != 1 or not x[0] <= probe.at[0] <= x[-1]:
            raise InputError(f'it takes only "at", with one number from {x[0]} to {x[-1]}.')
        i = max(1, bisect_left(x, probe.at[0])) - 1
        share = (probe.at[0] - x[i]) / (x[i + 1] - x[i])
        return [(1 - share) * values[i * n + c] + share * values[(i + 1) * n + c] for c in range(n)]

    def snapshot(self, state: State) -> tuple[Grid, Mapping[str, Values]] | None:
        """A grid and fields to view. By default the outputs on the grid of the first."""
        if not self.outputs:
            return None
        grid, values = next(iter(self.outputs.values())).grid, self.output_values(state)
        return grid, {name: values[name] for name, p in self.outputs.items() if p.grid is grid}


def _pack(values: Iterable[Any], code: str = "d") -> bytes:
    numbers = array(code, values)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers.tobytes()


def _unpack(data: bytes) -> Values:
    numbers = array("d", data)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _copy(state: State) -> State:
    if not isinstance(state, Mapping):
        raise TypeError(f"a state must be a dict of sequences of numbers, not {type(state)}")
    return {name: array("d", values) for name, values in state.items()}


def _write_grid(grid: Grid, data: Any) -> None:
    data.dimension = grid.dimension
    data.coordinates = _pack(grid.coordinates)
    data.type_names.append(grid.cell_type)
    data.types = bytes(len(grid.cells))
    data.cells = _pack((point for cell in grid.cells for point in cell), "i")


class _Session:
    """Holds the states. Each public method serves the request of its name."""

    def __init__(self, build: Callable[[Setup], Participant], setup: Any, reply: Any) -> None:
        self._solver = solver = build(
            Setup(
                setup.participant,
                setup.steady,
                Options("options", setup.options),
                Options("parameters", setup.parameters),
                [port.name for port in setup.ports if port.input],
                [port.name for port in setup.ports if not port.input],
            )
        )
        self._state = _copy(solver.initial_state)
        self._trial: State | None = None
        self._step = Step(0.0, 0.0, 0.0)
        reply.description.unknowns = sum(map(len, self._state.values()))
        for is_input, ports in (True, solver.inputs), (False, solver.outputs):
            for name, port in ports.items():
                data = reply.description.ports.add(name=name, input=is_input)
                data.components, data.conservative = port.components, port.conservative
                _write_grid(port.grid, data.grid)

    def start_from(self, request: Any, reply: Any) -> None:
        self.restore(request, reply)
        self._state = _copy(self._solver.start_from(self._state))

    def initialise(self, request: Any, reply: Any) -> None:
        self._state = _copy(self._solver.initialise(self._state, self._single(request)))

    def initialise_rates(self, request: Any, reply: Any) -> None:
        self._state = _copy(self._solver.initialise_rates(self._state, self._single(request)))

    def report_outputs(self, request: Any, reply: Any) -> None:
        self._write_single(self._solver.output_values(self._state), reply)

    def report_rates(self, request: Any, reply: Any) -> None:
        self._write_single(self._solver.rates(self._state), reply)

    def solve(self, request: Any, reply: Any) -> None:
        self._trial = None
        self._step = step = Step(request.step.start, request.step.end, request.step.size)
        inputs = {
            one.samples.port: Waveform(
                [Sample(data.time, _unpack(data.values)) for data in one.samples.samples],
                one.degree,
            )
            for one in request.inputs
        }
        self._trial = _copy(self._solver.solve(_copy(self._state), step, inputs, request.accuracy))
        for name, samples in self._solver.samples(self._trial, step).items():
            port = reply.outputs.add(port=name)
            for time, values in samples:
                port.samples.add(time=time, values=_pack(values))

    def commit(self, request: Any, reply: Any) -> None:
        assert self._trial is not None, "there is no trial to commit"
        self._state = self._trial

    def save(self, request: Any, reply: Any) -> None:
        for name, values in self._state.items():
            reply.state.add(name=name, values=_pack(values))

    def restore(self, request: Any, reply: Any) -> None:
        self._state = {saved.name: _unpack(saved.values) for saved in request.arrays}
        self._trial = None

    def probe(self, request: Any, reply: Any) -> None:
        probe = ProbeRequest(request.name, request.field, [*request.at], [*request.boundaries])
        reply.reading.values.extend(self._solver.probe(self._state, probe))

    def report_step_limit(self, request: Any, reply: Any) -> None:
        reply.step_limit = self._solver.step_limit(self._state)

    def estimate_error(self, request: Any, reply: Any) -> None:
        if self._trial is not None:
            for estimate in self._solver.estimate_error(self._state, self._trial, self._step):
                reply.estimates.add(**asdict(estimate))

    def snapshot(self, request: Any, reply: Any) -> None:
        self._write_snapshot(self._state, reply)

    def trial_snapshot(self, request: Any, reply: Any) -> None:
        if self._trial is not None:
            self._write_snapshot(self._trial, reply)

    def _write_snapshot(self, state: State, reply: Any) -> None:
        view = self._solver.snapshot(state)
        if view is not None:
            grid, fields = view
            _write_grid(grid, reply.snapshot.grid)
            for name, values in fields.items():
                components = max(1, len(values) // grid.point_count)
                reply.snapshot.fields.add(name=name, components=components, values=_pack(values))

    @staticmethod
    def _single(request: Any) -> dict[str, Values]:
        return {port.port: _unpack(port.samples[0].values) for port in request.ports}

    @staticmethod
    def _write_single(ports: Mapping[str, Values], reply: Any) -> None:
        for name, values in ports.items():
            reply.outputs.add(port=name).samples.add(values=_pack(values))


def _message_classes(schema: str) -> list[Any]:
    """ToProgram and FromProgram, as the Couplet that started us defines them."""
    try:
        from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
    except ImportError:
        sys.exit(
            f"{sys.executable} has no protobuf package. Install it, or name another interpreter in"
            ' "command". On Debian, python3-protobuf serves /usr/bin/python3.'
        )
    pool = descriptor_pool.DescriptorPool()
    with open(schema, "rb") as file:
        for proto in descriptor_pb2.FileDescriptorSet.FromString(file.read()).file:
            pool.AddSerializedFile(proto.SerializeToString())
    # GetMessageClass came with protobuf 4.22, and GetPrototype went with 6.
    build = getattr(message_factory, "GetMessageClass", None)
    build = build or message_factory.MessageFactory(pool).GetPrototype
    return [build(pool.FindMessageTypeByName(f"couplet.v1.{n}Program")) for n in ("To", "From")]


def run(build: Callable[[Setup], Participant]) -> None:
    """Builds the participant, and serves Couplet until it closes the socket."""
    if "COUPLET_SOCKET" not in os.environ:
        sys.exit('Couplet starts this program: name it in a participant of "type = external".')
    request_class, reply_class = _message_classes(os.environ["COUPLET_SCHEMA"])
    with socket.socket(socket.AF_UNIX) as link, link.makefile("rb") as incoming:
        link.connect(os.environ["COUPLET_SOCKET"])
        greeting = b"CPLT" + struct.pack("<I", _VERSION)
        link.sendall(greeting)
        if incoming.read(len(greeting)) != greeting:
            sys.exit(f"Couplet does not speak version {_VERSION} of the protocol.")
        session: _Session | None = None
        while len(header := incoming.read(4)) == 4:
            (size,) = struct.unpack("<I", header)
            if size > _LARGEST_FRAME or len(frame := incoming.read(size)) < size:
                sys.exit("Couplet's request is too long, or was cut short.")
            request, reply = request_class.FromString(frame), reply_class()
            try:
                # A request that only a later release knows gets an empty answer.
                if session is None:
                    session = _Session(build, request.describe, reply)
                elif hasattr(session, kind := request.WhichOneof("body") or ""):
                    getattr(session, kind)(getattr(request, kind), reply)
            except InputError as mistake:
                reply = reply_class(failure={"kind": "KIND_INPUT", "message": str(mistake)})
            except TrialFailed as failure:
                reply = reply_class(failure={"kind": "KIND_NUMERICAL", "message": str(failure)})
            except Exception as crash:
                traceback.print_exc()
                reply = reply_class(failure={"kind": "KIND_LOST", "message": repr(crash)})
            answer = reply.SerializeToString()
            link.sendall(struct.pack("<I", len(answer)) + answer)
