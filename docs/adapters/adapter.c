/* An adapter for hidden-z fuzz: cc adapter.c -o adapter -lm. Put your own solver in place of solve. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Projected Gauss-Seidel, with M by rows and z = 0 on entry. Returns 0 when it gives up. */
static int solve(size_t n, const double *M, const double *q, double *z) {
  for (int sweep = 0; sweep < 10000; sweep++) {
    int settled = 1;
    for (size_t i = 0; i < n; i++) {
      double w = q[i], before = z[i];
      for (size_t j = 0; j < n; j++) w += M[i * n + j] * z[j];
      z[i] = fmax(0, z[i] - w / M[i * n + i]);
      settled &= fabs(z[i] - before) <= 1e-13 * z[i];
    }
    if (settled) return 1;
  }
  return 0;
}

/* Reads the numbers between a key and the next, and returns their count. */
static size_t numbers(char *line, const char *key, double *into) {
  size_t count = 0;
  for (char *at = strstr(line, key) + strlen(key); *(at += strspn(at, ":[], ")) != '"' && *at != '}';)
    into[count++] = strtod(at, &at);
  return count;
}

int main(void) {
  char *line = NULL;
  size_t room = 0;
  while (getline(&line, &room, stdin) > 0) {
    double *M = calloc(room, sizeof *M), *q = calloc(room, sizeof *q), *z = calloc(room, sizeof *z);
    numbers(line, "\"M\"", M);
    size_t n = numbers(line, "\"q\"", q);
    if (solve(n, M, q, z)) {
      for (size_t i = 0; i < n; i++) printf("%s%.17g", i ? ", " : "{\"z\": [", z[i]);
      puts("]}");
    } else {
      puts("{\"status\": \"failed\"}");
    }
    fflush(stdout);
    free(M), free(q), free(z);
  }
  free(line);
  return 0;
}
