// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.Test;

public class TestArchitecture {
  private static final List<String> LAYERS =
      List.of(
          "bits",
          "sequence",
          "rankselect",
          "text",
          "codec",
          "pattern",
          "match",
          "search",
          "corpus");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.succinct.lucene");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(layer -> "dev.succinct.lucene." + layer + "..")
        .toArray(String[]::new);
  }

  @Test
  public void aPackageImportsOnlyEarlierOnes() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(CLASSES);
    for (int split = 1; split < LAYERS.size(); split++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, split)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(split, LAYERS.size())))
          .check(CLASSES);
    }
  }

  @Test
  public void structuresKnowNothingOfTermsOrDocuments() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, 3)))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.apache\\.lucene\\.(index|search|document)\\.(?!.*Exception).*")
        .check(CLASSES);
  }

  @Test
  public void oneClassUsesTheVectorApi() {
    noClasses()
        .that()
        .doNotHaveSimpleName("VectorKernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }
}
