package couplet.cli;

import org.slf4j.LoggerFactory;

/**
 * Loads the Vector API into the running JVM. {@code --add-modules} would do the same, but with a
 * warning on every start that no option turns off. The jar's manifest exports the loader to us.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException refused) {
      // The solver then takes its scalar kernels, unless the module was added by an option.
      LoggerFactory.getLogger(VectorModule.class).warn("The vector module was not loaded", refused);
    }
  }
}
