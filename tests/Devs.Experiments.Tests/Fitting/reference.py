"""Writes samples.csv, with a column drawn from each family, and scipy.csv, with scipy's fit of each column.

Run it in this folder. It needs numpy and scipy.
"""

import csv

import numpy as np
from scipy import optimize, stats

COUNT = 300
CLASSES = 14  # 1.5 * COUNT ** 0.4, as in FitTest.cs
rng = np.random.default_rng(2027)


def likeliest(make, start, values, step=0.0):
    """For the forms that scipy has no fit of. With a step, a value stands for all that round to it."""

    def loss(parameters):
        curve = make(*parameters)
        with np.errstate(all="ignore"):
            if step:
                total = np.log((curve.cdf(values + step / 2) - curve.cdf(values - step / 2)) / step).sum()
            else:
                total = curve.logpdf(values).sum()
        return -total if np.isfinite(total) else 1e12

    best = optimize.minimize(loss, start, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-9, "maxfev": 9999})
    return make(*best.x), len(start), -best.fun


def fitted(family, parameters, values, **fixed):
    curve = family(*family.fit(values, **fixed))
    return curve, parameters, curve.logpdf(values).sum()


def counted(curve, parameters, values):
    return curve, parameters, curve.logpmf(values).sum()


def normal(mean, sd):
    return stats.truncnorm(-mean / sd, np.inf, mean, sd)


def triangular(low, mode, high):
    return stats.triang((mode - low) / (high - low), low, high - low)


def pert(low, mode, high):
    place = (mode - low) / (high - low)
    return stats.beta(1 + 4 * place, 5 - 4 * place, low, high - low)


def beta(a, b, low, high):
    return stats.beta(a, b, low, high - low)


def gamma(shape, scale):
    return stats.gamma(shape, scale=scale)


def g_test(curve, parameters, values):
    ordered = np.sort(values)
    counts = [len(part) for part in np.array_split(ordered, CLASSES)][::-1]
    ends = np.cumsum(counts)[:-1]
    shares = np.diff([0, *curve.cdf((ordered[ends - 1] + ordered[ends]) / 2), 1])
    g = stats.power_divergence(counts, COUNT * shares, lambda_="log-likelihood").statistic
    return stats.chi2.sf(g / (1 + (CLASSES + 1) / (6 * COUNT)), CLASSES - 1 - parameters)


# A column's name, its family, where it comes from, what it is rounded to, and how it is fitted.
CASES = [
    ("exponential", "Exponential", stats.expon(scale=4), 0, lambda x: fitted(stats.expon, 1, x, floc=0)),
    ("gamma", "Gamma", gamma(2.5, 3), 0, lambda x: fitted(stats.gamma, 2, x, floc=0)),
    ("lognormal", "LogNormal", stats.lognorm(0.6, scale=np.exp(1.7)), 0, lambda x: fitted(stats.lognorm, 2, x, floc=0)),
    ("weibull", "Weibull", stats.weibull_min(0.7, scale=10), 0, lambda x: fitted(stats.weibull_min, 2, x, floc=0)),
    ("normal", "Normal", normal(3, 2), 0, lambda x: likeliest(normal, [3, 2], x)),
    ("shifted", "LogNormal", stats.lognorm(0.8, 20, 5), 0, lambda x: fitted(stats.lognorm, 3, x)),
    ("uniform", "Uniform", stats.uniform(2, 6), 0, lambda x: fitted(stats.uniform, 2, x)),
    ("triangular", "Triangular", triangular(2, 4, 12), 0, lambda x: likeliest(triangular, [2, 4, 12], x)),
    ("pert", "Pert", pert(2, 4, 12), 0, lambda x: likeliest(pert, [2, 4, 12], x)),
    ("beta", "Beta", beta(2, 3, 5, 15), 0, lambda x: likeliest(beta, [2, 3, 5, 15], x)),
    ("rounded", "Gamma", gamma(1.5, 2), 1, lambda x: likeliest(gamma, [1.5, 2], x, step=1)),
    ("poisson", "Poisson", stats.poisson(3.5), 1, lambda x: counted(stats.poisson(x.mean()), 1, x)),
]

columns, figures = {}, []
for column, family, source, step, fit in CASES:
    values = source.rvs(COUNT, random_state=rng)
    values = columns[column] = np.round(values) if step else np.round(values, 6)
    curve, parameters, log_likelihood = fit(values)
    bic = parameters * np.log(COUNT) - 2 * log_likelihood
    if step:
        places = np.arange(-1, values.max() + 1) + 0.5
        distance = np.abs(curve.cdf(places) - (values <= places[:, None]).mean(axis=1)).max()
    else:
        distance = stats.kstest(values, curve.cdf).statistic
    p = "" if step else f"{g_test(curve, parameters, values):.4f}"
    figures.append([column, family, f"{curve.mean():.5f}", f"{bic:.3f}", f"{distance:.4f}", p])

with open("samples.csv", "w", newline="") as file:
    rows = ([f"{value:.10g}" for value in row] for row in zip(*columns.values()))
    csv.writer(file, lineterminator="\n").writerows([list(columns), *rows])
with open("scipy.csv", "w", newline="") as file:
    csv.writer(file, lineterminator="\n").writerows([["column", "family", "mean", "bic", "distance", "p"], *figures])
