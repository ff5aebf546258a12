"""The replica-symmetric potential of the Bernoulli-Gaussian prior, and the thresholds that it gives."""
import numpy as np
from scipy.optimize import brentq

from amp import mmse


def information(v, mu, cplx=False):
    """I(x; x + noise of variance v) in nats for each real dimension, times two."""
    g, half = 1 / mu, (1 if cplx else 0.5)
    lr = np.linspace(np.log(1e-9 * np.sqrt(v)), np.log(12 * np.sqrt(g + v)), 20001)
    r = np.exp(lr)
    log_density = lambda s: -half * (r * r / s + np.log(np.pi * s / half))
    log_p = np.logaddexp(np.log(mu) + log_density(g + v), np.log(1 - mu) + log_density(v))
    entropy = -np.sum(np.exp(log_p) * log_p * (2 * np.pi * r if cplx else 2) * r) * (lr[1] - lr[0])
    return entropy / half - np.log(np.pi * np.e * v / half)


def potential(mse, delta, noise, mu, cplx=False):
    """The replica-symmetric potential on a Gaussian matrix. State evolution walks down it to the nearest minimum."""
    v = noise + mse / delta
    return information(v, mu, cplx) + delta * (np.log(v / noise) - 1 + noise / v)


def thresholds(noise, mu, cplx=False):
    """The deltas at which the low-error minimum becomes the deepest, and then the only one; None without a hard phase."""
    v = noise * np.logspace(1e-3, np.log10(1 / noise) + 2, 400)
    errors = np.array([mmse(each, mu, cplx) for each in v])
    needed = errors / (v - noise)  # the delta at which each v is a fixed point
    rising = np.flatnonzero(np.diff(needed) > 0)
    if not len(rising):
        return None
    low, high = rising[0], rising[-1] + 1

    def gap(delta):
        at = lambda part: np.exp(np.interp(-delta, -needed[part], np.log(errors[part])))
        return potential(at(slice(0, low + 1)), delta, noise, mu, cplx) - potential(at(slice(high, None)), delta, noise, mu, cplx)

    return brentq(gap, max(needed[low], needed[-1]), needed[high]), needed[high]
