/* rot13::text TEXT: moves each ASCII letter 13 places. */
#include <tcl.h>

static int Text(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) unused;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "text");
        return TCL_ERROR;
    }
    Tcl_DString text;
    Tcl_DStringInit(&text);
    for (char *c = Tcl_DStringAppend(&text, Tcl_GetString(objv[1]), -1); *c != '\0'; c++) {
        int lower = *c | 0x20;
        if (lower >= 'a' && lower <= 'z') {
            *c += lower < 'n' ? 13 : -13;
        }
    }
    Tcl_DStringResult(interp, &text);
    return TCL_OK;
}

DLLEXPORT int Rot13_Init(Tcl_Interp *interp) {
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "::rot13::text", Text, NULL, NULL);
    return Tcl_PkgProvide(interp, "rot13", "1.0");
}
