"""What is compiled beside a first demo is what its fits go on to use."""

import subprocess
import sys

from tests.support import REPOSITORY

SCRIPT = """
import gc
import numpy as np
from numba.core.registry import CPUDispatcher
from epitide.demo._warm_up import _PARTS
from epitide.seasonality.loess import held_out_predictions
from epitide.transmission.fit import build_model
from epitide.transmission.preconditioning.curvature import find_mode
from tests.transmission.epidemics import specify

def signatures():
    return sum(len(each.signatures) for each in gc.get_objects() if type(each) is CPUDispatcher)

for part in _PARTS.values():
    part()
print(signatures())
x = np.random.default_rng(1).normal(size=(200, 3))
for width in (1, 2, 3):
    held_out_predictions(x[:, :width], x[:, 0], np.arange(200) % 5, [0.4, 0.7])
for name in ("brauner", "sharma"):
    find_mode(*build_model(specify(name)))
print(signatures())
"""


def test_real_fits_need_no_other_form_of_a_kernel():
    printed = subprocess.check_output([sys.executable, "-c", SCRIPT], cwd=REPOSITORY, text=True)
    before, after = map(int, printed.split())
    assert after == before > 15
