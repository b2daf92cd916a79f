/* UMFPACK. The setting is a strategy and an ordering: (un)symmetric-amd or (un)symmetric-metis. */
#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

#include "driver.h"

/* The 32-bit interface can address only 2 GB, so larger matrices take the 64-bit one. */
enum { LARGEST_NARROW = 100000 };

static double control[UMFPACK_CONTROL];
static double info[UMFPACK_INFO];
static void *symbolic;
static void *numeric;
static SuiteSparse_long *wide_start;
static SuiteSparse_long *wide_index;
static void *index_work;
static double *value_work;

static void check(int status) {
  if (status != UMFPACK_OK) {
    fail("UMFPACK failed", status);
  }
}

static SuiteSparse_long *widen(const int *narrow, int count) {
  SuiteSparse_long *wide = malloc(count * sizeof(SuiteSparse_long));
  for (int i = 0; i < count; i++) {
    wide[i] = narrow[i];
  }
  return wide;
}

void analyse(const Matrix *matrix, const char *setting) {
  umfpack_di_defaults(control);
  control[UMFPACK_STRATEGY] =
      strstr(setting, "unsymmetric") ? UMFPACK_STRATEGY_UNSYMMETRIC : UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = strstr(setting, "metis") ? UMFPACK_ORDERING_METIS : UMFPACK_ORDERING_AMD;
  control[UMFPACK_IRSTEP] = 0;
  int n = matrix->size;
  index_work = malloc(n * sizeof(SuiteSparse_long));
  value_work = malloc(n * sizeof(double));
  if (n > LARGEST_NARROW) {
    wide_start = widen(matrix->column_start, n + 1);
    wide_index = widen(matrix->row_index, matrix->entries);
    check(umfpack_dl_symbolic(n, n, wide_start, wide_index, matrix->values, &symbolic, control, info));
  } else {
    check(umfpack_di_symbolic(n, n, matrix->column_start, matrix->row_index, matrix->values,
                              &symbolic, control, info));
  }
}

double factor(const Matrix *matrix) {
  if (wide_start) {
    umfpack_dl_free_numeric(&numeric);
    check(umfpack_dl_numeric(wide_start, wide_index, matrix->values, symbolic, &numeric, control, info));
  } else {
    umfpack_di_free_numeric(&numeric);
    check(umfpack_di_numeric(matrix->column_start, matrix->row_index, matrix->values, symbolic,
                             &numeric, control, info));
  }
  return info[UMFPACK_LNZ] + info[UMFPACK_UNZ] - matrix->size;
}

void solve(const Matrix *matrix, const double *b, double *x) {
  if (wide_start) {
    check(umfpack_dl_wsolve(UMFPACK_A, wide_start, wide_index, matrix->values, x, b, numeric,
                            control, info, index_work, value_work));
  } else {
    check(umfpack_di_wsolve(UMFPACK_A, matrix->column_start, matrix->row_index, matrix->values, x,
                            b, numeric, control, info, index_work, value_work));
  }
}
