package couplet.linalg.lu;

class ScalarSparseLuTest extends SparseLuContract {
  @Override
  Kernels kernels() {
    return new ScalarKernels();
  }
}
