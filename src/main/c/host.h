/* What the launcher needs of the operating system. Paths are bytes on Unix, and UTF-8 on Windows. */
#ifndef ACT_HOST_H
#define ACT_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PATH_SIZE = 4096 };

typedef intptr_t HostFile;
#define NO_FILE ((HostFile)-1)

/* In nanoseconds since 1970. */
typedef int64_t HostTime;
#define ONE_SECOND ((HostTime)1000000000)
#define NO_TIME INT64_MIN

/* The running executable's real path. */
bool host_own_path(char path[PATH_SIZE], const char *argv0);
/* The name to open the running executable by. */
const char *host_own_file(const char *own_path);
/* The path that the running executable was started by, which may be relative and may be a link. */
const char *host_started_as(const char *argv0);
/* Makes a path absolute, and follows its links. */
bool host_real_path(char path[PATH_SIZE], const char *name);
/* Makes a path absolute, but keeps its last component even if that is a link. */
bool host_absolute_path(char path[PATH_SIZE], const char *name);

/* Opens a regular file for reading. No child inherits it. */
HostFile host_open(const char *path, uint64_t *size);
/* Has no position, so threads and forks may share the file. */
bool host_read(HostFile file, uint64_t offset, void *bytes, size_t count);
/* Creates an executable file. Fails if the name is taken. */
HostFile host_create(const char *path);
/* Opens a plain file to add to it, and creates it if need be. */
HostFile host_append(const char *path);
bool host_write(HostFile file, const void *bytes, size_t count);
bool host_close(HostFile file);

/* When a file or folder was last changed; NO_TIME if there is none. */
HostTime host_time(const char *path);
HostTime host_now(void);
void host_touch(const char *path);
/* Gives a file a second name. False where the system cannot, or where that is no cheaper than a new file. */
bool host_link(const char *file, const char *name);
bool host_rename(const char *from, const char *to);
/* Removes a file or an empty folder. */
void host_remove(const char *path);
/* Calls `visit` for each name in a folder, until it returns false. Returns false if it did. */
bool host_list(const char *folder, bool (*visit)(const char *folder, const char *name, void *data), void *data);

long host_process(void);
bool host_is_alive(long process);
/* True if the process has rights that its caller lacks, from setuid, setgid or setcap. */
bool host_is_privileged(void);
/* Removes the variables by which a caller could choose the code that Tcl or the module's loader runs. */
void host_distrust_environment(void);

typedef enum { WITH_FORKS, WITH_ALL_CHILDREN } Holders;
/* Marks a folder as in use until this process, and those `holders`, have closed the result or ended. */
HostFile host_hold(const char *folder, Holders holders);
bool host_is_held(const char *folder);

/* A GLOBAL library's symbols serve every library that is loaded later. */
typedef enum { LOCAL, GLOBAL } Scope;
void *host_load(const char *path, Scope scope);
/* Loads a library that is in no file, so that no other process can change it. Linux only. */
void *host_load_bytes(const uint8_t *bytes, size_t count, Scope scope);
const char *host_load_error(void);
void *host_symbol(void *library, const char *name);
/* True if the system has a library of this name. */
bool host_has_library(const char *name);
/* True if the C library is a glibc older than `version`, such as "2.34". */
bool host_glibc_is_older(const char *version);

/* Shows a message, and ends the process. */
_Noreturn void host_fail(const char *message);

#endif
