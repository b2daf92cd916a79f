package couplet.linalg;

class VectorSparseLuTest extends SparseLuContract {
  @Override
  Kernels kernels() {
    return Kernels.fastest();
  }
}
