package act.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** A sandbox with the sources of a C extension, {@code twice}, whose command multiplies by FACTOR. */
public class NativeSandbox extends Sandbox {
    public static final String LINES = ".load twice\n.source main.tcl";
    public static final String CMAKE = """
            cmake_minimum_required(VERSION 3.16)
            project(twice C)
            find_package(TclStub)
            add_library(twice SHARED twice.c)
            target_compile_definitions(twice PRIVATE USE_TCL_STUBS)
            target_include_directories(twice PRIVATE ${TCL_INCLUDE_PATH})
            target_link_libraries(twice PRIVATE ${TCL_STUB_LIBRARY})
            """;
    public static final String SOURCE = """
            #include <tcl.h>
            int factor(void);
            #ifndef FACTOR
            #define FACTOR 2
            #endif
            static int Twice(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
                int n;
                if (objc != 2 || Tcl_GetIntFromObj(interp, objv[1], &n) != TCL_OK) return TCL_ERROR;
                Tcl_SetObjResult(interp, Tcl_NewWideIntObj(FACTOR * n));
                return TCL_OK;
            }
            DLLEXPORT int Twice_Init(Tcl_Interp *interp) {
                if (!Tcl_InitStubs(interp, TCL_VERSION, 0)) return TCL_ERROR;
                Tcl_CreateObjCommand(interp, "twice", Twice, NULL, NULL);
                return Tcl_PkgProvide(interp, "arith::twice", "1.0");
            }
            """;

    @BeforeEach
    public void writeExtension() {
        Needs.compiler();
        write("CMakeLists.txt", CMAKE, "twice.c", SOURCE, "main.tcl", "package require arith::twice\nputs [twice 21]");
    }

    /** Makes the factor 3, and has it come from a second shared library. */
    public void addHelper() {
        write(
                "helper/helper.c",
                "int factor(void) { return 3; }",
                "helper/CMakeLists.txt",
                "add_library(helper SHARED helper.c)\nset_target_properties(helper PROPERTIES VERSION 1.2 SOVERSION 1)",
                "twice.c",
                "#define FACTOR factor()\n" + SOURCE,
                "CMakeLists.txt",
                CMAKE + "add_subdirectory(helper)\ntarget_link_libraries(twice PRIVATE helper)");
    }

    /** Compiles a shared library by hand. */
    public void compile(String output, String source, String... options) {
        Needs.that(Needs.hasHeader("tcl8.6/tcl.h"), "Tcl 8.6's headers where Debian has them");
        root.resolve(output).getParent().toFile().mkdirs();
        List<String> command =
                new ArrayList<>(List.of("cc", "-shared", "-fPIC", "-I/usr/include/tcl8.6", source, "-o", output));
        command.addAll(List.of(options));
        call(Map.of(), command.toArray(String[]::new)).ok();
    }
}
