package couplet.linalg;

class ScalarSparseLuTest extends SparseLuContract {
  @Override
  Kernels kernels() {
    return new ScalarKernels();
  }
}
