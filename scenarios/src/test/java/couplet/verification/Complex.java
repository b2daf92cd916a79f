package couplet.verification;

/** Just enough complex arithmetic for the exact solutions. */
record Complex(double re, double im) {
  Complex plus(double real) {
    return new Complex(re + real, im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  Complex over(Complex other) {
    return times(new Complex(other.re, -other.im))
        .times(1 / (other.re * other.re + other.im * other.im));
  }

  Complex sinh() {
    return new Complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
  }

  Complex cosh() {
    return new Complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
  }

  /** The real part of this amplitude times exp(i angle). */
  double at(double angle) {
    return re * Math.cos(angle) - im * Math.sin(angle);
  }
}
