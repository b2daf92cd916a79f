"""Makes a Python program a participant of a Couplet run. See docs/external.md.

Derive a class from Participant, and pass it to run(). Couplet puts this module on the PYTHONPATH
of each program that it starts. It needs only the protobuf package.
"""

from __future__ import annotations

import hashlib
import os
import pickle
import socket
import struct
import sys
import traceback
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from numbers import Number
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
_FORM = "couplet-form/"

Values = Sequence[float]
"""Point by point, with the components of one point together. A program may also give one number,
or a row for each point, as nested lists or a NumPy array."""
State = dict[str, Values]
"""All that a participant remembers from one step to the next."""


class InputError(Exception):
    """A mistake in the scenario. It ends the run with this message."""


class TrialFailed(Exception):
    """There is no solution at this step size. Couplet may try a smaller step."""


class _Misuse(InputError):
    """A mistake in the program, which a new start would only repeat."""

    def __init__(self, what: str) -> None:
        super().__init__(f"its program has a mistake: {what}.")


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
        return _size(self.coordinates) // self.dimension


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
        self._paths = {
            key[:end] for key in self._values for end, mark in enumerate(key + ".") if mark in ".["
        }

    def __contains__(self, key: str) -> bool:
        return key in self._paths

    def __getitem__(self, key: str) -> Any:
        """A number, a flag, a text, or a list or dict of such."""
        if f"{key}[0]" in self:
            items: list[Any] = []
            while f"{key}[{len(items)}]" in self:
                items.append(self[f"{key}[{len(items)}]"])
            return items
        if key in self and key not in self._values:
            return {name: self[f"{key}.{name}"] for name in self._names(key + ".")}
        value = self._find(key)
        if value.HasField("number"):
            return float(value.number)
        return {"true": True, "false": False}.get(value.text, value.text)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names(""))

    def get(self, key: str, default: Any = None) -> Any:
        """As options[key], or the default if it is absent."""
        return self[key] if key in self else default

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
        """A list of numbers, flattened, or a single one. Empty if it is absent."""
        if f"{key}[0]" not in self:
            return [self.number(key)] if key in self else []
        return [n for i in range(len(self[key])) for n in self.numbers(f"{key}[{i}]")]

    def _names(self, prefix: str) -> list[str]:
        paths = (path[len(prefix) :] for path in self._values if path.startswith(prefix))
        return list(dict.fromkeys(path.split(".")[0].split("[")[0] for path in paths))

    def _find(self, key: str) -> Any:
        if key not in self._values:
            if key in self:
                raise InputError(f"{self._block}.{key} is a list or a block, not a single value.")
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

    can_save: bool = True
    """False if it keeps its state to itself. Its run is then neither resumed nor recovered."""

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
        for name in self.outputs:
            if name not in state:
                raise _Misuse(f'its state has no entry for the output "{name}": {list(state)}')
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
        values = _flat(values, f'the output "{probe.field}"', port.components)
        x, n = _flat(port.grid.coordinates, "a grid"), port.components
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


def _is_numpy(values: Any) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(values, numpy.ndarray)


def _shape(values: Any) -> tuple[int, ...]:
    """Of a number, or of sequences nested to any depth, by their first entries."""
    if hasattr(values, "shape"):
        return tuple(values.shape)
    if isinstance(values, (str, Mapping)) or not hasattr(values, "__len__"):
        return ()
    return (len(values), *(_shape(next(iter(values))) if len(values) else ()))


def _size(values: Any) -> int:
    size = 1
    for length in _shape(values):
        size *= length
    return size


def _flat(values: Any, what: str, row: int = 1) -> array[float]:
    """A copy, row by row. Where a point has several numbers, rows must be of that length."""
    values = list(values) if isinstance(values, Iterator) else values
    shape = _shape(values)
    if row > 1 and len(shape) > 1 and row % max(1, shape[-1]):
        raise _Misuse(f"{what} has the shape {shape}, but needs a row of {row} for each point")
    with suppress(TypeError, ValueError):
        if _is_numpy(values):
            if values.dtype.kind != "c":
                return array("d", values.astype("d").tobytes())
        elif len(shape) < 2:
            return array("d", values if shape else [values])
        elif all(_size(one) * shape[0] == _size(values) for one in values):
            return array("d", (number for one in values for number in _flat(one, what)))
    raise _Misuse(f"{what} must be real numbers, or rows of one length, not {values!r:.60}")


def _pack(values: Any, what: str, row: int = 1) -> bytes:
    return _little_endian(_flat(values, what, row)).tobytes()


def _unpack(data: bytes) -> array[float]:
    return _little_endian(array("d", data))


def _little_endian(numbers: array[Any]) -> array[Any]:
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _shaped(numbers: array[float], shape: Sequence[int], numpy: bool) -> Any:
    """Flat numbers as a NumPy array, or else as a number, an array("d") or nested lists of such."""
    if numpy:
        return import_module("numpy").array(numbers).reshape(shape)
    if len(shape) < 2:
        return numbers if shape else numbers[0]
    n = len(numbers) // shape[0]
    return [_shaped(numbers[i * n : (i + 1) * n], shape[1:], False) for i in range(shape[0])]


def _write_grid(grid: Grid, data: Any) -> None:
    data.dimension = int(grid.dimension)
    data.coordinates = _pack(grid.coordinates, "a grid's coordinates", data.dimension)
    data.type_names.append(grid.cell_type)
    data.types = bytes(len(grid.cells))
    try:
        points = array("i", (int(point) for cell in grid.cells for point in cell))
    except TypeError:
        raise _Misuse("a grid's cells must have a row of point numbers for each cell") from None
    data.cells = _little_endian(points).tobytes()


