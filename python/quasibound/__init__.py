"""Long-lived modes of black holes, stars, gravastars and wormholes.

Units are G = c = M = 1 and the time dependence is exp(-i omega t), so a decaying mode has
Im omega < 0. Overtones count from 0.
"""

from ._core import InputError
from ._find import FoundModes, RectangleRefused, find
from ._modes import Modes, ModeWarning, modes
from ._scatter import Transmissions, scatter
from ._validate import Score, Validation, validate

__all__ = ["FoundModes", "InputError", "Modes", "ModeWarning", "RectangleRefused", "Score",
           "Transmissions", "Validation", "find", "modes", "scatter", "validate"]
