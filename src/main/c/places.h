/* Where the launcher may unpack. The rules of trust are those of the module's loader, and CacheTrustIT holds them so.
 */
#ifndef ACT_PLACES_H
#define ACT_PLACES_H

#include "host.h"

/* Finds the per-user cache, and makes it if need be. False if it is off, or if another user could tamper with it. */
bool places_cache(char path[PATH_SIZE]);

/* True for a folder that no other user can write to. */
bool places_is_private(const char *path);
/* The same, but makes the folder if it is missing. */
bool places_make_private(const char *path);

/* The permissions, beyond its owner's, that a new file in the place found last should have. */
unsigned places_readers(void);

/* A number for this machine and container, as others that share the cache have pids of their own. */
unsigned long places_process_space(void);

/* The names of the places that stand in for the cache start with this. */
#define TEMPORARY_PREFIX "act-runtime-"
enum { TEMPORARY_PLACES = 4 };

typedef enum { NO_PLACE, FOR_THIS_RUN, SPARE_CACHE } Temporary;
/* Makes a stand-in for the cache. Each `number` below TEMPORARY_PLACES tries another parent folder. */
Temporary places_temporary(char path[PATH_SIZE], int number);

#endif
