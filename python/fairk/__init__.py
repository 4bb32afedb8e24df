"""Individually fair k-clustering: every point gets a centre within its own radius.

`FairKMedoids` is the scikit-learn estimator. `solve`, `audit`, `verify` and `stress` do what the
commands of those names do, and take their flags as keywords. `sweep` helps to choose k.
"""

from typing import TYPE_CHECKING

from . import _native
from ._audit import Audit, Check, audit
from ._messages import FairkWarning
from ._solution import Alternative, Cluster, InfeasibleRadii, Solution
from ._solve import solve
from ._stress import Breach, Case, Campaign, stress
from ._sweep import Sweep, sweep
from ._verify import Verification, verify

if TYPE_CHECKING:
    from ._estimator import FairKMedoids
else:
    def __getattr__(name: str) -> type:
        # Importing scikit-learn takes longer than most calls that do not need it.
        if name != "FairKMedoids":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ._estimator import FairKMedoids
        return FairKMedoids

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})

__version__: str = _native.core.version
#: The vector instructions in use: "avx512", "avx2" or "baseline".
vector_level: str = _native.level

__all__ = [
    "Alternative", "Audit", "Breach", "Campaign", "Case", "Check", "Cluster", "FairKMedoids",
    "FairkWarning", "InfeasibleRadii", "Solution", "Sweep", "Verification",
    "audit", "solve", "stress", "sweep", "vector_level", "verify",
]
