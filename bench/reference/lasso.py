"""ISTA, FISTA and AMP with soft thresholding, real and complex."""
import numpy as np


def soft(r, threshold):
    """Soft thresholding, and its mean derivative. A complex entry keeps its phase."""
    size = np.maximum(np.abs(r), 1e-300)
    kept = size > threshold
    slope = kept * (1 - threshold / (2 * size)) if np.iscomplexobj(r) else kept
    return r * kept * (1 - threshold / size), float(np.mean(slope))


def ista(p, T, lam, fast=False, info=None):
    """Minimises |y - Ax|^2 / 2 + lam |x|_1 with the step 1 / lambda_max. With `fast` it is FISTA."""
    step, x, out, s = 1 / p.lam.max(), np.zeros_like(p.x), [], 1.0
    ahead = x
    for _ in range(T):
        previous, x = x, soft(ahead + step * p.AH(p.y - p.A(ahead)), step * lam)[0]
        s, last = (1 + np.sqrt(1 + 4 * s * s)) / 2, s
        ahead = x + (last - 1) / s * (x - previous) if fast else x
        out.append(p.mse(x))
    if info is not None:
        info["x"] = x
    return out


def lasso_amp(p, T, alpha, info=None):
    """AMP with the threshold alpha * tau_t. Its fixed point is the LASSO's at info["lam"], on any matrix."""
    w0, x, z, b, out = p.lam.sum() / p.n, np.zeros_like(p.x), 0, 0.0, []
    for _ in range(T):
        z = p.y - p.A(x) + b * z
        threshold = alpha * np.sqrt(np.vdot(z, z).real / p.m / w0)
        x, slope = soft(x + p.AH(z) / w0, threshold)
        b = slope * p.n / p.m
        out.append(p.mse(x))
    if info is not None:
        info.update(x=x, lam=w0 * threshold * (1 - b))
    return out
