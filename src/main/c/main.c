/* The launcher: loads the Tcl that this file carries, and has that run the module that it carries too. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"
#include "files.h"
#include "filesystem.h"
#include "libraries.h"
#include "tcl_api.h"

#ifdef _WIN32
#include <windows.h>
#define MAIN_ENDING "MainExW"
#else
#define MAIN_ENDING "MainEx"
#endif

/* Reaches every interpreter, in every thread, and keeps this machine's Tcl from it. */
#define BEFORE_INIT "set tcl_library " VOLUME "lib/tcl; set tcl_pkgPath {}"

static Payload payload;
/* The real path of the file that holds the payload, and the path that it was started by. */
static char executable[PATH_SIZE], started_as[PATH_SIZE];
/* Tk_CreateConsoleWindow, in a GUI executable for Windows. */
static int (*create_console)(Interp *);

static _Noreturn void fail(const char *what, const char *detail) {
    char message[3 * PATH_SIZE];
    snprintf(message, sizeof message, "\"%s\" %s%.4000s", executable, what, detail);
    host_fail(message);
}

static void damaged(void) { fail("is damaged; get a fresh copy, transferred as binary", ""); }

static void *loaded(Loading loading, const char *complaint) {
    if (loading.is_damaged) {
        damaged();
    }
    if (!loading.library) {
        fail(complaint, loading.reason);
    }
    return loading.library;
}

typedef enum { OPENED, UNREADABLE, INVALID } Opening;

static Opening open_payload(Payload *opened, const char *path) {
    uint64_t size;
    HostFile file = host_open(path, &size);
    if (file == NO_FILE) {
        return UNREADABLE;
    }
    if (!payload_open(opened, file, size)) {
        host_close(file);
        return INVALID;
    }
    return OPENED;
}

/* A caller can put anything in argv[0], so a name counts only if it leads to the executable. */
static void note_name(const char *name) {
    char real[PATH_SIZE];
    if (!host_real_path(real, name) || strcmp(real, executable) != 0 || !host_absolute_path(started_as, name) ||
        strncmp(started_as, "/proc/", strlen("/proc/")) == 0) {
        strcpy(started_as, executable);
    }
}

static Obj *path_value(const char *path) {
#ifdef _WIN32
    return TCL(Tcl_NewStringObj)(path, -1);
#else
    DString decoded;
    return TCL(Tcl_NewStringObj)(TCL(Tcl_ExternalToUtfDString)(NULL, path, -1, &decoded), -1);
#endif
}

static bool set_path(Interp *interp, const char *variable, const char *path) {
    return TCL(Tcl_SetVar2Ex)(interp, variable, NULL, path_value(path), TCL_GLOBAL_ONLY) != NULL;
}

static void name_the_shell(void) {
    char shell[PATH_SIZE];
#ifdef _WIN32
    void *encoding = NULL;
#else
    /* Told how the name was decoded, Tcl decodes it again when the program changes the system encoding. */
    void *encoding = TCL(Tcl_GetEncoding)(NULL, NULL);
#endif
    make_path(shell, "%s/%s", entry_files(), entry_shell_name(&payload));
    TCL(TclSetObjNameOfExecutable)(path_value(shell), encoding);
}

static int initialise(Interp *interp) {
    char script[128];
    snprintf(script, sizeof script, "apply [source " VOLUME "start.tcl] %d %d %d", payload.module_size > 0,
             (payload.flags & IS_PROGRAM) != 0, (payload.flags & IS_WISH) != 0);
    name_the_shell();
    if (TCL(Tcl_Init)(interp) != TCL_OK || TCL(Tcl_EvalEx)(interp, "namespace eval ::act {}", -1, 0) != TCL_OK ||
        !set_path(interp, "::act::Executable", executable) || !set_path(interp, "::act::StartedAs", started_as) ||
        TCL(Tcl_EvalEx)(interp, script, -1, 0) != TCL_OK || (create_console && create_console(interp) != TCL_OK)) {
        fail("cannot start: ", TCL(Tcl_GetStringFromObj)(TCL(Tcl_GetObjResult)(interp), NULL));
    }
    return TCL_OK;
}

/* Given an executable with the same runtime as its script, the shell runs that one's module, as for a .tm file. */
static bool adopts(const char *script) {
    Payload other;
    if (payload.module_size > 0 || !script || open_payload(&other, script) != OPENED) {
        return false;
    }
    if (strcmp(other.id, payload.id) != 0 || !host_real_path(executable, script)) {
        host_close(other.file);
        free(other.index);
        return false;
    }
    host_close(payload.file);
    free(payload.index);
    payload = other;
    note_name(script);
    return true;
}

/* With no console, it takes Tk to supply the standard channels and to show an error, as in wish.exe. */
static MainProc *find_main_loop(void *tcl) {
#ifdef _WIN32
    if (payload.flags & IS_WISH) {
        void *tk = loaded(load_tk(&payload), "cannot load its Tk: ");
        create_console = host_symbol(tk, "Tk_CreateConsoleWindow");
        return host_symbol(tk, "Tk_" MAIN_ENDING);
    }
#endif
    return host_symbol(tcl, "Tcl_" MAIN_ENDING);
}

/* Tcl chose its system encoding before it could read the encodings' files, and Tk's main loop does not choose again. */
static void find_encodings(void) {
    DString name;
    TCL(Tcl_SetEncodingSearchPath)(TCL(Tcl_NewStringObj)(VOLUME "lib/tcl/encoding", -1));
    TCL(Tcl_SetSystemEncoding)(NULL, TCL(Tcl_GetEncodingNameFromEnvironment)(&name));
}

/* `argv` is of the platform's own characters. */
static int launch(int argc, void **argv, const char *argv0, const char *first_argument) {
    char launcher[PATH_SIZE];
    if (!host_own_path(launcher, argv0)) {
        host_fail("this program cannot find its own file; start it by its path, with /proc mounted");
    }
    strcpy(executable, launcher);
    note_name(host_started_as(argv0));
    if (host_is_privileged()) {
        host_distrust_environment();
    }
    Opening opening = open_payload(&payload, host_own_file(launcher));
    if (opening == UNREADABLE) {
        fail("cannot read its own file, which holds its Tcl; whoever runs it needs permission to read it", "");
    }
    if (opening == INVALID) {
        damaged();
    }
    if (adopts(first_argument)) {
        argc--, argv++;
    }
    void *tcl = loaded(load_tcl(&payload, launcher), "cannot load its Tcl: ");
    const char *(*before_init)(const char *) = host_symbol(tcl, "Tcl_SetPreInitScript");
    before_init = before_init ? before_init : host_symbol(tcl, "TclSetPreInitScript");
    MainProc *main_loop = find_main_loop(tcl);
    if (!tcl_bind(tcl) || !before_init || !main_loop) {
        fail("cannot use the Tcl or Tk that it carries", "");
    }
    TCL(Tcl_FindExecutable)(argv0);
    Interp *interp = TCL(Tcl_CreateInterp)();
    filesystem_mount(&payload, entry_files(), damaged);
    find_encodings();
    before_init(BEFORE_INIT);
    if (payload.flags & IS_PROGRAM) {
        /* A GUI program for Windows leaves an error to Tk, which shows it in a dialog. */
        const char *script = create_console ? VOLUME MODULE_NAME : VOLUME "run.tcl";
        TCL(Tcl_SetStartupScript)(TCL(Tcl_NewStringObj)(script, -1), NULL);
    }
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
