package signcomp.design.kernel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The kernel stays small, closed, and the only source of a verdict on a design. */
class KernelArchitectureTest {
  private static final String KERNEL = "signcomp.design.kernel";
  private static final JavaClasses DESIGN =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("signcomp.design", "signcomp.report.text.design");

  @Test
  void nothingElseCanBuildARulingOrNameItsVerdicts() {
    assertThat(Ruling.class.getPermittedSubclasses()).containsExactly(Kernel.Issued.class);
    constructors()
        .that()
        .areDeclaredIn(Kernel.Issued.class)
        .should()
        .bePackagePrivate()
        .check(DESIGN);
    for (String verdict : List.of("PROVED", "REFUTED")) {
      noClasses()
          .that()
          .resideOutsideOfPackage(KERNEL)
          .should()
          .accessField(Verdict.class, verdict)
          .check(DESIGN);
    }
    noClasses()
        .that()
        .doNotBelongToAnyOf(Ruling.class, Kernel.class)
        .should()
        .callConstructor(
            Kernel.Issued.class,
            Statement.class,
            Verdict.class,
            Region.class,
            double.class,
            Optional.class,
            Evidence.Method.class,
            Ruling.Obstacle.class)
        .check(DESIGN);
    assertThat(List.of(Certificate.class, Statement.class)).allMatch(Class::isSealed);
  }

  @Test
  void itUsesNoSearchAndNoNumericalLibrary() {
    classes()
        .that()
        .resideInAPackage(KERNEL)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            KERNEL,
            "signcomp.number",
            "signcomp.expression",
            "signcomp.paper",
            "signcomp.evidence",
            "signcomp.proof",
            "signcomp.scenario",
            "signcomp.simulation.model",
            "java..",
            "org.hipparchus.fraction",
            "org.checkerframework..",
            "")
        .check(DESIGN);
  }

  @Test
  void itHasAtMostThreeThousandLines() throws IOException {
    int lines = 0;
    try (Stream<Path> files = Files.list(Path.of("src/main/java", KERNEL.replace('.', '/')))) {
      for (Path file : files.toList()) {
        lines += Files.readAllLines(file).size();
      }
    }
    assertThat(lines).isBetween(1, 3000);
  }
}
