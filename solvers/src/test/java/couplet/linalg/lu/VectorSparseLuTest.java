package couplet.linalg.lu;

class VectorSparseLuTest extends SparseLuContract {
  @Override
  Kernels kernels() {
    return Kernels.fastest();
  }
}
