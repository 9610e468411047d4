"""Tells the caller what could not be honoured."""

import inspect
import sys
import warnings

# The frames between the caller's line and a warning.
INNER_MODULES = (f"{__package__}.", "scipy.optimize._", "contextlib")


def warn(message: str) -> None:
    """At the caller's own line, and as an OptimizeWarning if SciPy is in use."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith(INNER_MODULES):
        level, frame = level + 1, frame.f_back
    category = getattr(sys.modules.get("scipy.optimize"), "OptimizeWarning", UserWarning)
    warnings.warn(message, category, stacklevel=level)
