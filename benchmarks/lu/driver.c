/* Times a native sparse LU for couplet.bench.LuBenchmark.
 *
 *   PROGRAM SYSTEM SOLUTION SETTING REPEATS
 *
 * SYSTEM holds, in the machine's byte order, the fields of Matrix and then the right-hand side.
 * Prints the processor seconds of the first factorisation with its analysis, of the fastest
 * refactorisation and of the fastest solve, and the entries of the factors. */
#include "driver.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SOLVES_PER_REPEAT = 5 };

void fail(const char *what, int code) {
  fprintf(stderr, "%s (%d)\n", what, code);
  exit(1);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void *read_array(FILE *file, size_t width, int count) {
  void *array = malloc(width * count);
  if (!array || fread(array, width, count, file) != (size_t)count) {
    fail("cannot read an array of the system", count);
  }
  return array;
}

int main(int argc, char **argv) {
  FILE *input = argc == 5 ? fopen(argv[1], "rb") : NULL;
  if (!input) {
    fail("usage: PROGRAM SYSTEM SOLUTION SETTING REPEATS", argc);
  }
  int *sizes = read_array(input, sizeof(int), 2);
  Matrix matrix = {.size = sizes[0], .entries = sizes[1]};
  matrix.column_start = read_array(input, sizeof(int), matrix.size + 1);
  matrix.row_index = read_array(input, sizeof(int), matrix.entries);
  matrix.values = read_array(input, sizeof(double), matrix.entries);
  double *b = read_array(input, sizeof(double), matrix.size);
  double *x = calloc(matrix.size, sizeof(double));
  int repeats = atoi(argv[4]);

  double start = now();
  analyse(&matrix, argv[3]);
  double entries = factor(&matrix);
  double first = now() - start;
  double refactoring = INFINITY;
  for (int i = 0; i < repeats; i++) {
    start = now();
    factor(&matrix);
    refactoring = fmin(refactoring, now() - start);
  }
  double solving = INFINITY;
  for (int i = 0; i < SOLVES_PER_REPEAT * repeats; i++) {
    start = now();
    solve(&matrix, b, x);
    solving = fmin(solving, now() - start);
  }

  FILE *output = fopen(argv[2], "wb");
  if (!output || fwrite(x, sizeof(double), matrix.size, output) != (size_t)matrix.size || fclose(output)) {
    fail("cannot write the solution", 0);
  }
  printf("%.9f %.9f %.9f %.0f\n", first, refactoring, solving, entries);
  return 0;
}
