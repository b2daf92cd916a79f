package couplet.solid;

import couplet.fem.Tensors;
import couplet.linalg.Vectors;

/**
 * The material at one point of a cell, strained by the nodes and by the incompatible modes.
 *
 * <p>In a St Venant-Kirchhoff material the modes add to Green's strain (Klinkel and Wagner, 1997),
 * so that their equations are linear and always have a solution. Under the other laws they add to
 * the displacement gradient (Simo and Armero, 1992).
 */
final class MaterialPoint {
  private final Material material;

  /** A law of the displacement gradient, or Hooke's law of Green's strain. */
  private final StressLaw law;

  private final boolean green;
  private final double[] deformation = new double[9];
  private final double[] transposed = new double[9];
  private final double[] strain = new double[9];
  private final double[] scratch = new double[9];
  private final Conjugates stress = new Conjugates();
  private final Conjugates dilationSlope = new Conjugates();

  /** A tensor as it works on the gradients of the nodes' functions, and on those of the modes. */
  record Conjugates(double[] nodal, double[] modal) {
    Conjugates() {
      this(new double[9], new double[9]);
    }
  }

  /** The point applies this part of lambda itself. The rest comes as a tension. */
  MaterialPoint(Material material, double lambda) {
    this.material = material;
    green = material.hookean() && !material.linear();
    law = material.newLaw(lambda, material.hookean());
  }

  /** Takes the gradients of the nodes and of the modes, and says whether the shape is possible. */
  boolean deform(double[] nodal, double[] modal) {
    for (int k = 0; k < 9; k++) {
      strain[k] = nodal[k] + modal[k];
    }
    Tensors.plusIdentity(green ? nodal : strain, deformation);
    Tensors.transpose(deformation, transposed);
    if (green) {
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          strain[3 * i + j] +=
              (nodal[i] * nodal[j] + nodal[3 + i] * nodal[3 + j] + nodal[6 + i] * nodal[6 + j]) / 2;
        }
      }
    }
    return material.linear() || Tensors.determinant(deformation) > 0;
  }

  /** The stretch of a ring about the axis. */
  double hoopStretch() {
    return deformation[8];
  }

  /** Returns the dilation, and finds its slope. */
  double findDilation() {
    double dilation = law.dilation(strain, dilationSlope.modal());
    pushForward(dilationSlope);
    return dilation;
  }

  Conjugates dilationSlope() {
    return dilationSlope;
  }

  void findStress(double tension) {
    law.stress(strain, tension, stress.modal());
    pushForward(stress);
  }

  Conjugates stress() {
    return stress;
  }

  /** Writes the change of the stress with the nodes' gradient, at a fixed tension. */
  void nodalChange(double[] gradient, Conjugates out) {
    if (green) {
      Tensors.multiply(transposed, gradient, scratch);
    }
    law.change(green ? scratch : gradient, out.modal());
    pushForward(out);
    if (green) {
      Tensors.multiply(gradient, stress.modal(), scratch);
      Vectors.add(out.nodal(), 1, scratch);
    }
  }

  /** Writes the change of the modes' stress with the modes' gradient, at a fixed tension. */
  void modalChange(double[] gradient, Conjugates out) {
    law.change(gradient, out.modal());
  }

  /** Writes the Cauchy stress, P F' / J, or P itself for a linear law. */
  void cauchy(double[] out) {
    if (material.linear()) {
      System.arraycopy(stress.nodal(), 0, out, 0, 9);
      return;
    }
    double thickness = green ? Math.sqrt(1 + 2 * law.thickening()) : 1 + law.thickening();
    Tensors.multiply(stress.nodal(), transposed, out);
    Vectors.scale(out, 1 / (thickness * Tensors.determinant(deformation)));
  }

  private void pushForward(Conjugates tensor) {
    if (green) {
      Tensors.multiply(deformation, tensor.modal(), tensor.nodal());
    } else {
      System.arraycopy(tensor.modal(), 0, tensor.nodal(), 0, 9);
    }
  }
}
