"""Solves problems of practical.py and everyday.py with ep.py and with scikit-learn's LassoCV, for bench/own-data.ts.

Usage: peers.py FOLDER KIND SEED... It writes each problem's arrays there, and prints the errors and times as JSON.
"""
import json
import sys
import time
import warnings

import numpy as np
from sklearn.linear_model import LassoCV
from sklearn.model_selection import KFold

import everyday
import practical
from ep import ep


def lasso(A, y):
    return LassoCV(cv=KFold(5, shuffle=True, random_state=0)).fit(A, y).coef_


def score(solve, A, x, y):
    """The error in decibels and the processor's time, or None if the method fails."""
    start = time.process_time()
    try:
        error = 20 * np.log10(np.linalg.norm(solve(A, y) - x) / np.linalg.norm(x))
    except (ValueError, KeyError):  # LassoCV refuses complex numbers, and ep.py can break down.
        return None
    return {"error": error, "seconds": time.process_time() - start}


def compare(folder, kind, seed):
    A, x, y = (practical if kind in practical.KINDS else everyday).problem(kind, int(seed))
    for name, array in {"entries": A, "x": x, "y": y}.items():
        np.ascontiguousarray(array, y.dtype).tofile(f"{folder}/{name}{seed}")
    shape = {"field": "complex" if np.iscomplexobj(y) else "real", "m": len(y), "n": len(x)}
    return {"shape": shape, "ep": score(ep, A, x, y), "lasso": score(lasso, A, x, y)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    folder, kind, *seeds = sys.argv[1:]
    print(json.dumps([compare(folder, kind, seed) for seed in seeds]))
