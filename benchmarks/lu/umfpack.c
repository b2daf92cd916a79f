/* UMFPACK. The setting is a strategy and an ordering: (un)symmetric-amd or (un)symmetric-metis. */
#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

#include "driver.h"

static double control[UMFPACK_CONTROL];
static double info[UMFPACK_INFO];
static void *symbolic;
static void *numeric;
static int *index_work;
static double *value_work;

static void check(int status) {
  if (status != UMFPACK_OK) {
    fail("UMFPACK failed", status);
  }
}

void analyse(const Matrix *matrix, const char *setting) {
  umfpack_di_defaults(control);
  control[UMFPACK_STRATEGY] =
      strstr(setting, "unsymmetric") ? UMFPACK_STRATEGY_UNSYMMETRIC : UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = strstr(setting, "metis") ? UMFPACK_ORDERING_METIS : UMFPACK_ORDERING_AMD;
  control[UMFPACK_IRSTEP] = 0;
  check(umfpack_di_symbolic(matrix->size, matrix->size, matrix->column_start, matrix->row_index,
                            matrix->values, &symbolic, control, info));
  index_work = malloc(matrix->size * sizeof(int));
  value_work = malloc(matrix->size * sizeof(double));
}

double factor(const Matrix *matrix) {
  umfpack_di_free_numeric(&numeric);
  check(umfpack_di_numeric(matrix->column_start, matrix->row_index, matrix->values, symbolic,
                           &numeric, control, info));
  return info[UMFPACK_LNZ] + info[UMFPACK_UNZ] - matrix->size;
}

void solve(const Matrix *matrix, const double *b, double *x) {
  check(umfpack_di_wsolve(UMFPACK_A, matrix->column_start, matrix->row_index, matrix->values, x, b,
                          numeric, control, info, index_work, value_work));
}
