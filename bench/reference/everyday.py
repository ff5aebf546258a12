"""More problems that people bring, smaller and more varied than those of practical.py."""
import numpy as np
from scipy import linalg

KINDS = ["units", "patients", "categories", "genes", "very-wide", "binary", "non-negative", "pooled-tests", "counts", "power-law",
         "heavy-tailed-noise", "near-duplicates", "repeated-rows", "steps", "smooth-blur", "square", "tiny", "qpsk", "mostly-noise"]


def problem(kind, seed):
    """A, x and y. Unless the kind says otherwise: 120 x 240, 12 non-zeros, and noise 30 dB below the variance of Ax."""
    rng = np.random.default_rng([seed, 100 + KINDS.index(kind)])
    normal = rng.standard_normal

    def sparse(n, values):
        return rng.permutation(np.append(values, np.zeros(n - len(values))))

    A, x, snr, offset = normal((120, 240)), sparse(240, normal(12)), 30, 0
    if kind == "units":  # twelve features with means, whose units span eight powers of ten
        units = 10 ** rng.uniform(-3, 5, 12)
        A, x, snr, offset = (normal((300, 12)) + rng.uniform(0, 8, 12)) * units, normal(12) / units, 20, 20
    elif kind == "patients":  # ten measurements of 442 diabetes patients, in their own units
        from sklearn.datasets import load_diabetes
        A = load_diabetes(scaled=False).data
        x, snr, offset = normal(10) / A.std(0), 10, 3
    elif kind == "categories":  # six factors of five levels, with a column for each level
        A, x, snr = np.eye(5)[rng.integers(0, 5, (300, 6))].reshape(300, 30), sparse(30, normal(6)), 20
    elif kind == "genes":  # counts of 0, 1 or 2
        A, x, snr, offset = 1.0 * rng.binomial(2, rng.uniform(0.05, 0.5, 1000), (100, 1000)), sparse(1000, normal(6)), 12, 4
    elif kind == "very-wide":
        A, x = normal((50, 2000)), sparse(2000, normal(4))
    elif kind == "binary":
        x = 1.0 * (rng.random(240) < 0.2)
    elif kind == "non-negative":
        A, x = rng.random(A.shape), sparse(240, rng.exponential(1, 25))
    elif kind == "pooled-tests":  # each sample goes into four pools, and there is no noise
        A, x, snr = np.column_stack([sparse(120, np.ones(4)) for _ in x]), sparse(240, np.ones(12)), np.inf
    elif kind == "counts":  # Poisson noise
        A, x = rng.random(A.shape) * (rng.random(A.shape) < 0.2), sparse(240, rng.uniform(200, 1000, 12))
        return A, x, 1.0 * rng.poisson(A @ x)
    elif kind == "power-law":  # no entry is zero, but few are large
        x = rng.permutation(rng.choice([-1, 1], 240) / np.arange(1, 241) ** 1.2)
    elif kind == "near-duplicates":
        A[:, 120:] = A[:, :120] + 0.05 * A[:, 120:]
    elif kind == "repeated-rows":  # 40 distinct rows, which are too few
        A, x = np.vstack([A[:40]] * 3), sparse(240, normal(25))
    elif kind == "steps":  # y is the running sum of x
        A, x, snr = np.tril(np.ones((200, 200))), sparse(200, normal(6)), 25
    elif kind == "smooth-blur":  # a blur of a wave with one step up and one down
        t = np.arange(150)
        A, x, snr = linalg.toeplitz(np.exp(-t**2 / 18)), 1 + np.sin(t / 12 + rng.uniform(0, 6)) + (abs(t - 70) < 15), 35
    elif kind == "square":
        A, x = normal((100, 100)), normal(100)
    elif kind == "tiny":  # too few rows to hold out
        A, x = normal((15, 30)), sparse(30, normal(2))
    elif kind == "qpsk":
        A, x, snr = normal((64, 48)) + 1j * normal((64, 48)), rng.choice([-1, 1], 48) + 1j * rng.choice([-1, 1], 48), 18
    elif kind == "mostly-noise":
        snr = -5
    clean = A @ x
    noise = rng.standard_t(2, len(A)) if kind == "heavy-tailed-noise" else normal(len(A))
    if kind == "qpsk":
        noise = (noise + 1j * normal(len(A))) / np.sqrt(2)
    return A, x, clean + clean.std() * (10 ** (-snr / 20) * noise + offset)
