package dev.wattspan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "shop",
          "io",
          "formats",
          "search",
          "plan",
          "results",
          "analysis",
          "sweep",
          "report",
          "api",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter().importPath(Path.of("target/classes"));

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(i, i + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i + 1, ORDER.size()))
          .check(PRODUCT);
    }
  }

  @Test
  void sparkBeginsAtTheResults() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, ORDER.indexOf("results")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..")
        .check(PRODUCT);
  }

  @Test
  void nothingNamesAScalaCollectionSoOneJarServesBothScalas() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala.collection..")
        .check(PRODUCT);
  }

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).stream()
        .map(name -> "dev.wattspan." + name + "..")
        .toArray(String[]::new);
  }
}
