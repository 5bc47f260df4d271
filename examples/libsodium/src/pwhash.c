/* pwhash::make PASSWORD and pwhash::matches HASH PASSWORD, with libsodium's Argon2. */
#include <sodium.h>
#include <string.h>
#include <tcl.h>

static int Fail(Tcl_Interp *interp, const char *message) {
    Tcl_SetObjResult(interp, Tcl_NewStringObj(message, -1));
    return TCL_ERROR;
}

static int Make(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) unused;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "password");
        return TCL_ERROR;
    }
    char hash[crypto_pwhash_STRBYTES];
    const char *password = Tcl_GetString(objv[1]);
    if (crypto_pwhash_str(hash, password, strlen(password), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                          crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0) {
        return Fail(interp, "not enough memory to hash the password");
    }
    Tcl_SetObjResult(interp, Tcl_NewStringObj(hash, -1));
    return TCL_OK;
}

static int Matches(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void) unused;
    if (objc != 3) {
        Tcl_WrongNumArgs(interp, 1, objv, "hash password");
        return TCL_ERROR;
    }
    const char *password = Tcl_GetString(objv[2]);
    int status = crypto_pwhash_str_verify(Tcl_GetString(objv[1]), password, strlen(password));
    Tcl_SetObjResult(interp, Tcl_NewBooleanObj(status == 0));
    return TCL_OK;
}

DLLEXPORT int Pwhash_Init(Tcl_Interp *interp) {
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    if (sodium_init() < 0) {
        return Fail(interp, "libsodium could not start");
    }
    Tcl_CreateObjCommand(interp, "::pwhash::make", Make, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::pwhash::matches", Matches, NULL, NULL);
    return Tcl_PkgProvide(interp, "pwhash", "1.0");
}
