"""Writes tests/fixtures/goldens: small problems, and the MSE curves that the reference gives on them.

A curve is cut before its first damping back-off, and before a change in the last bit of y
moves it by 1e-9, so that any correct implementation matches what is left to 1e-6.
"""
import json
from dataclasses import replace
from pathlib import Path

import numpy as np

import amp
import conjugate
import lasso
import rivals

SOLVERS = {
    "oamp": lambda p, T, info: amp.oamp(p, T),
    "oa": lambda p, T, info: amp.oa_gd_mamp(p, T, info=info),
    "oa:L=2": lambda p, T, info: amp.oa_gd_mamp(p, T, L=2, info=info),
    "partial:memory=12": lambda p, T, info: amp.oa_gd_mamp(p, T, memory=12, info=info),
    "cr": lambda p, T, info: amp.cr_gd_mamp(p, T, info=info),
    "wscg-r": lambda p, T, info: amp.gradient_mamp(p, T, basis="power", info=info),
    "wscg-r:precision=mp256": lambda p, T, info: amp.gradient_mamp(p, T, basis="power", bits=256, info=info),
    "wscg-r:basis=chebyshev": lambda p, T, info: amp.gradient_mamp(p, T, info=info),
    "wscg-r:basis=chebyshev:I=2:L=1": lambda p, T, info: amp.gradient_mamp(p, T, I=2, L=1, info=info),
    "grad-gd:basis=chebyshev": lambda p, T, info: amp.gradient_mamp(p, T, method="gd", info=info),
    "grad-nag:basis=chebyshev:I=2": lambda p, T, info: amp.gradient_mamp(p, T, I=2, method="nag", info=info),
}

BEYOND = {
    "cd": lambda p, T, info: conjugate.cd_mamp(p, T, info=info),
    "cd:I=2:L=1": lambda p, T, info: conjugate.cd_mamp(p, T, I=2, L=1, info=info),
    "cd:variance=residual": lambda p, T, info: conjugate.cd_mamp(p, T, measured=True, info=info),
    "wscg-r:basis=lanczos": lambda p, T, info: amp.gradient_mamp(p, T, info=info),
    "grad-nag:basis=lanczos:I=2": lambda p, T, info: amp.gradient_mamp(p, T, I=2, method="nag", info=info),
    "ri": lambda p, T, info: rivals.ri_amp(p, T),
    "camp:zeta=0.5": lambda p, T, info: rivals.camp(p, min(T, 20), zeta=0.5, exact=True),
    "uamp": lambda p, T, info: rivals.uamp(p, T),
}

TEXTBOOK = {
    "ista:lambda=0.05": lambda p, T, info: lasso.ista(p, T, 0.05),
    "fista:lambda=0.05": lambda p, T, info: lasso.ista(p, T, 0.05, fast=True),
    "amp-lasso:alpha=1.4": lambda p, T, info: lasso.lasso_amp(p, 12, 1.4),
}


def vector(v):
    return {"re": v.real.tolist(), "im": v.imag.tolist()} if np.iscomplexobj(v) else {"re": v.tolist()}


def problem_file(p):
    return {"format": "amp-lab-problem", "version": 1, "field": "complex" if p.cplx else "real",
            "n": p.n, "m": p.m, "mu": p.mu, "noiseVariance": p.noise, "singularValues": p.s.tolist(),
            "rows": p.rows.tolist(), "signs": p.signs.astype(int).tolist(), "x": vector(p.x), "y": vector(p.y)}


def stable_curve(solve, p, T):
    info = {}
    curve = np.array(solve(p, T, info))
    nudge = 1 + 4e-16 * np.random.default_rng(0).standard_normal(p.m)
    other = np.array(solve(replace(p, y=p.y * nudge), T, {}))
    keep = min(len(curve), len(other), (info.get("first_backoff") or T + 1) - 1)
    moved = np.flatnonzero(~(np.abs(other[:keep] / curve[:keep] - 1) < 1e-9))
    return curve[: moved[0] if len(moved) else keep].tolist(), info


def write(folder, name, p, T=40):
    expected = {"mse": {}, "oampStateEvolution": amp.oamp_se(p, 20), "log10AbsW": amp.log10_w(p, 40).tolist()}
    for spec, solve in SOLVERS.items():
        expected["mse"][spec], info = stable_curve(solve, p, T)
        if spec.endswith("mp256"):
            expected["omega"] = [w.tolist() for w in info["omega"][:10]]
            expected["worstCancellationFactor"] = info["worst_cancellation"][: len(expected["mse"][spec])]
    (folder / f"{name}.problem.json").write_text(json.dumps(problem_file(p)))
    (folder / f"{name}.expected.json").write_text(json.dumps(expected))
    print(name, [len(c) for c in expected["mse"].values()])


def read_problem(path):
    f = json.loads(path.read_text())
    field = lambda v: np.array(v["re"]) + 1j * np.array(v["im"]) if "im" in v else np.array(v["re"])
    return amp.Problem(f["n"], f["m"], f["mu"], f["noiseVariance"], f["field"] == "complex", np.array(f["singularValues"]),
                       np.array(f["rows"]), np.array(f["signs"], float), field(f["x"]), field(f["y"]))


def write_curves(folder, name, kind, solvers, T=40):
    p = read_problem(folder / f"{name}.problem.json")
    curves = {spec: stable_curve(solve, p, T)[0] for spec, solve in solvers.items()}
    (folder / f"{name}.{kind}.json").write_text(json.dumps({"mse": curves}))
    print(name, [len(c) for c in curves.values()])


if __name__ == "__main__":
    here = Path(__file__).parents[2] / "tests" / "fixtures" / "goldens"
    write(here, "real", amp.problem(n=1024, kappa=30, snr=30, seed=1))
    write(here, "complex", amp.problem(n=1024, kappa=100, snr=35, cplx=True, seed=2))
    write(here, "tall", amp.problem(n=512, delta=1.5, kappa=200, snr=25, mu=0.3, seed=3))
    for name in ("real", "complex", "tall"):
        write_curves(here, name, "beyond", BEYOND)
    for name, cplx in (("mild-real", False), ("mild-complex", True)):
        (here / f"{name}.problem.json").write_text(json.dumps(problem_file(amp.problem(n=512, kappa=3, snr=30, cplx=cplx, seed=4))))
        write_curves(here, name, "textbook", TEXTBOOK)
