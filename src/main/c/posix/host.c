#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include "../host.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/auxv.h>
#include <sys/syscall.h>
#endif
#ifdef __GLIBC__
#include <gnu/libc-version.h>
#endif

#include "../files.h"
#include "../places.h"

/* Why the last library could not be loaded, if the dynamic linker was never asked. */
static const char *own_load_error;

bool host_real_path(char path[PATH_SIZE], const char *name) {
    char *real = realpath(name, NULL);
    bool fits = real && *make_path(path, "%s", real);
    free(real);
    return fits;
}

bool host_absolute_path(char path[PATH_SIZE], const char *name) {
    char parent[PATH_SIZE], real[PATH_SIZE];
    const char *slash = strrchr(name, '/');
    return host_real_path(real, climb(make_path(parent, "%s", name)) ? parent : ".") &&
           *make_path(path, "%s/%s", real[1] ? real : "", slash ? slash + 1 : name);
}

#ifdef __linux__
/* After "ld.so PROGRAM" the kernel knows only of ld.so, and the program's path is argv[0]. */
static bool is_run_by_ld_so(void) {
    char path[PATH_SIZE];
    /* The interpreter's address is zero if the kernel loaded none, but also if that is prelinked. */
    return getauxval(AT_BASE) == 0 && host_real_path(path, "/proc/self/exe") &&
           strncmp(strrchr(path, '/'), "/ld-", strlen("/ld-")) == 0;
}
#endif

const char *host_started_as(const char *argv0) {
#ifdef __linux__
    const char *started = (const char *)getauxval(AT_EXECFN);
    return started && !is_run_by_ld_so() ? started : argv0;
#else
    return argv0;
#endif
}

bool host_own_path(char path[PATH_SIZE], const char *argv0) {
#ifdef __linux__
    /* A root may have no /proc. A caller could swap the path of a privileged process, so that is no stand-in there. */
    return (!is_run_by_ld_so() && host_real_path(path, "/proc/self/exe")) ||
           (!host_is_privileged() && host_real_path(path, host_started_as(argv0)));
#else
    return host_real_path(path, "/proc/curproc/file") || (strchr(argv0, '/') && host_real_path(path, argv0));
#endif
}

const char *host_own_file(const char *own_path) {
#ifdef __linux__
    /* The caller of a privileged process could put another file at its path. Emulators do not all fake this name. */
    if (host_is_privileged()) {
        return "/proc/self/exe";
    }
#endif
    return own_path;
}

/* Tcl would take a low descriptor for the standard stream that was closed. */
static int clear_of_streams(int file) {
    if (file < 0 || file > STDERR_FILENO) {
        return file;
    }
    int moved = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(file);
    return moved;
}

HostFile host_open(const char *path, uint64_t *size) {
    struct stat status;
    /* Opening a pipe would disturb it, so the kind of file is checked first. */
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return NO_FILE;
    }
    *size = (uint64_t)status.st_size;
    return clear_of_streams(open(path, O_RDONLY | O_CLOEXEC));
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

static HostFile open_to_write(const char *path, int flags, mode_t most) {
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | flags, 0600);
    if (file >= 0) {
        fchmod(file, (0700 | places_readers()) & most);
    }
    return file;
}

HostFile host_create(const char *path) { return open_to_write(path, O_EXCL, 0777); }

HostFile host_append(const char *path) { return open_to_write(path, O_APPEND, 0666); }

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

HostTime host_time(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_mtim.tv_sec * ONE_SECOND + status.st_mtim.tv_nsec : NO_TIME;
}

HostTime host_now(void) { return time(NULL) * ONE_SECOND; }

void host_touch(const char *path) { utimensat(AT_FDCWD, path, NULL, 0); }

bool host_link(const char *file, const char *name) { return link(file, name) == 0; }

bool host_rename(const char *from, const char *to) { return rename(from, to) == 0; }

void host_remove(const char *path) { remove(path); }

