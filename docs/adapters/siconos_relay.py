"""One of Siconos' methods for bounds, by name, with its default options: python3 siconos_relay.py LEMKE"""
import ctypes as c
import sys

import numpy as np
import siconos.numerics as sn

from adapter import serve

METHOD = getattr(sn, "SICONOS_RELAY_" + sys.argv[1])

# The Python module has no RelayProblem, so the library behind it is called directly.
library = c.CDLL(sn._numerics.__file__)
library.NM_create_from_data.restype = library.solver_options_create.restype = c.c_void_p


class RelayProblem(c.Structure):
    _fields_ = [("size", c.c_int)] + [(name, c.c_void_p) for name in ("M", "q", "lb", "ub")]


def solve(M, q, lower, upper):
    n = len(q)
    arrays = [np.array(part, order="F") for part in (M, q, lower, upper, np.zeros(n), np.zeros(n))]
    entries, q, lower, upper, z, w = (c.c_void_p(array.ctypes.data) for array in arrays)
    problem = RelayProblem(n, library.NM_create_from_data(0, n, n, entries), q, lower, upper)
    info = library.relay_driver(c.byref(problem), z, w, c.c_void_p(library.solver_options_create(METHOD)))
    return {"z": arrays[4]} if info == 0 else {"status": "failed"}


serve(solve)
