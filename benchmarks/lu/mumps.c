/* Sequential MUMPS. The setting is an ordering: amd, amf, pord, scotch or metis. */
#include <cholmod.h>
#include <dmumps_c.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"

#define ICNTL(i) icntl[(i)-1]
#define INFOG(i) infog[(i)-1]

enum { INITIALISE = -1, ANALYSE = 1, FACTOR = 2, SOLVE = 3, WHOLE_WORLD = -987654 };

static DMUMPS_STRUC_C mumps;

static void run(int job) {
  mumps.job = job;
  dmumps_c(&mumps);
  if (mumps.INFOG(1) < 0) {
    fail("MUMPS failed", mumps.INFOG(1));
  }
}

/* Debian builds MUMPS without METIS, so its ordering of A + A' comes by way of CHOLMOD. */
static int *metis_positions(const Matrix *matrix) {
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse a = {.nrow = matrix->size, .ncol = matrix->size, .nzmax = matrix->entries,
                      .p = matrix->column_start, .i = matrix->row_index, .sorted = 1, .packed = 1};
  double one[2] = {1, 0};
  cholmod_sparse *sum = cholmod_add(&a, cholmod_transpose(&a, 0, &common), one, one, 0, 1, &common);
  sum->stype = 1;
  int *order = malloc(matrix->size * sizeof(int));
  if (!cholmod_metis(sum, NULL, 0, 1, order, &common)) {
    fail("METIS failed", common.status);
  }
  int *positions = malloc(matrix->size * sizeof(int));
  for (int i = 0; i < matrix->size; i++) {
    positions[order[i]] = i + 1;
  }
  return positions;
}

static int ordering_code(const char *setting) {
  const char *names[] = {"amd", "metis", "amf", "scotch", "pord"};
  for (int code = 0; code < 5; code++) {
    if (strcmp(setting, names[code]) == 0) {
      return code;
    }
  }
  fail("unknown ordering", 0);
}

void analyse(const Matrix *matrix, const char *setting) {
  mumps.par = 1;
  mumps.comm_fortran = WHOLE_WORLD;
  run(INITIALISE);
  mumps.ICNTL(1) = mumps.ICNTL(2) = mumps.ICNTL(3) = mumps.ICNTL(4) = 0; /* no messages */
  mumps.ICNTL(7) = ordering_code(setting);
  mumps.ICNTL(10) = 0;  /* no iterative refinement */
  mumps.ICNTL(14) = 60; /* per cent of room for delayed pivots */
  if (strcmp(setting, "metis") == 0) {
    mumps.perm_in = metis_positions(matrix);
  }
  mumps.n = matrix->size;
  mumps.nnz = matrix->entries;
  mumps.a = matrix->values;
  mumps.irn = malloc(matrix->entries * sizeof(int));
  mumps.jcn = malloc(matrix->entries * sizeof(int));
  for (int column = 0; column < matrix->size; column++) {
    for (int k = matrix->column_start[column]; k < matrix->column_start[column + 1]; k++) {
      mumps.irn[k] = matrix->row_index[k] + 1;
      mumps.jcn[k] = column + 1;
    }
  }
  run(ANALYSE);
}

double factor(const Matrix *matrix) {
  mumps.a = matrix->values;
  run(FACTOR);
  /* A negative count is in millions. */
  return mumps.INFOG(29) < 0 ? -1e6 * mumps.INFOG(29) : mumps.INFOG(29);
}

void solve(const Matrix *matrix, const double *b, double *x) {
  memcpy(x, b, matrix->size * sizeof(double));
  mumps.rhs = x;
  run(SOLVE);
}
