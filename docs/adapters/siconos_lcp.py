"""One of Siconos' LCP methods, by name, with its default options: python3 siconos_lcp.py LEMKE"""
import sys

import numpy as np
import siconos.numerics as sn

from adapter import serve

METHOD = getattr(sn, "SICONOS_LCP_" + sys.argv[1])


def solve(M, q):
    z, w = np.zeros(len(q)), np.zeros(len(q))
    problem = sn.LCP(np.array(M), np.array(q))
    info = sn.linearComplementarity_driver(problem, z, w, sn.SolverOptions(METHOD))
    return {"z": z.tolist()} if info == 0 else {"status": "failed"}


serve(solve)
