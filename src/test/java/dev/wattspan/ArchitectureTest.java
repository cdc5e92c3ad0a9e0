package dev.wattspan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.words.Heading;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
          "tune",
          "folders",
          "prove",
          "report",
          "api",
          "plugin",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter().importPath(Path.of("target/classes"));

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    requireOrder(ORDER);
  }

  @Test
  void noPackagesAtAnyDepthDependOnEachOtherInACircle() {
    slices().matching("dev.wattspan.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyClassIsInAPackageOfTheOrder() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
  }

  @Test
  void theRoomsOfTheSearchAndTheAnalysisUseOnlyThoseBeforeThem() {
    requireOrder(
        Stream.of(
                "numbers",
                "problem",
                "engine",
                "schedule",
                "bounds",
                "run",
                "timing",
                "paper",
                "nsga2",
                "construction",
                "reinsertion",
                "local",
                "memetic")
            .map(room -> "search." + room)
            .toList());
    noClasses()
        .that()
        .resideInAPackage("dev.wattspan.analysis.statistics")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..")
        .check(PRODUCT);
  }

  @Test
  void theRoomsOfTheCommandsUseOnlyThoseBeforeThem() {
    requireOrder(
        List.of(
            "cli.print",
            "cli.frame",
            "cli.shops",
            "cli.stored",
            "cli.runs",
            "cli.folders",
            "cli.python"));
  }

  @Test
  void theRoomsOfFormatsFollowTheData() {
    requireOrder(
        Stream.of(
                "words",
                "bytes",
                "cells",
                "reading",
                "table",
                "draft",
                "operations",
                "text",
                "plants",
                "tariffs",
                "detect.headers",
                "detect.keys",
                "detect.layouts",
                "detect.parts",
                "detect.tariffs",
                "detect.shops",
                "shops")
            .map(room -> "formats." + room)
            .toList());
  }

  @Test
  void theStrictReadersKnowNoVocabularyAndWarnOnlyOnTopicsThatAReadingCanAccept() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                Stream.of("reading", "table", "draft", "operations", "plants", "tariffs")
                    .map(room -> "formats." + room)
                    .toList()))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Heading.class)
        .orShould()
        .callMethod(Notes.class, "warn", String.class)
        .orShould()
        .callMethod(Notes.class, "leftOut", String.class)
        .check(PRODUCT);
  }

  private static void requireOrder(List<String> order) {
    for (int i = 0; i < order.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(order.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(order.subList(i + 1, order.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void sparkBeginsAtTheResults() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ORDER.subList(0, ORDER.indexOf("results"))))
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

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "dev.wattspan." + name + "..").toArray(String[]::new);
  }
}
