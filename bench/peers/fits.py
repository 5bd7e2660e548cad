"""The peers' fits, on the first 400 pieces of the simulated demo file."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import openturns as ot
import surpyval
from reliability.Fitters import Fit_Weibull_2P
from scipy import optimize, special, stats
from timing import DEMO, Timing, timed

STIFFNESS, STRENGTH = np.loadtxt(DEMO, delimiter=",", skiprows=1, usecols=(1, 2), max_rows=400).T


def weibull(kept: int) -> Iterator[tuple[str, Timing]]:
    """The shape, with all but the lowest `kept` values censored."""
    ordered = np.sort(STRENGTH)
    values = np.minimum(ordered, ordered[kept - 1])
    censored = np.arange(len(values)) >= kept
    complete = not censored.any()

    data = values if complete else stats.CensoredData.right_censored(values, censored)
    yield "SciPy", timed(lambda: stats.weibull_min.fit(data, floc=0)[0])
    logs = -np.log(values)
    if complete:
        yield "SciPy, Gumbel on logarithms", timed(lambda: 1 / stats.gumbel_r.fit(logs)[1])
        factory = ot.MaximumLikelihoodFactory(ot.WeibullMin(50, 4, 0))
        factory.setKnownParameter([2], [0.0])
        sample = ot.Sample(values[:, None])
        yield "OpenTURNS", timed(lambda: factory.build(sample).getParameter()[1])

    flags = censored.astype(int)
    yield "SurPyval", timed(lambda: surpyval.Weibull.fit(values, flags).params[1])
    survivors = None if complete else values[kept:]
    quiet = {"show_probability_plot": False, "print_results": False}
    yield "reliability", timed(lambda: Fit_Weibull_2P(values[:kept], survivors, **quiet).beta)

    command = ["Rscript", str(Path(__file__).with_name("survreg.R")), str(DEMO), str(kept)]
    seconds, shape = map(float, subprocess.check_output(command).split())
    yield "R survreg", Timing(seconds, shape)


def gaussian_weibull() -> Iterator[tuple[str, Timing]]:
    """The maximum of the log-likelihood, from a start by moments."""
    logs = np.log(STRENGTH)

    def cost(point: list[float]) -> float:
        mean, log_sd, log_shape, log_scale, fisher_z = point
        rho = np.tanh(fisher_z)
        log_hazard = np.exp(log_shape) * (logs - log_scale)
        hazard = np.exp(log_hazard)
        residual = (STIFFNESS - mean) / np.exp(log_sd) + rho * special.ndtri_exp(-hazard)
        constant = log_shape - log_sd - np.log(2 * np.pi * (1 - rho**2)) / 2
        return -float(
            np.sum(constant + log_hazard - logs - hazard - residual**2 / (2 - 2 * rho**2))
        )

    def fit(method: str) -> float:
        shape = 1.28 / logs.std()
        start = [
            STIFFNESS.mean(),
            np.log(STIFFNESS.std()),
            np.log(shape),
            logs.mean() + np.euler_gamma / shape,
            np.arctanh(np.corrcoef(STIFFNESS, STRENGTH)[0, 1]),
        ]
        return -float(optimize.minimize(cost, start, method=method).fun)

    yield "SciPy BFGS", timed(lambda: fit("BFGS"))
    yield "SciPy L-BFGS-B", timed(lambda: fit("L-BFGS-B"))


def p_value() -> Iterator[tuple[str, Timing]]:
    """Anderson-Darling with 9,999 refits. No other peer simulates it."""

    def test(family: object, values: object, **known: float) -> float:
        return float(stats.goodness_of_fit(family, values, known_params=known, rng=1).pvalue)

    yield "SciPy", timed(lambda: test(stats.weibull_min, STRENGTH, loc=0))
    yield "SciPy, Gumbel on logarithms", timed(lambda: test(stats.gumbel_r, -np.log(STRENGTH)))
