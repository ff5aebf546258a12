"""Times the NumPy solvers for bench/solvers.ts: one JSON request a line in, one JSON reply a line out."""
import json
import sys
import time

import numpy as np
import scipy

import amp
import conjugate
import lasso

SOLVERS = {
    "oa": lambda p, T: amp.oa_gd_mamp(p, T),
    "cr": lambda p, T: amp.cr_gd_mamp(p, T),
    "cd": lambda p, T: conjugate.cd_mamp(p, T),
    "oamp": lambda p, T: amp.oamp(p, T),
    "wscg-r:basis=chebyshev": lambda p, T: amp.gradient_mamp(p, T),
    "wscg-r:precision=mp256": lambda p, T: amp.gradient_mamp(p, T, basis="power", bits=256),
    "ista:lambda=0.012": lambda p, T: lasso.ista(p, T, 0.012),
    "fista:lambda=0.012": lambda p, T: lasso.ista(p, T, 0.012, fast=True),
    "amp-lasso:alpha=1.4": lambda p, T: lasso.lasso_amp(p, T, 1.4),
}


def load(path):
    with open(path) as file:
        data = json.load(file)
    vector = lambda v: np.array(v["re"]) + 1j * np.array(v["im"]) if "im" in v else np.array(v["re"], float)
    return amp.Problem(data["n"], data["m"], data["mu"], data["noiseVariance"], data["field"] == "complex",
                       np.array(data["singularValues"]), np.array(data["rows"]), np.array(data["signs"], float),
                       vector(data["x"]), vector(data["y"]))


def versions():
    import gmpy2
    blas = getattr(np.__config__, "CONFIG", {}).get("Build Dependencies", {}).get("blas", {}).get("name", "system BLAS")
    return f"NumPy {np.__version__} ({blas}), SciPy {scipy.__version__}, gmpy2 {gmpy2.version()}"


print(json.dumps(versions()), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    problem = load(request["path"])
    start = time.perf_counter()
    mse = SOLVERS[request["solver"]](problem, request["T"])
    print(json.dumps({"seconds": time.perf_counter() - start, "mse": mse}), flush=True)
