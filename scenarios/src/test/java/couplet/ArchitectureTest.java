package couplet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules on which package may use which. */
class ArchitectureTest {
  private static final String[] PROTO = packages("proto");
  private static final String[] SHARED =
      packages("participant", "text", "linalg", "nonlinear", "multigrid");
  private static final String[] NUMERICS = packages("mesh", "fem", "integrator");
  private static final String[] PHYSICS =
      packages("fluid", "solid", "beam", "motion", "transport", "acoustics", "model");
  private static final String[] SOLVERS = join(SHARED, NUMERICS, PHYSICS);
  private static final String[] PLAIN_RUNTIME =
      packages(
          "scenario",
          "coupling",
          "mapping",
          "monolithic",
          "state",
          "time",
          "check",
          "checkpoint",
          "wire",
          "external",
          "history",
          "reference",
          "results",
          "run",
          "plugin",
          "testkit");
  private static final String[] ACTORS = packages("actor", "cluster");
  private static final String[] ENTRY_POINT = {"couplet"};
  private static final String[] RUNTIME = join(PLAIN_RUNTIME, ACTORS, ENTRY_POINT);
  private static final String[] SCENARIOS =
      packages("cli", "builtin", "spawn", "compare", "report", "validation", "bench");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("couplet");

  @Test
  void everyPackageBelongsToAModule() {
    classes().should().resideInAnyPackage(join(PROTO, SOLVERS, RUNTIME, SCENARIOS)).check(CLASSES);
  }

  /** Error Prone bans the default charset, and changes of case without a locale. */
  @Test
  void nothingIsFormattedInTheDefaultLocale() {
    noClasses()
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "the default locale is used", ArchitectureTest::usesDefaultLocale))
        .check(CLASSES);
  }

  private static boolean usesDefaultLocale(JavaCall<?> call) {
    String target = call.getTarget().getFullName();
    return !target.contains("java.util.Locale)")
        && target.matches(
            "java\\.(lang|io)\\.\\w+\\.(format|printf)\\(java.lang.String.*|java.lang.String.formatted.*"
                + "|java.util.(Locale.getDefault|Formatter.<init>|Scanner.<init>).*"
                + "|java.text.\\w*(Format|Collator)\\w*\\.(<init>|get\\w*Instance).*"
                + "|java.time.format.DateTimeFormatter.of(Pattern|Localized).*");
  }

  @Test
  void theProtocolUsesNothingOfOurs() {
    forbid(PROTO, join(SOLVERS, RUNTIME, SCENARIOS));
  }

  @Test
  void solversKnowNeitherTheRuntimeNorItsMessages() {
    forbid(SOLVERS, join(PROTO, RUNTIME, SCENARIOS, new String[] {"com.google.protobuf.."}));
  }

  @Test
  void theContractAndItsAlgebraKnowNoDiscretisation() {
    forbid(SHARED, join(NUMERICS, PHYSICS));
  }

  @Test
  void multigridKnowsOnlyLinearAlgebra() {
    forbid(packages("multigrid"), packages("participant", "nonlinear"));
  }

  @Test
  void neitherNumericsNorTheRuntimeKnowAnyPhysics() {
    forbid(join(NUMERICS, RUNTIME), join(PHYSICS, SCENARIOS));
  }

  @Test
  void onlyActorsUseAkka() {
    forbid(join(PROTO, SOLVERS, PLAIN_RUNTIME, ENTRY_POINT, SCENARIOS), "akka..", "scala..");
  }

  @Test
  void theCommandLineRunsScenariosThroughTheEntryPoint() {
    forbid(packages("cli"), packages("actor"));
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName());
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(CLASSES);
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  private static String[] packages(String... names) {
    return Arrays.stream(names).map(name -> "couplet." + name + "..").toArray(String[]::new);
  }

  private static String[] join(String[]... groups) {
    return Stream.of(groups).flatMap(Arrays::stream).toArray(String[]::new);
  }
}
