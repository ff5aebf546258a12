"""Times cd on a stored matrix for bench/matrices.ts. Arguments: a folder of raw arrays, M, N, σ² and T."""
import json
import os
import sys
import time

import numpy as np
import scipy
from scipy import sparse

import amp
import conjugate


class Stored(amp.Problem):
    def A(self, v):
        return self.matrix @ v

    def AH(self, u):
        return self.adjoint @ u


folder, (m, n, noise, T) = sys.argv[1], map(json.loads, sys.argv[2:])
load = lambda name, kind=float: np.fromfile(os.path.join(folder, name), kind)
p = Stored(n, m, 0.1, noise, False, None, None, None, load("x"), load("y"))
if os.path.exists(os.path.join(folder, "columns")):
    p.matrix = sparse.csr_matrix((load("entries"), load("columns", np.int32), load("rowStarts", np.int32)), (m, n))
    p.adjoint = p.matrix.T.tocsr()
else:
    p.matrix = load("entries").reshape(m, n)
    p.adjoint = p.matrix.T
probe = np.random.default_rng(0).standard_normal(n)
start = time.perf_counter()
mse = conjugate.cd_mamp(p, T, probe=probe / np.linalg.norm(probe))
seconds = time.perf_counter() - start

maps = open("/proc/self/maps").read() if os.path.exists("/proc/self/maps") else ""
blas = "OpenBLAS" if "openblas" in maps else "its BLAS"
print(json.dumps({"seconds": seconds, "mse": mse, "versions": f"NumPy {np.__version__} with {blas}, SciPy {scipy.__version__}"}))
