/* The loop of PlaneDifferences, for WaveBenchmark.
 *
 * Usage: kernel SIDE STEPS. For each line of input it takes STEPS steps on SIDE x SIDE nodes, and
 * prints their CPU seconds and the sum of the squared pressures. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Volatile, so that the compiler knows them no better than the JVM does. */
static volatile double size = 0.5, c1 = 0, along_x = 1, along_y = 1;

#define NODE(i, left, right)                                                              \
  do {                                                                                    \
    double twice = p[i] + p[i];                                                           \
    double next =                                                                         \
        z[i] + (p[left] + p[right] - twice) * x + (p[i + down] + p[i + up] - twice) * y;  \
    new_z[i] = next;                                                                      \
    new_p[i] = p[i] + (z[i] * old_weight + next * new_weight);                            \
  } while (0)

__attribute__((noinline)) static void advance(long side, const double *restrict p,
                                              const double *restrict z, double *restrict new_p,
                                              double *restrict new_z) {
  double x = size * along_x, y = size * along_y;
  double old_weight = size * c1, new_weight = size * (1 - c1);
  for (long row = 0; row < side; row++) {
    long first = row * side, last = first + side - 1;
    long down = row > 0 ? -side : side, up = row < side - 1 ? side : -side;
    NODE(first, first + 1, first + 1);
    for (long i = first + 1; i < last; i++) NODE(i, i - 1, i + 1);
    NODE(last, last - 1, last - 1);
  }
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  long side = atol(arguments[1]), steps = atol(arguments[2]), nodes = side * side;
  double *p[2], *z[2];
  for (int k = 0; k < 2; k++) {
    p[k] = calloc(nodes, sizeof(double));
    z[k] = calloc(nodes, sizeof(double));
    if (!p[k] || !z[k]) return 1;
  }
  for (long i = 0; i < nodes; i++) p[0][i] = i % 17 - 8;
  int now = 0;
  for (int c; (c = getchar()) != EOF;) {
    if (c != '\n') continue;
    double start = seconds();
    for (long step = 0; step < steps; step++, now = 1 - now)
      advance(side, p[now], z[now], p[1 - now], z[1 - now]);
    double spent = seconds() - start, sum = 0;
    for (long i = 0; i < nodes; i++) sum += p[now][i] * p[now][i];
    printf("%.17g %.17g\n", spent, sum);
    fflush(stdout);
  }
  return 0;
}
