package dev.strobe.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Each package may use those before it. */
  private static final List<String> LAYERS =
      List.of(
          "numerics",
          "expression",
          "compile",
          "syntax",
          "model",
          "criteria",
          "scenario",
          "scenario.text",
          "scenario.table",
          "scenario.catalogue",
          "scenario.names",
          "scenario.sweep",
          "scenario.read",
          "solver.scale",
          "solver.system",
          "solver.method",
          "solver.calendar",
          "solver.tangent",
          "solver.state",
          "solver.delay",
          "solver.stiff",
          "solver.noise",
          "solver.jumps",
          "solver.rounding",
          "solver.events",
          "solver.lanes",
          "solver",
          "replay",
          "dynamics.forcing",
          "dynamics",
          "dynamics.gradient",
          "dynamics.linear",
          "dynamics.equilibrium",
          "dynamics.orbit",
          "dynamics.rare",
          "dynamics.attractor",
          "dynamics.boundary",
          "dynamics.continuation",
          "result",
          "wording",
          "analysis..",
          "steps",
          "verdict",
          "preview");

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.strobe.engine");

  @Test
  void packagesDependOneWay() {
    for (int k = 0; k + 1 < LAYERS.size(); k++) {
      String[] later =
          LAYERS.stream()
              .skip(k + 1)
              .map(name -> "dev.strobe.engine." + name)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("dev.strobe.engine." + LAYERS.get(k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(ENGINE);
    }
  }

  @Test
  void eigenvaluesComeFromTheCheckedSchurFormAlone() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveSimpleName("EigenDecompositionNonSymmetric")
        .check(ENGINE);
  }

  @Test
  void theEngineKnowsNoFrameworkBrokerOrDatabase() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "jakarta..", "org.apache.kafka..", "java.sql..")
        .check(ENGINE);
  }

  @Test
  void stepsLanesAndEventsStayInsideTheSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..solver.method", "..solver.events", "..solver.lanes")
        .check(ENGINE);
  }

  @Test
  void analysesDependOnEachOtherOneWay() {
    slices().matching("dev.strobe.engine.analysis.(*)").should().beFreeOfCycles().check(ENGINE);
    noClasses()
        .that()
        .resideInAPackage("dev.strobe.engine.analysis")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.strobe.engine.analysis.*")
        .check(ENGINE);
  }

  @Test
  void nothingBelowThePublicFaceUsesIt() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.strobe.engine", "dev.strobe.engine.preview")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.strobe.engine")
        .check(ENGINE);
  }
}
