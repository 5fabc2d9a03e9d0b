package dev.ferrers;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.ferrers");

  @Test
  void packageDependenciesRunOneWay() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingInternalUsesThePublicApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ferrers")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.ferrers")
        .check(PRODUCT);
  }

  @Test
  void theLatticeAlgorithmsKnowNoFiles() {
    noClasses()
        .that()
        .resideInAPackage("dev.ferrers.lattice")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ferrers.io", "java.nio.file..", "java.nio.channels..")
        .check(PRODUCT);
  }

  @Test
  void allInputAndOutputPassesTheDisk() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ferrers.io")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.nio\\.file\\.Files|java\\.nio\\.channels\\..*"
                + "|java\\.io\\.(RandomAccessFile|File(In|Out)putStream)")
        .check(PRODUCT);
    // StoredLattice calls File only to enter native code, which raises a mapping's pending fault.
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ferrers.io")
        .and()
        .doNotHaveSimpleName("StoredLattice")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("java.io.File")
        .check(PRODUCT);
  }

  @Test
  void thePublicApiMentionsOnlyItselfAndTheJdk() {
    List<JavaClass> mentioned =
        PRODUCT.stream()
            .filter(type -> type.getPackageName().equals("dev.ferrers"))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .<JavaMember>flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(type -> !type.getPackageName().startsWith("java."))
            .toList();
    assertThat(mentioned)
        .isNotEmpty()
        .allMatch(type -> type.getPackageName().equals("dev.ferrers"))
        .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  @Test
  void theModuleExportsOnlyThePublicApi() throws URISyntaxException {
    ModuleDescriptor module =
        ModuleFinder.of(classes()).find("dev.ferrers").orElseThrow().descriptor();

    assertThat(module.exports()).map(Object::toString).containsExactly("dev.ferrers");
    assertThat(module.opens()).isEmpty();
  }

  @Test
  void eachClassForJdk24HasThePublicMembersOfTheOneThatItReplaces() throws URISyntaxException {
    JavaClasses replaced = new ClassFileImporter().importPath(classes().resolve("dev"));
    JavaClasses versioned =
        new ClassFileImporter().importPath(classes().resolve("META-INF/versions/24"));
    assertThat(versioned.stream().filter(JavaClass::isTopLevelClass))
        .isNotEmpty()
        .allSatisfy(
            type ->
                assertThat(publicMembers(type))
                    .isEqualTo(publicMembers(replaced.get(type.getName()))));
  }

  @Test
  void theIndependentReaderSharesNoCodeWithTheProduct() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("dev.ferrers.independent", "java..", "net.jpountz.lz4")
        .check(new ClassFileImporter().importPackages("dev.ferrers.independent"));
  }

  private static Path classes() throws URISyntaxException {
    return Path.of(Index.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static List<String> publicMembers(JavaClass type) {
    return type.getMembers().stream()
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .map(member -> member.getFullName() + member.getDescriptor())
        .sorted()
        .toList();
  }
}
