"""OpenTURNS on the assembly of `rare_event` in assemblies.cpp, whose probability is near 1e-6."""

from collections.abc import Callable, Iterator
from typing import Any

import openturns as ot
from timing import Timing, timed

MEMBERS = 7
LOAD = 0.275
TARGET = 0.01


def failure(members: range) -> ot.ThresholdEvent:
    """The event that one of these members breaks, as a function of independent normals."""
    scale, shape, _ = ot.WeibullMinMuSigma(1, 0.3, 0).evaluate()
    total = " + ".join(f"(1 + 0.2 * x{i})" for i in range(MEMBERS))
    margins = ", ".join(
        f"{scale} * (-log1p(-erfc(-(0.7 * x{i} + sqrt(0.51) * y{i}) / sqrt(2)) / 2))^{1 / shape}"
        f" - share * (1 + 0.2 * x{i})"
        for i in members
    )
    names = [f"{letter}{i}" for i in range(MEMBERS) for letter in "xy"]
    formula = f"var share := {LOAD} / ({total}); margin := min({margins});"
    function = ot.SymbolicFunction(names, ["margin"], formula)
    margin = ot.CompositeRandomVector(function, ot.RandomVector(ot.Normal(2 * MEMBERS)))
    return ot.ThresholdEvent(margin, ot.Less(), 0)


def run(algorithm: ot.EventSimulation, blocks: int) -> ot.ProbabilitySimulationResult:
    algorithm.setBlockSize(1000)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.run()
    return algorithm.getResult()


def design_points() -> ot.ProbabilitySimulationResult:
    """FORM for one member, then sampling around that point's image for every member."""
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint([0] * 2 * MEMBERS)
    form = ot.FORM(solver, failure(range(1)))
    form.run()
    point = list(form.getResult().getStandardSpaceDesignPoint())
    images = [point[2 * i :] + point[: 2 * i] for i in range(MEMBERS)]
    mixture = ot.Mixture([ot.Normal(image, [1] * len(image)) for image in images])
    experiment = ot.ImportanceSamplingExperiment(mixture)
    algorithm = ot.ProbabilitySimulationAlgorithm(failure(range(MEMBERS)), experiment)
    algorithm.setMaximumCoefficientOfVariation(TARGET)
    return run(algorithm, 10_000)


def to_target(method: Callable[[], Any]) -> Timing:
    """The time of a method, scaled up if its own error estimate is above the target."""
    errors = []

    def work() -> float:
        ot.RandomGenerator.SetSeed(1)
        result = method()
        errors.append(result.getCoefficientOfVariation())
        return float(result.getProbabilityEstimate())

    found = timed(work)
    return Timing(found.seconds * max(1, (errors[-1] / TARGET) ** 2), found.answer)


def methods() -> Iterator[tuple[str, Timing]]:
    """NAIS and cross-entropy sampling are left out: neither came near 1% on this problem."""
    ot.Log.Show(ot.Log.ERROR)
    ot.TBB.SetThreadsNumber(1)
    event = failure(range(MEMBERS))
    yield "OpenTURNS subset sampling", to_target(lambda: run(ot.SubsetSampling(event), 100))
    yield "OpenTURNS FORM and a mixture of design points", to_target(design_points)