bool host_list(const char *folder, bool (*visit)(const char *, const char *, void *), void *data) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return true;
    }
    bool more = true;
    for (struct dirent *found; more && (found = readdir(listing));) {
        more =
            strcmp(found->d_name, ".") == 0 || strcmp(found->d_name, "..") == 0 || visit(folder, found->d_name, data);
    }
    closedir(listing);
    return more;
}

long host_process(void) { return (long)getpid(); }

bool host_is_alive(long process) { return process > 0 && (kill((pid_t)process, 0) == 0 || errno == EPERM); }

bool host_is_privileged(void) {
#ifdef __linux__
    return getauxval(AT_SECURE) != 0;
#else
    return getuid() != geteuid() || getgid() != getegid();
#endif
}

void host_distrust_environment(void) {
    static const char *const names[] = {"TCLLIBPATH", "TCL_LIBRARY", "TK_LIBRARY", "TMPDIR", "XDG_RUNTIME_DIR"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        unsetenv(names[i]);
    }
    /* The name may stand in the environment twice, and setenv replaces only the first. */
    unsetenv("ACT_CACHE");
    setenv("ACT_CACHE", "off", 1);
}

HostFile host_hold(const char *folder, Holders holders) {
    /* Shell scripts use the descriptors below 10 for their own ends. */
    enum { LOWEST = 20 };
    int opened = open(folder, O_RDONLY | O_CLOEXEC);
    if (opened < 0) {
        return NO_FILE;
    }
    int hold = fcntl(opened, holders == WITH_FORKS ? F_DUPFD_CLOEXEC : F_DUPFD, LOWEST);
    close(opened);
    /* Another process's host_is_held has the lock for an instant. */
    const struct timespec pause = {.tv_nsec = 1000000};
    for (int tries = 0; flock(hold, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK && tries < 100; tries++) {
        nanosleep(&pause, NULL);
    }
    return hold;
}

bool host_is_held(const char *folder) {
    int probe = open(folder, O_RDONLY | O_CLOEXEC);
    if (probe < 0) {
        return false;
    }
    bool held = flock(probe, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(probe);
    return held;
}

void *host_load(const char *path, Scope scope) {
    own_load_error = NULL;
    return dlopen(path, RTLD_LAZY | (scope == GLOBAL ? RTLD_GLOBAL : RTLD_LOCAL));
}

void *host_load_bytes(const uint8_t *bytes, size_t count, Scope scope) {
#ifdef SYS_memfd_create
    enum { CLOSE_ON_EXEC = 1 };
    /* It stays open, since the dynamic linker would take a reused number for the same library. */
    int file = clear_of_streams((int)syscall(SYS_memfd_create, "act", CLOSE_ON_EXEC));
    if (file >= 0 && host_write(file, bytes, count)) {
        char path[PATH_SIZE];
        return host_load(make_path(path, "/proc/self/fd/%d", file), scope);
    }
#else
    (void)bytes, (void)count, (void)scope;
#endif
    own_load_error = "this system has no safe place for the libraries of a setuid or setcap program";
    return NULL;
}

const char *host_load_error(void) { return own_load_error ? own_load_error : dlerror(); }

void *host_symbol(void *library, const char *name) { return dlsym(library, name); }

bool host_has_library(const char *name) {
    /* Nearly every system has it beside the C library, and looking there costs less than loading it. */
    Dl_info c_library;
    char folder[PATH_SIZE], path[PATH_SIZE];
    return (dladdr((void *)getpid, &c_library) && climb(make_path(folder, "%s", c_library.dli_fname)) &&
            exists(make_path(path, "%s/%s", folder, name))) ||
           host_load(name, LOCAL);
}

bool host_glibc_is_older(const char *version) {
#ifdef __GLIBC__
    return strverscmp(gnu_get_libc_version(), version) < 0;
#else
    (void)version;
    return false;
#endif
}

void host_fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}
