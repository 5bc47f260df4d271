/* What the launcher needs of the operating system. Paths are bytes on Unix, and UTF-8 on Windows. */
#ifndef ACT_HOST_H
#define ACT_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PATH_SIZE = 4096 };

typedef intptr_t HostFile;
#define NO_FILE ((HostFile)-1)

/* The running executable's absolute path. */
bool host_own_path(char path[PATH_SIZE], const char *argv0);
bool host_absolute(char path[PATH_SIZE], const char *name);

/* Opens a regular file for reading. No child inherits it. */
HostFile host_open(const char *path, uint64_t *size);
/* Has no position, so threads and forks may share the file. */
bool host_read(HostFile file, uint64_t offset, void *bytes, size_t count);
/* Creates or empties an executable file, or with `append` adds to a plain one. */
HostFile host_create(const char *path, bool append);
bool host_write(HostFile file, const void *bytes, size_t count);
bool host_close(HostFile file);

/* -1 if there is no such file. */
int64_t host_file_size(const char *path);
bool host_rename(const char *from, const char *to);
void host_remove(const char *path);
/* Sets the file's time to now, unless it is recent. False if there is no such file. */
bool host_touch(const char *path);
long host_process(void);

/* The per-user cache, made if need be. False if it is off, or if another user could tamper with it. */
bool host_cache(char path[PATH_SIZE], bool *made);
/* Makes sure of a directory in the cache that nobody else can write to. */
bool host_private_directory(const char *path);
/* A stand-in for the cache, a different one for each `attempt`. `*lasting` says that it must be left there. */
bool host_temporary(char path[PATH_SIZE], int attempt, bool *lasting);
enum { TEMPORARY_ATTEMPTS = 4 };

void *host_load(const char *path);
const char *host_load_error(void);
void *host_symbol(void *library, const char *name);

/* Shows a message, and ends the process. */
_Noreturn void host_fail(const char *message);

#endif
