package act;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("act");

    /** Top first. */
    private static final List<String> GROUPS =
            List.of("cli", "command", "build", "program", "project", "format", "tcl", "base");

    @Test
    void everyClassIsInAGroup() {
        classes().should().resideInAnyPackage(packagesOf(GROUPS)).check(CLASSES);
    }

    @Test
    void aGroupUsesOnlyThoseBelowIt() {
        for (int i = 1; i < GROUPS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(GROUPS.subList(i, GROUPS.size())))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(GROUPS.subList(0, i)))
                    .check(CLASSES);
        }
    }

    private static String[] packagesOf(List<String> groups) {
        return groups.stream().map(group -> "act." + group + "..").toArray(String[]::new);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("act.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** An index may be read anywhere, through IndexFacts. */
    @Test
    void onlyTheModelParsesAScript() {
        noClasses()
                .that()
                .resideOutsideOfPackages("act.program", "act.tcl..")
                .should()
                .callCodeUnitWhere(describe("it reads a script", ArchitectureTest::readsAScript))
                .check(CLASSES);
    }

    private static boolean readsAScript(JavaCall<?> call) {
        String owner = call.getTargetOwner().getName();
        return owner.matches("act.tcl.script.(ScriptFacts|PackageCommands|FileUses|NamesInCode|Keywords|PathResolver)")
                && call.getName().matches("of|<init>|add|lookNearItselfIn|may.*");
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(each ->
                                each.isTopLevelClass() && !each.getName().endsWith("package-info"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyTheCommandLineKnowsPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackage("act.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void onlyMainReadsTheEnvironmentOrExits() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Main")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "getenv")
                .orShould()
                .callMethod(System.class, "getenv", String.class)
                .check(CLASSES);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
