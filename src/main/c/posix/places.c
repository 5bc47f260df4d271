#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include "../places.h"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../checksum.h"
#include "../files.h"

/* What the owner of an ACT_CACHE lets others do with it, they may do with all that is in it. */
static mode_t readers;

unsigned places_readers(void) { return readers; }

/* Under umask 002 each user has a group of their own, with their name. */
static bool has_owners_group(const struct stat *status) {
    const struct passwd *user = getpwuid(status->st_uid);
    const struct group *group = getgrgid(status->st_gid);
    return user && group ? strcmp(user->pw_name, group->gr_name) == 0
                         : !user && !group && status->st_uid == status->st_gid;
}

static bool others_can_write(const struct stat *folder) {
    return folder->st_mode & S_IWOTH || (folder->st_mode & S_IWGRP && !has_owners_group(folder));
}

static bool is_private(const char *path, struct stat *status) {
    return lstat(path, status) == 0 && S_ISDIR(status->st_mode) && !others_can_write(status) &&
           (status->st_uid == 0 || status->st_uid == geteuid());
}

bool places_is_private(const char *path) {
    struct stat status;
    return is_private(path, &status);
}

bool places_make_private(const char *path) {
    if (places_is_private(path)) {
        return true;
    }
    if (mkdir(path, 0700) == 0) {
        chmod(path, 0700 | readers);
    }
    return places_is_private(path);
}

/* True if no other user could swap the folder, or one above it, for their own. */
static bool is_sheltered(const char *folder) {
    char path[PATH_SIZE];
    struct stat above, root;
    strcpy(path, folder);
    bool sheltered = stat("/", &root) == 0;
    while (sheltered && climb(path)) {
        sheltered = stat(path, &above) == 0 &&
                    (above.st_uid == 0 || above.st_uid == geteuid() || above.st_uid == root.st_uid) &&
                    (above.st_mode & S_ISVTX || !others_can_write(&above));
    }
    return sheltered;
}

/* Creates nothing in another user's folder, as root under sudo otherwise would. */
static void make_folders(const char *path) {
    char parent[PATH_SIZE];
    struct stat status;
    if (!climb(strcpy(parent, path))) {
        strcpy(parent, ".");
    } else if (!exists(parent)) {
        make_folders(parent);
    }
    if (stat(parent, &status) == 0 && (status.st_uid == geteuid() || status.st_mode & S_ISVTX)) {
        mkdir(path, 0700);
    }
}

bool places_cache(char path[PATH_SIZE]) {
    const char *chosen = getenv("ACT_CACHE"), *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    char named[PATH_SIZE] = "";
    struct stat status;
    if (chosen && *chosen) {
        make_path(named, "%s", strcasecmp(chosen, "off") == 0 ? "" : chosen);
    } else if (caches && *caches == '/') {
        make_path(named, "%s/act", caches);
    } else if (home && exists(home)) {
        make_path(named, "%s/.cache/act", home);
    }
    for (size_t length = strlen(named); length > 1 && named[length - 1] == '/'; length--) {
        named[length - 1] = '\0';
    }
    if (*named && !exists(named)) {
        make_folders(named);
    }
    if (!host_real_path(path, named) || !is_private(path, &status) || !is_sheltered(path)) {
        return false;
    }
    readers = chosen && *chosen ? status.st_mode & 055 : 0;
    return true;
}

static uint32_t with_line(uint32_t crc, const char *text) {
    return checksum(crc, (const uint8_t *)text, strcspn(text, "\n"));
}

unsigned long places_process_space(void) {
    struct utsname system;
    char id[256] = "", link[64] = "";
    uint32_t crc = uname(&system) == 0 ? with_line(0, system.nodename) : 0;
    int file = open("/etc/machine-id", O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        crc = read(file, id, sizeof id - 1) > 0 ? with_line(crc, id) : crc;
        close(file);
    }
    return readlink("/proc/self/ns/pid", link, sizeof link - 1) > 0 ? with_line(crc, link) : crc;
}

Temporary places_temporary(char path[PATH_SIZE], int number) {
    const char *parents[TEMPORARY_PLACES] = {getenv("TMPDIR"), "/tmp", "/var/tmp", "/dev/shm"};
    char parent[PATH_SIZE];
    readers = 0;
    return parents[number] && host_real_path(parent, parents[number]) &&
                   mkdtemp(make_path(path, "%s/" TEMPORARY_PREFIX "XXXXXX", parent))
               ? FOR_THIS_RUN
               : NO_PLACE;
}
