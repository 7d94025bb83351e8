"""An adapter for hidden-z fuzz. Put your own solver in place of solve, or import serve."""
import json
import math
import os
import sys


def solve(M, q, lower=None, upper=None):
    """Projected Gauss-Seidel. z may be a NumPy array. It may also return {"status": "infeasible"} or {"status": "ray"}."""
    lower, upper = lower or [0.0] * len(q), upper or [math.inf] * len(q)
    z = [0.0] * len(q)
    for _ in range(10000):
        before = list(z)
        for i, row in enumerate(M):
            z[i] = min(upper[i], max(lower[i], z[i] - (q[i] + sum(m * x for m, x in zip(row, z))) / row[i]))
        if all(abs(x - y) <= 1e-13 * abs(x) for x, y in zip(z, before)):
            return {"z": z}
    return {"status": "failed"}


def serve(solve):
    # Replies keep the real standard output. Whatever the solver prints, from C too, goes to standard error.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        problem = json.loads(line, parse_int=float)
        # With --bounds, solve also gets lower and upper, with infinities where there is no bound.
        bounds = [[none if x is None else x for x in problem[side]]
                  for side, none in (("lower", -math.inf), ("upper", math.inf)) if side in problem]
        reply = solve(problem["M"], problem["q"], *bounds)
        print(json.dumps(reply, default=lambda array: array.tolist()), file=replies, flush=True)


if __name__ == "__main__":
    serve(solve)
