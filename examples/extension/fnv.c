/* fnv TEXT: the 32-bit FNV-1a hash of a string. Builds for Tcl 8.6 and 9. */
#include <stdint.h>
#include <tcl.h>

static int FnvCommand(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) unused;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "text");
        return TCL_ERROR;
    }
    uint32_t hash = 2166136261u;
    for (const char *c = Tcl_GetString(objv[1]); *c != '\0'; c++) {
        hash = (hash ^ (unsigned char) *c) * 16777619u;
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(hash));
    return TCL_OK;
}

/* ".load fnv" calls this. */
DLLEXPORT int Fnv_Init(Tcl_Interp *interp) {
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "fnv", FnvCommand, NULL, NULL);
    return Tcl_PkgProvide(interp, "fnv", "1.0");
}