def _attributes(solver: Participant) -> dict[str, bytes]:
    """A digest of each public attribute that holds plain data."""
    digests = {}
    for name, value in vars(solver).items():
        plain = isinstance(value, (Number, Sequence, dict, array)) or _is_numpy(value)
        if plain and not name.startswith("_"):
            with suppress(Exception):
                digests[name] = hashlib.sha256(pickle.dumps(value)).digest()
    return digests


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
        if not hasattr(solver, "initial_state"):
            raise _Misuse("its constructor must call super().__init__(inputs, outputs, state)")
        initial = solver.initial_state
        entries = initial.items() if isinstance(initial, Mapping) else ()
        self._numpy_entries = {name for name, values in entries if _is_numpy(values)}
        self._state = self._copy(initial, "the constructor")
        self._first_attributes = _attributes(solver)
        self._trial: State | None = None
        self._step = Step(0.0, 0.0, 0.0)
        reply.description.unknowns = sum(map(_size, self._state.values()))
        reply.description.cannot_save = not solver.can_save
        for is_input, ports in (True, solver.inputs), (False, solver.outputs):
            for name, port in ports.items():
                if not isinstance(port, Port) or not isinstance(port.grid, Grid):
                    raise _Misuse(f'its port "{name}" must be a couplet.Port of a couplet.Grid')
                data = reply.description.ports.add(name=name, input=is_input)
                data.components, data.conservative = int(port.components), bool(port.conservative)
                _write_grid(port.grid, data.grid)

    def start_from(self, request: Any, reply: Any) -> None:
        self.restore(request, reply)
        self._state = self._copy(self._solver.start_from(self._state), "start_from")

    def initialise(self, request: Any, reply: Any) -> None:
        state = self._solver.initialise(self._state, self._single(request))
        self._state = self._copy(state, "initialise")

    def initialise_rates(self, request: Any, reply: Any) -> None:
        state = self._solver.initialise_rates(self._state, self._single(request))
        self._state = self._copy(state, "initialise_rates")
        self._first_attributes = _attributes(self._solver)

    def report_outputs(self, request: Any, reply: Any) -> None:
        self._write_single(self._solver.output_values(self._state), reply)
        first, now = self._first_attributes, _attributes(self._solver)
        reply.unsaved.extend(name for name in first if now.get(name) != first[name])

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
        trial = self._solver.solve(self._copy(self._state, "solve"), step, inputs, request.accuracy)
        self._trial = self._copy(trial, "solve")
        for name, samples in self._solver.samples(self._trial, step).items():
            port = reply.outputs.add(port=name)
            for time, values in samples:
                port.samples.add(time=float(time), values=self._output(name, values))

    def commit(self, request: Any, reply: Any) -> None:
        assert self._trial is not None, "there is no trial to commit"
        self._state = self._trial

    def save(self, request: Any, reply: Any) -> None:
        for name, values in self._state.items():
            reply.state.add(name=name, values=_pack(values, name))
            if len(shape := _shape(values)) != 1:
                reply.state.add(name=_FORM + name, values=_pack([_is_numpy(values), *shape], name))

    def restore(self, request: Any, reply: Any) -> None:
        saved = {one.name: _unpack(one.values) for one in request.arrays}
        self._state = {}
        for name, numbers in saved.items():
            if not name.startswith(_FORM):
                numpy, *shape = saved.get(_FORM + name, [name in self._numpy_entries, len(numbers)])
                self._state[name] = _shaped(numbers, [int(n) for n in shape], bool(numpy))
        self._trial = None

    def probe(self, request: Any, reply: Any) -> None:
        probe = ProbeRequest(request.name, request.field, [*request.at], [*request.boundaries])
        values = self._solver.probe(self._state, probe)
        reply.reading.values.extend(_flat(values, f'the probe "{probe.name}"'))

    def report_step_limit(self, request: Any, reply: Any) -> None:
        reply.step_limit = float(self._solver.step_limit(self._state))

    def estimate_error(self, request: Any, reply: Any) -> None:
        if self._trial is not None:
            for one in self._solver.estimate_error(self._state, self._trial, self._step):
                error, size = float(one.error), float(one.size)
                reply.estimates.add(part=one.part, error=error, size=size, order=int(one.order))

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
                components = max(1, _size(values) // grid.point_count)
                packed = _pack(values, f'the field "{name}"', components)
                reply.snapshot.fields.add(name=name, components=components, values=packed)

    def _copy(self, state: State, source: str) -> State:
        """Entries keep their shapes, but a column is flat. Flat ones are NumPy's if they began so."""
        if not isinstance(state, Mapping):
            raise _Misuse(f"{source} must give the state as a dict, not {state!r:.60}")
        copy = {}
        for name, given in state.items():
            values = list(given) if isinstance(given, Iterator) else given
            shape = _shape(values)
            shape = shape[:1] if shape[1:] == (1,) else shape
            numpy = name in self._numpy_entries if len(shape) == 1 else _is_numpy(values)
            copy[name] = _shaped(_flat(values, f'"{name}" in the state'), shape, numpy)
        return copy

    def _output(self, name: str, values: Values) -> bytes:
        port = self._solver.outputs.get(name)
        return _pack(values, f'the output "{name}"', port.components if port else 1)

    @staticmethod
    def _single(request: Any) -> dict[str, Values]:
        return {port.port: _unpack(port.samples[0].values) for port in request.ports}

    def _write_single(self, ports: Mapping[str, Values], reply: Any) -> None:
        for name, values in ports.items():
            reply.outputs.add(port=name).samples.add(values=self._output(name, values))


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
    if not callable(build):
        sys.exit("Pass couplet.run the participant's class, not an instance of it.")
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
