/* What a native solver provides to driver.c, which reads the system and keeps the time. */
#ifndef DRIVER_H
#define DRIVER_H

/* A square matrix in compressed sparse columns, numbered from 0. */
typedef struct {
  int size;
  int entries;
  int *column_start;
  int *row_index;
  double *values;
} Matrix;

void analyse(const Matrix *matrix, const char *setting);

/* Factors on the kept analysis, and returns the number of entries in L and U. */
double factor(const Matrix *matrix);

/* Solves without iterative refinement. */
void solve(const Matrix *matrix, const double *b, double *x);

/* Ends the program with a message. */
_Noreturn void fail(const char *what, int code);

#endif
