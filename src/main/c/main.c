/* The launcher: loads the Tcl that follows it in this file, and has that run the module that follows in turn. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "filesystem.h"
#include "tcl_api.h"
#include "unpack.h"

#ifdef _WIN32
#include <windows.h>
#define MAIN_ENDING "MainExW"
#else
#define MAIN_ENDING "MainEx"
#endif

/* Reaches every interpreter, in every thread, and keeps this machine's Tcl from it. */
#define BEFORE_INIT "set tcl_library " VOLUME "lib/tcl; set tcl_pkgPath {}"

static Payload payload;
static char executable[PATH_SIZE];
static char folder[PATH_SIZE];

static _Noreturn void fail(const char *what, const char *detail) {
    char message[2 * PATH_SIZE];
    snprintf(message, sizeof message, "\"%s\" %s%s", executable, what, detail);
    host_fail(message);
}

static void damaged(void) { fail("is damaged; get a fresh copy, transferred as binary", ""); }

static bool open_payload(Payload *opened, const char *path) {
    uint64_t size;
    HostFile file = host_open(path, &size);
    if (file != NO_FILE && !payload_open(opened, file, size)) {
        host_close(file);
        return false;
    }
    return file != NO_FILE;
}

/* Loads the libraries that a member names, one on each line. Returns the last, or NULL. */
static void *load_listed(const char *list_name) {
    Member list;
    char *names = payload_find(&payload, list_name, &list) ? (char *)payload_read(&payload, list) : NULL;
    if (!names) {
        damaged();
    }
    void *library = NULL;
    for (char *name = strtok(names, "\n"); name; name = strtok(NULL, "\n")) {
        char path[2 * PATH_SIZE];
        snprintf(path, sizeof path, "%s/%s", folder, name);
        if (!(library = host_load(path))) {
            break;
        }
    }
    free(names);
    return library;
}

/* A place that cannot map libraries is passed over like one that is full. */
static void *load_tcl(void) {
    char reason[PATH_SIZE] = "there is nowhere to unpack it; set ACT_CACHE or TMPDIR to a writable directory";
    for (int attempt = 0; attempt <= TEMPORARY_ATTEMPTS; attempt++) {
        Unpacking result = unpack(&payload, executable, attempt, folder);
        if (result == DAMAGED) {
            damaged();
        }
        void *library = result == UNPACKED ? load_listed("tcl-libraries") : NULL;
        if (library) {
            return library;
        }
        if (result == UNPACKED) {
            snprintf(reason, sizeof reason, "%s", host_load_error());
        }
    }
    fail("cannot load its Tcl: ", reason);
}

static Obj *path_value(const char *path) {
#ifdef _WIN32
    return TCL(Tcl_NewStringObj)(path, -1);
#else
    DString decoded;
    return TCL(Tcl_NewStringObj)(TCL(Tcl_ExternalToUtfDString)(NULL, path, -1, &decoded), -1);
#endif
}

static int initialise(Interp *interp) {
    char shell[2 * PATH_SIZE];
    snprintf(shell, sizeof shell, "%s/" SHELL_NAME, folder);
    TCL(TclSetObjNameOfExecutable)(path_value(shell), NULL);
    char script[128];
    snprintf(script, sizeof script, "apply [source " VOLUME "start.tcl] %d %d %d", payload.module_size > 0,
             (payload.flags & IS_PROGRAM) != 0, (payload.flags & IS_WISH) != 0);
    if (TCL(Tcl_Init)(interp) != TCL_OK || TCL(Tcl_EvalEx)(interp, "namespace eval ::act {}", -1, 0) != TCL_OK ||
        !TCL(Tcl_SetVar2Ex)(interp, "::act::Executable", NULL, path_value(executable), TCL_GLOBAL_ONLY) ||
        TCL(Tcl_EvalEx)(interp, script, -1, 0) != TCL_OK) {
        fail("cannot start: ", TCL(Tcl_GetStringFromObj)(TCL(Tcl_GetObjResult)(interp), NULL));
    }
    return TCL_OK;
}

/* Given an executable with the same runtime as its script, the tclsh runs that one's module, as for a .tm file. */
static bool adopts(const char *script) {
    Payload other;
    if (payload.module_size > 0 || !script || !open_payload(&other, script)) {
        return false;
    }
    if (strcmp(other.id, payload.id) != 0 || !host_absolute(executable, script)) {
        host_close(other.file);
        free(other.index);
        return false;
    }
    free(payload.index);
    payload = other;
    return true;
}

/* `argv` is of the platform's own characters. */
static int launch(int argc, void **argv, const char *argv0, const char *first_argument) {
    if (!host_own_path(executable, argv0)) {
        host_fail("this program cannot find its own file; start it by its path");
    }
    if (!open_payload(&payload, executable)) {
        damaged();
    }
    if (adopts(first_argument)) {
        argc--, argv++;
    }
    void *tcl = load_tcl();
    const char *(*before_init)(const char *) = host_symbol(tcl, "Tcl_SetPreInitScript");
    before_init = before_init ? before_init : host_symbol(tcl, "TclSetPreInitScript");
    MainProc *main_loop = host_symbol(tcl, "Tcl_" MAIN_ENDING);
#ifdef _WIN32
    if (payload.flags & IS_WISH) {
        /* With no console, it takes Tk to supply the standard channels and to show an error. */
        void *tk = load_listed("tk-libraries");
        main_loop = tk ? host_symbol(tk, "Tk_" MAIN_ENDING) : NULL;
    }
#endif
    if (!tcl_bind(tcl) || !before_init || !main_loop) {
        fail("cannot use the Tcl or Tk that it carries", "");
    }
    TCL(Tcl_FindExecutable)(argv0);
    Interp *interp = TCL(Tcl_CreateInterp)();
    filesystem_mount(&payload, damaged);
    TCL(Tcl_SetEncodingSearchPath)(TCL(Tcl_NewStringObj)(VOLUME "lib/tcl/encoding", -1));
    before_init(BEFORE_INIT);
    if (payload.flags & IS_PROGRAM) {
        TCL(Tcl_SetStartupScript)(TCL(Tcl_NewStringObj)(VOLUME MODULE_NAME, -1), NULL);
    }
    /* It sets the system encoding again, now that the encodings can be found. */
    main_loop(argc, argv, initialise, interp);
    return 0;
}

#ifdef _WIN32
int wmain(int argc, wchar_t **argv) {
    char first[PATH_SIZE];
    bool has_first = argc > 1 && WideCharToMultiByte(CP_UTF8, 0, argv[1], -1, first, sizeof first, NULL, NULL);
    return launch(argc, (void **)argv, "", has_first ? first : NULL);
}
#else
int main(int argc, char **argv) {
    return launch(argc, (void **)argv, argc > 0 ? argv[0] : "", argc > 1 ? argv[1] : NULL);
}
#endif
