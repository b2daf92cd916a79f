"""The wall of an elastic tube, as rings without mass: a = a0 / (1 - p d / (2 E h))^2."""

import math
from collections.abc import Mapping

from couplet import Grid, Participant, Port, Setup, State, Step, TrialFailed, Values, Waveform, run


class Wall(Participant):
    def __init__(self, setup: Setup) -> None:
        number = setup.options.number
        cells, diameter = int(number("cells")), number("diameter")
        self.rest_area = math.pi * diameter * diameter / 4
        self.burst = 2 * number("youngs-modulus") * number("thickness") / diameter
        axis = Port(Grid.line([number("length") * i / cells for i in range(cells + 1)]))
        super().__init__({"pressure": axis}, {"area": axis}, self.under([0.0] * (cells + 1)))

    def under(self, pressure: Values) -> State:
        if max(pressure) >= self.burst:
            raise TrialFailed(f"the wall bursts at {max(pressure):.4g} Pa.")
        reserves = [1 - p / self.burst for p in pressure]
        return {"area": [self.rest_area / (r * r) for r in reserves]}

    def initialise(self, state: State, inputs: Mapping[str, Values]) -> State:
        return self.under(inputs["pressure"])

    def solve(
        self, state: State, step: Step, inputs: Mapping[str, Waveform], accuracy: float
    ) -> State:
        return self.under(inputs["pressure"].at(step.end))


run(Wall)
