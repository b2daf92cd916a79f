"""u' = -rate u + load by backward Euler, with a fault that the options choose."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

import couplet
from couplet import ErrorEstimate, Grid, Port, Setup, State, Step, Values, Waveform


class Decay(couplet.Participant):
    def __init__(self, setup: Setup) -> None:
        self.options = options = setup.options
        self.rate = options.number("rate")
        self.fault = options.text("fault", "")
        point = Port(Grid(1, [0.0], cells=[(0, 5)] if self.fault == "cells" else []))
        super().__init__({"load": point}, {"u": point}, {"u": [1.0]})
        if self.fault == "tell":
            found = sorted(str(path) for path in Path().rglob("*") if path.is_file())
            told = options.numbers("deep.list"), options.text("word"), setup.parameters.number("k")
            raise couplet.InputError(f"{told} {found}")

    def start_from(self, earlier: State) -> State:
        return earlier

    def solve(
        self, state: State, step: Step, inputs: Mapping[str, Waveform], accuracy: float
    ) -> State:
        if self.fault == "chatter":
            print("a line of chatter\n" * 100_000)
            print("last words", file=sys.stderr)
            os._exit(7)
        if self.fault == "crash":
            raise KeyError("oops")
        if self.fault == "size":
            return {"u": [1.0, 2.0]}
        if self.fault == "large-steps" and step.size > 0.3:
            state["u"][0] = 99.0
            raise couplet.TrialFailed("the step is too large.")
        if self.fault == "hang":
            child = subprocess.Popen(["sleep", "100"])
            report = Path(self.options.text("report"))
            report.with_suffix(".new").write_text(f"{os.getpid()}\n{child.pid}\n{os.getcwd()}")
            report.with_suffix(".new").rename(report)
            time.sleep(100)
        load = inputs["load"].at((step.start + step.end) / 2)[0] if inputs else 0.0
        return {"u": [(state["u"][0] + step.size * load) / (1 + step.size * self.rate)]}

    def probe(self, state: State, probe: couplet.ProbeRequest) -> Values:
        return list(super().probe(state, probe)) * (2 if self.fault == "wide" else 1)

    def rates(self, state: State) -> Mapping[str, Values]:
        return {"u": [-self.rate * state["u"][0]]}

    def step_limit(self, state: State) -> float:
        return self.options.number("limit", float("inf"))

    def estimate_error(self, state: State, trial: State, step: Step) -> Sequence[ErrorEstimate]:
        explicit = state["u"][0] * (1 - step.size * self.rate)
        return [ErrorEstimate("u", abs(trial["u"][0] - explicit) / 2, abs(trial["u"][0]), 1)]


couplet.run(Decay)
