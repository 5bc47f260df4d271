package act.command.licence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Resources;
import act.tcl.installation.PackageRecords;
import act.testing.InProcessProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LicencesIT extends InProcessProject {
    private static final String PRINT = """
        proc show {folder} {
            foreach file [lsort [glob -directory $folder *]] {
                if {[file isdirectory $file]} {show $file} else {puts "[string range $file 16 end]: [gets [open $file]]"}
            }
        }
        show //act:/licenses""";

    /** Each file of //act:/licenses, with its first line. */
    private String carried(String lines, String packagePath) {
        write("main.tcl", PRINT, "manifest.txt", ".out build/app-1.0.tm\n.source main.tcl\n" + lines);
        act(Map.of("TCLLIBPATH", base.resolve(packagePath).toString()), "exe").ok();
        return call(Map.of(), "build/app").clean();
    }

    @Test
    void termsComeFromAPackagesFolderOrItsCollections() {
        library("../../../site/one", "one", "1");
        library("../../../site/kit/two", "two", "2");
        put(base.resolve("site/one/license.terms"), "terms of one");
        put(base.resolve("site/one/license.tcl"), "not terms");
        put(base.resolve("site/kit/COPYING"), "terms of the kit");
        put(base.resolve("site/kit/pkgIndex.tcl"), "set dir $dir/two; source $dir/pkgIndex.tcl");
        write("TERMS", "my terms");
        assertThat(carried(".require one\n.require two\n.license TERMS", "site"))
                .contains(
                        "LICENSE.txt: my terms\n",
                        "one.txt: terms of one\n",
                        "two.txt: terms of the kit\n",
                        "act.txt: ",
                        "tcl.txt: ");
    }

    @Test
    void vendoredCodeBringsTheTermsInOrAboveItsFolder() {
        library("vendor/a", "a", "1");
        library("vendor/b/modules", "b", "2");
        write("vendor/a/LICENSE.md", "terms of a", "vendor/b/license.terms", "terms of b");
        assertThat(carried(".lib vendor/a\n.lib vendor/b/modules", "none"))
                .contains("vendor/a.txt: terms of a\n", "vendor/b/modules.txt: terms of b\n");
    }

    @Test
    void theRecordsOfEachPackageManagerAreRead() throws IOException {
        Path debian = put(base.resolve("debian/usr/lib/libz.so.1"), "");
        put(base.resolve("debian/var/lib/dpkg/info/other.list"), "/opt/lib/libz.so.1\n/lib/libz.so.1.2\n");
        put(base.resolve("debian/var/lib/dpkg/info/zlib:arm64.list"), "/.\n/lib/libz.so.1\n");
        Path copyright =
                put(base.resolve("debian/usr/share/doc/zlib/copyright"), "See /usr/share/common-licenses/Apache-2.0.");
        Path apache = put(base.resolve("debian/usr/share/common-licenses/Apache-2.0"), "");
        Path vcpkg = put(base.resolve("installed/x64-linux/lib/libsodium.so"), "");
        put(base.resolve("installed/vcpkg/info/libsodium_1.0_x64-linux.list"), "x64-linux/lib/libsodium.so\r\n");
        Path ofPort = put(base.resolve("installed/x64-linux/share/libsodium/copyright"), "");
        Path conda = put(base.resolve("env/lib/libtk.so"), "");
        put(
                base.resolve("env/conda-meta/tk-1.json"),
                "{\"files\": [\"lib/libtk.so\"], \"extracted_package_dir\": \"" + base + "/pkg\"}");
        Path ofConda = put(base.resolve("pkg/info/licenses/tk/license.terms"), "");
        put(base.resolve("pkg/info/licenses/LICENSE.RTF"), "");
        Path gcc = put(base.resolve("env/lib/libgcc_s.so"), "");
        put(
                base.resolve("env/conda-meta/gcc-1.json"),
                "{\"files\": [\"lib/libgcc_s.so\", \"share/licenses/gcc/TERMS\"]}");
        Path ofGcc = put(base.resolve("env/share/licenses/gcc/TERMS"), "");
        assertThat(PackageRecords.termsOf(
                        List.of(gcc, debian, vcpkg, conda, put(base.resolve("env/lib/stray.so"), ""))))
                .isEqualTo(Map.of(
                        gcc,
                        new PackageRecords.Terms(List.of(ofGcc), List.of()),
                        debian,
                        new PackageRecords.Terms(List.of(copyright), List.of(apache)),
                        vcpkg,
                        new PackageRecords.Terms(List.of(ofPort), List.of()),
                        conda,
                        new PackageRecords.Terms(List.of(ofConda), List.of())));
    }

    @Test
    void joinedTermsStartWithTheProjectsAndHoldEachTextOnce() {
        Map<String, byte[]> files = Map.of(
                "A.txt",
                "shared\r\n".getBytes(UTF_8),
                "b.txt",
                "shared".getBytes(UTF_8),
                "LICENSE.txt",
                "m\u00ecne".getBytes(ISO_8859_1));
        assertThat(Licences.join("My App", files).replaceAll("=+", "="))
                .isEqualTo("=\nMy App\n=\n\nm\u00ecne\n\n=\nA\nb\n=\n\nshared\n");
    }

    @Test
    void theLauncherTravelsWithActsOwnTerms() throws IOException {
        assertThat(Resources.text("exe/act-license.txt")).isEqualTo(Files.readString(CHECKOUT.resolve("LICENSE")));
    }
}
