package couplet.linalg.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class KernelChoiceTest {
  @Test
  void aProcessorWithoutAFusedAddGetsTheScalarKernels() throws Exception {
    assumeTrue(Kernels.fastest() instanceof VectorKernels);
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:-UseFMA",
                "-cp",
                System.getProperty("java.class.path"),
                KernelChoiceTest.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("ScalarKernels");
  }

  public static void main(String[] arguments) {
    System.out.println(Kernels.fastest().getClass().getSimpleName());
  }
}
