#ifndef ACT_FILESYSTEM_H
#define ACT_FILESYSTEM_H

#include "payload.h"

/* Tcl leaves a path of this form alone on every platform. */
#define VOLUME "//act:/"
#define MODULE_NAME "module"

/* Has Tcl see the runtime's files, and the module, below VOLUME. `damaged` ends the process. */
void filesystem_mount(const Payload *payload, void (*damaged)(void));

#endif
