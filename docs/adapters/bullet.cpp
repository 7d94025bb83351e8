// Bullet's solvers behind hidden-z fuzz: c++ bullet.cpp -o bullet $(pkg-config --cflags --libs bullet-float64)
// Run as `bullet dantzig` or `bullet lemke`. Both need --symmetric, and with --bounds also --around-zero.
#include <BulletDynamics/MLCPSolvers/btDantzigSolver.h>
#include <BulletDynamics/MLCPSolvers/btLemkeSolver.h>

#include <cstdio>
#include <cstring>
#include <iostream>
#include <string>
#include <vector>

// Left alone, both solvers give up on a large z, which is a setting and no fault.
struct Dantzig : btDantzigSolver {
  Dantzig() { m_acceptableUpperLimitSolution = BT_LARGE_FLOAT; }
};

// The numbers between a key and the next, with `none` for each null.
static std::vector<double> numbers(const std::string &line, const char *key, double none = 0) {
  std::vector<double> values;
  const char *at = std::strstr(line.c_str(), key);
  if (!at) return values;
  for (at += std::strlen(key); *(at += std::strspn(at, ":[], ")) != '"' && *at != '}';) {
    char *end;
    values.push_back(*at == 'n' ? none : std::strtod(at, &end));
    at = *at == 'n' ? at + 4 : end;
  }
  return values;
}

int main(int count, char **words) {
  const std::string method = count == 2 ? words[1] : "";
  if (method != "dantzig" && method != "lemke") {
    std::fputs("error: name dantzig or lemke\n", stderr);
    return 2;
  }
  for (std::string line; std::getline(std::cin, line);) {
    const auto M = numbers(line, "\"M\""), q = numbers(line, "\"q\"");
    const auto lower = numbers(line, "\"lower\"", -BT_INFINITY), upper = numbers(line, "\"upper\"", BT_INFINITY);
    const int n = q.size();
    btMatrixXu A(n, n);
    btVectorXu b(n), x(n), lo(n), hi(n);
    btAlignedObjectArray<int> dependency;
    dependency.resize(n, -1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) A.setElem(i, j, M[i * n + j]);
      b[i] = -q[i];  // Bullet has w = Ax − b.
      x[i] = 0;
      lo[i] = lower.empty() ? 0 : lower[i];
      hi[i] = upper.empty() ? BT_INFINITY : upper[i];
    }
    Dantzig dantzig;
    btLemkeSolver lemke;
    lemke.m_maxValue = BT_LARGE_FLOAT;
    lemke.m_useLoHighBounds = !lower.empty();
    btMLCPSolverInterface *solver = method == "lemke" ? static_cast<btMLCPSolverInterface *>(&lemke) : &dantzig;
    if (solver->solveMLCP(A, b, x, lo, hi, dependency, 1000)) {
      for (int i = 0; i < n; i++) std::printf("%s%.17g", i ? ", " : "{\"z\": [", x[i]);
      std::puts("]}");
    } else {
      std::puts("{\"status\": \"failed\"}");
    }
    std::fflush(stdout);
  }
}
