#ifndef ACT_UNPACK_H
#define ACT_UNPACK_H

#include "payload.h"

#ifdef _WIN32
#define SHELL_NAME "tclsh.exe"
#else
#define SHELL_NAME "tclsh"
#endif

typedef enum { UNPACKED, NO_ROOM, DAMAGED } Unpacking;

/*
 * Makes sure that the runtime's "bin" folder is on disk: its shared libraries, and a tclsh. The place is the cache
 * for attempt 0, and then each of the temporary ones. `folder` gets its path.
 */
Unpacking unpack(const Payload *payload, const char *executable, int attempt, char folder[PATH_SIZE]);

#endif
