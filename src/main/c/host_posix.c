#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include "host.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/auxv.h>
#elif defined __APPLE__
#include <mach-o/dyld.h>
#endif

/* What the cache's owner lets others do with it, they may do with all that is in it. */
static mode_t readers;

bool host_absolute(char path[PATH_SIZE], const char *name) {
    char *real = realpath(name, NULL);
    bool fits = real && snprintf(path, PATH_SIZE, "%s", real) < PATH_SIZE;
    free(real);
    return fits;
}

bool host_own_path(char path[PATH_SIZE], const char *argv0) {
#ifdef __linux__
    /* A root may have no /proc. */
    const char *started = (const char *)getauxval(AT_EXECFN);
    if (host_absolute(path, "/proc/self/exe") || (started && host_absolute(path, started))) {
        return true;
    }
#elif defined __APPLE__
    char started[PATH_SIZE];
    uint32_t size = sizeof started;
    if (_NSGetExecutablePath(started, &size) == 0) {
        return host_absolute(path, started);
    }
#endif
    return host_absolute(path, "/proc/curproc/file") || (strchr(argv0, '/') && host_absolute(path, argv0));
}

HostFile host_open(const char *path, uint64_t *size) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return NO_FILE;
    }
    *size = (uint64_t)status.st_size;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0 && file <= STDERR_FILENO) {
        /* Tcl would take it for the standard stream that was closed. */
        int moved = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(file);
        return moved;
    }
    return file;
}

bool host_read(HostFile file, uint64_t offset, void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t got = pread((int)file, (char *)bytes + done, count - done, (off_t)(offset + done));
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

HostFile host_create(const char *path, bool append) {
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | (append ? O_APPEND : O_TRUNC), 0600);
    if (file >= 0) {
        fchmod(file, (0700 | readers) & (append ? 0666 : 0777));
    }
    return file;
}

bool host_write(HostFile file, const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t put = write((int)file, (const char *)bytes + done, count - done);
        if (put < 0 && errno != EINTR) {
            return false;
        }
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

bool host_close(HostFile file) { return close((int)file) == 0; }

int64_t host_file_size(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (int64_t)status.st_size : -1;
}

bool host_rename(const char *from, const char *to) { return rename(from, to) == 0; }

void host_remove(const char *path) { remove(path); }

bool host_touch(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return false;
    }
    if (status.st_mtime < time(NULL) - 60) {
        utimensat(AT_FDCWD, path, NULL, 0);
    }
    return true;
}

long host_process(void) { return (long)getpid(); }

static bool is_trusted(uid_t owner) { return owner == 0 || owner == geteuid(); }

static bool is_private(const char *path, struct stat *status) {
    return lstat(path, status) == 0 && S_ISDIR(status->st_mode) && is_trusted(status->st_uid) &&
           !(status->st_mode & 022);
}

bool host_private_directory(const char *path) {
    struct stat status;
    if (is_private(path, &status)) {
        return true;
    }
    if (mkdir(path, 0700) == 0) {
        chmod(path, 0700 | readers);
    }
    return is_private(path, &status);
}

/* Cuts a path's last component off. False at the root. */
static bool climb(char *path) {
    char *slash = strrchr(path, '/');
    if (!slash || path[1] == '\0') {
        return false;
    }
    slash[slash == path] = '\0';
    return true;
}

/* True if no other user could swap the directory, or one above it, for their own. */
static bool is_sheltered(const char *directory) {
    char path[PATH_SIZE];
    struct stat status, root;
    strcpy(path, directory);
    bool sheltered = stat("/", &root) == 0;
    while (sheltered && climb(path)) {
        sheltered = stat(path, &status) == 0 && (is_trusted(status.st_uid) || status.st_uid == root.st_uid);
        /* Under umask 002 each user has a group of their own, with their number. */
        mode_t others = sheltered && status.st_gid == status.st_uid ? 002 : 022;
        sheltered = sheltered && (status.st_mode & S_ISVTX || !(status.st_mode & others));
    }
    return sheltered;
}

/* Creates nothing in another user's directory, as root under sudo otherwise would. */
static bool make_directories(const char *path) {
    char parent[PATH_SIZE];
    struct stat status;
    strcpy(parent, path);
    if (!climb(parent)) {
        strcpy(parent, ".");
    } else if (access(parent, F_OK) != 0) {
        make_directories(parent);
    }
    return stat(parent, &status) == 0 && (status.st_uid == geteuid() || status.st_mode & S_ISVTX) &&
           mkdir(path, 0700) == 0;
}

bool host_cache(char path[PATH_SIZE], bool *made) {
    const char *chosen = getenv("ACT_CACHE"), *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    char named[PATH_SIZE];
    int length = PATH_SIZE;
    if (chosen && *chosen) {
        length = strcasecmp(chosen, "off") == 0 ? PATH_SIZE : snprintf(named, PATH_SIZE, "%s", chosen);
    } else if (caches && *caches == '/') {
        length = snprintf(named, PATH_SIZE, "%s/act", caches);
    } else if (home && access(home, F_OK) == 0) {
        length = snprintf(named, PATH_SIZE, "%s/.cache/act", home);
    }
    if (length >= PATH_SIZE) {
        return false;
    }
    while (length > 1 && named[length - 1] == '/') {
        named[--length] = '\0';
    }
    *made = access(named, F_OK) != 0 && make_directories(named);
    struct stat status;
    if (!host_absolute(path, named) || !is_private(path, &status) || !is_sheltered(path)) {
        return false;
    }
    readers = chosen && *chosen ? status.st_mode & 055 : 0;
    return true;
}

bool host_temporary(char path[PATH_SIZE], int attempt, bool *lasting) {
    const char *parents[TEMPORARY_ATTEMPTS] = {getenv("TMPDIR"), "/tmp", "/var/tmp", "/dev/shm"};
    char parent[PATH_SIZE];
    *lasting = false;
    readers = 0;
    return parents[attempt] && host_absolute(parent, parents[attempt]) &&
           snprintf(path, PATH_SIZE, "%s/act-XXXXXX", parent) < PATH_SIZE && mkdtemp(path);
}

/* Global, for the extensions that are linked to Tcl and not to its stubs. */
void *host_load(const char *path) { return dlopen(path, RTLD_LAZY | RTLD_GLOBAL); }

const char *host_load_error(void) { return dlerror(); }

void *host_symbol(void *library, const char *name) { return dlsym(library, name); }

void host_fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}
