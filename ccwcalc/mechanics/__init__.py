"""Sections, interaction and frames: floats and arrays in N, m, kg and s. No text and no files."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# A float, or an array with one entry for each design.
Values: TypeAlias = float | NDArray[Any]
