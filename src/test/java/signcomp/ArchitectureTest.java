package signcomp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "number",
          "paper",
          "extension",
          "expression",
          "io",
          "evidence",
          "simulation",
          "scenario",
          "proof",
          "design",
          "experiment",
          "oracle",
          "audit",
          "report",
          "api",
          "cli");

  private static final String[] LIBRARY = {
    "signcomp.number", "signcomp.paper", "signcomp.extension"
  };
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPackages("signcomp")
          .that(
              DescribedPredicate.describe(
                  "come from src/main",
                  type -> {
                    String folder = type.getPackageName().replace('.', '/');
                    return Files.exists(
                        Path.of(
                            "src/main/java",
                            folder,
                            type.getSourceCodeLocation().getSourceFileName()));
                  }));

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "signcomp." + layer + "..").toArray(String[]::new);
  }

  @Test
  void packagesUseOnlyEarlierOnes() {
    classes()
        .that()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(PRODUCT);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void theLibraryNeedsNoOptionalDependencyAndDoesNoIo() {
    classes()
        .that()
        .resideInAnyPackage(LIBRARY)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "signcomp..",
            "java.lang..",
            "java.util..",
            "java.math",
            "org.apfloat",
            "org.hipparchus.fraction",
            "org.checkerframework..",
            "")
        .check(PRODUCT);
  }

  @Test
  void noFolderButThePapersHoldsMoreThanOneSubject() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(Path::getParent)
                  .filter(folder -> !folder.endsWith("paper"))
                  .collect(Collectors.groupingBy(folder -> folder, Collectors.counting())))
          .allSatisfy(
              (folder, count) ->
                  assertThat(count).as("files in %s", folder).isLessThanOrEqualTo(25));
    }
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("signcomp.api"))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(type -> type.getPackageName())
                .filter(name -> name.startsWith("signcomp")))
        .containsOnly("signcomp.api", "signcomp.paper");
  }

  /** The Checker Framework checks the purity of annotated methods only, so none may go without. */
  @Test
  void everyEquationIsDeclaredPureAndHoldsNoMutableState() {
    methods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage("signcomp.paper", "signcomp.extension")
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .and(DescribedPredicate.describe("are written out", method -> !isGenerated(method)))
        .and(DescribedPredicate.describe("inherit no purity", method -> !overridesPure(method)))
        .should()
        .beAnnotatedWith(SideEffectFree.class)
        .check(PRODUCT);
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(LIBRARY)
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  /** The build does not check purity in these packages, so they may not claim it. */
  @Test
  void purityIsClaimedOnlyWhereItIsChecked() {
    noCodeUnits()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(
            packages(List.of("scenario", "design", "oracle", "audit", "report", "api", "cli")))
        .should()
        .beAnnotatedWith(SideEffectFree.class)
        .orShould()
        .beAnnotatedWith(Pure.class)
        .check(PRODUCT);
  }

  private static boolean overridesPure(JavaMethod method) {
    return method.getOwner().getAllRawInterfaces().stream()
        .flatMap(type -> type.getMethods().stream())
        .anyMatch(
            inherited ->
                inherited.getName().equals(method.getName())
                    && inherited.getParameters().size() == method.getParameters().size()
                    && inherited.isAnnotatedWith(SideEffectFree.class));
  }

  private static boolean isGenerated(JavaMethod method) {
    Set<String> names =
        method.getOwner().isEnum()
            ? Set.of("values", "valueOf")
            : Set.of("equals", "hashCode", "toString");
    return names.contains(method.getName())
        || (method.getOwner().isRecord()
            && method.getRawParameterTypes().isEmpty()
            && method.getOwner().tryGetField(method.getName()).isPresent());
  }
}
