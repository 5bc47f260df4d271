/* The package @NAME@, for Tcl 8.6 and 9. */
#include <tcl.h>

/* @NAME@::greet NAME */
static int Greet(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) unused;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "name");
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("Hello, %s!", Tcl_GetString(objv[1])));
    return TCL_OK;
}

/* Tcl calls this when it loads the library. */
DLLEXPORT int @PREFIX@_Init(Tcl_Interp *interp) {
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "::@NAME@::greet", Greet, NULL, NULL);
    return Tcl_PkgProvide(interp, "@NAME@", "1.0");
}
