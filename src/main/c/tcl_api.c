#include "tcl_api.h"

#include "host.h"

#define DEFINE(result, name, parameters) result(*act_##name) parameters;
TCL_FUNCTIONS(DEFINE)

bool tcl_bind(void *library) {
    bool bound = true;
#define BIND(result, name, parameters)                                                                                 \
    bound = bound && (act_##name = (result(*) parameters)host_symbol(library, #name));
    TCL_FUNCTIONS(BIND)
    return bound;
}
