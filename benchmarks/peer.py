"""The grid LP as a researcher would solve it on native HiGHS. It needs highspy, numpy and scipy.

Standard input is a JSON object: points, objective (ratio or expected-revenue), rows (lazy or all), method (simplex or
ipm), width, and cap in seconds. The output is the bracket that was reached, and the seconds that it took.
"""

import json
import sys
import time

import highspy
import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree

task = json.load(sys.stdin)
started = time.perf_counter()
unit = np.sum(task["points"]) / len(task["points"])
v = np.array(task["points"]) / unit
(N, n), total, is_ratio = v.shape, v.sum(axis=1), task["objective"] == "ratio"
q, u, gamma = np.arange(N * n).reshape(N, n), N * n + np.arange(N), N * n + N

model = highspy.Highs()
for name, value in {"output_flag": False, "solver": task["method"], "run_crossover": "off"}.items():
    model.setOptionValue(name, value)
model.addVars(gamma + 1, np.zeros(gamma + 1), np.r_[np.ones(N * n), total, 1])
cost = np.r_[np.zeros(gamma), 1] if is_ratio else np.r_[v.ravel(), -np.ones(N), 0] / N
model.changeColsCost(gamma + 1, np.arange(gamma + 1), -cost)


def require(columns, values):
    """Adds a row, at least 0, for each line of the two arrays."""
    count, length = columns.shape
    rows = csr_matrix((values.ravel(), columns.ravel(), length * np.arange(count + 1)), (count, gamma + 1))
    rows.eliminate_zeros()
    model.addRows(count, np.zeros(count), np.full(count, np.inf), rows.nnz, rows.indptr[:-1], rows.indices, rows.data)


def forbid(i, k):
    require(np.c_[u[i], u[k], q[k]], np.c_[np.ones(len(i)), -np.ones(len(i)), v[k] - v[i]])


def matters(i, k):
    """Under the ratio, a buyer who takes the option of a larger one pays enough."""
    return total[k] < total[i] if is_ratio else i != k


def chunks():
    return np.array_split(np.arange(N), 1 + N // 500)


def rate(chances, prices):
    paid = np.zeros(N)
    for some in chunks():
        utility = v[some] @ chances.T - prices
        paid[some] = np.where(utility.max(axis=1) >= 0, prices[utility.argmax(axis=1)], 0)
    return (paid / total).min() if is_ratio else paid.mean()


if is_ratio:
    require(np.c_[q, u, np.full(N, gamma)], np.c_[v, -np.ones(N), -total])
rivals = cKDTree(v).query(v, 9)[1] if task["rows"] == "lazy" else np.tile(np.arange(N), (N, 1))
i, k = np.repeat(np.arange(N), rivals.shape[1]), rivals.ravel()
kept = i != k if task["rows"] == "lazy" else matters(i, k)
forbid(i[kept], k[kept])

lower, upper = 0.0, 1.0
while upper - lower > task["width"] * (1 if is_ratio else upper):
    left = task["cap"] - (time.perf_counter() - started)
    model.setOptionValue("time_limit", model.getRunTime() + max(left, 0))
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        break
    x = np.array(model.getSolution().col_value)
    chances, prices, upper = x[q], (x[q] * v).sum(axis=1) - x[u], cost @ x
    lower = max(lower, *(rate(chances, prices * (1 - off)) for off in (1e-7, 1e-5, 1e-3)))
    rows = model.getNumRow()
    for some in chunks():
        gain = (v[some] @ chances.T - prices - x[u][some, None]) * matters(some[:, None], np.arange(N))
        worst = np.argpartition(-gain, 3, axis=1)[:, :3]
        line, place = np.nonzero(np.take_along_axis(gain, worst, axis=1) > 1e-7)
        if len(line) > 0:
            forbid(some[line], worst[line, place])
    if model.getNumRow() == rows:
        lower = upper

money = 1 if is_ratio else unit
done = upper - lower <= task["width"] * (1 if is_ratio else upper)
json.dump(
    {"lower": lower * money, "upper": upper * money, "done": bool(done), "seconds": time.perf_counter() - started},
    sys.stdout,
)
