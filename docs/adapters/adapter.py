"""An adapter for hidden-z fuzz. Put your own solver in place of solve, or import serve."""
import json
import os
import sys


def solve(M, q):
    """Projected Gauss-Seidel. It may also return {"status": "infeasible"} or {"status": "ray"}."""
    z = [0.0] * len(q)
    for _ in range(10000):
        before = list(z)
        for i, row in enumerate(M):
            z[i] = max(0.0, z[i] - (q[i] + sum(m * x for m, x in zip(row, z))) / row[i])
        if all(abs(x - y) <= 1e-13 * x for x, y in zip(z, before)):
            return {"z": z}
    return {"status": "failed"}


def serve(solve):
    # Replies keep the real standard output. Whatever the solver prints, from C too, goes to standard error.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        problem = json.loads(line, parse_int=float)
        print(json.dumps(solve(problem["M"], problem["q"])), file=replies, flush=True)


if __name__ == "__main__":
    serve(solve)
