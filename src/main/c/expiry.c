#include "expiry.h"

#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "places.h"

#define ONE_WEEK (7 * 24 * 3600 * ONE_SECOND)

bool is_entry_name(const char *name) { return strspn(name, "0123456789abcdef") == ID_SIZE && name[ID_SIZE] == '\0'; }

/* As mkdtemp makes them. */
bool is_temporary_name(const char *name) {
    return strncmp(name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0 &&
           strlen(name) == strlen(TEMPORARY_PREFIX "XXXXXX");
}

static bool remove_one(const char *folder, const char *name, void *unused) {
    (void)unused;
    char path[PATH_SIZE];
    host_remove(make_path(path, "%s/%s", folder, name));
    return true;
}

/* Goes no deeper than the launcher writes, and follows no link. */
void remove_entry(const char *home) {
    static const char *const folders[] = {"%s/files", "%s/running", "%s"};
    char path[PATH_SIZE];
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        if (places_is_private(make_path(path, folders[i], home))) {
            host_list(path, remove_one, NULL);
            host_remove(path);
        }
    }
}

/* The name is PID-SPACE. A process of another machine or container cannot be seen from here, so it counts as alive. */
static bool forget_if_ended(const char *folder, const char *name, void *any_alive) {
    const char *dash = strchr(name, '-');
    if ((dash && number_at(dash + 1) != places_process_space()) || host_is_alive((long)number_at(name))) {
        *(bool *)any_alive = true;
        return true;
    }
    return remove_one(folder, name, NULL);
}

bool forget_ended_runs(const char *home) {
    char folder[PATH_SIZE];
    bool any_alive = false;
    if (places_is_private(make_path(folder, "%s/running", home))) {
        host_list(folder, forget_if_ended, &any_alive);
    }
    return any_alive;
}

/* `inventory` starts with a line end, so that each of its lines follows one. */
static bool is_in_inventory(const char *folder, const char *name, void *inventory) {
    char path[PATH_SIZE], line[PATH_SIZE];
    uint64_t size;
    uint32_t crc;
    return sum_file(make_path(path, "%s/%s", folder, name), &size, &crc) &&
           *make_path(line, "\n%lu %lu files/%s\n", (unsigned long)size, (unsigned long)crc, name) &&
           strstr(inventory, line);
}

static bool is_as_unpacked(const char *home) {
    enum { LARGEST_INVENTORY = 1 << 20 };
    char path[PATH_SIZE];
    uint64_t size;
    HostFile file = host_open(make_path(path, "%s/inventory", home), &size);
    if (file == NO_FILE) {
        return false;
    }
    char *inventory = size < LARGEST_INVENTORY ? calloc((size_t)size + 2, 1) : NULL;
    bool same = inventory && host_read(file, 0, inventory + 1, (size_t)size);
    host_close(file);
    if (same) {
        inventory[0] = '\n';
        same = host_list(make_path(path, "%s/files", home), is_in_inventory, inventory);
    }
    free(inventory);
    return same;
}

static bool is_not_shell(const char *folder, const char *name, void *unused) {
    (void)folder, (void)unused;
    return strcmp(name, "tclsh") != 0 && strcmp(name, "wish") != 0 && strcmp(name, "tclsh.exe") != 0 &&
           strcmp(name, "wish.exe") != 0;
}

static bool is_no_other_marker(const char *home, const char *name, void *program) {
    (void)home;
    return strncmp(name, "used-", 5) != 0 || strcmp(name + 5, program) == 0;
}

static bool expire_if_due(const char *cache, const char *name, void *data) {
    Payload *current = data;
    char home[PATH_SIZE], marker[PATH_SIZE], files[PATH_SIZE];
    if (!is_entry_name(name) || strcmp(name, current->id) == 0) {
        return true;
    }
    HostTime last = host_time(make_path(marker, "%s/used-%s", make_path(home, "%s/%s", cache, name), current->name));
    /* An entry with no shell is one of the module's trees, which its loader sees to. */
    if (last == NO_TIME || last > host_now() - ONE_WEEK || !places_is_private(home) ||
        host_list(make_path(files, "%s/files", home), is_not_shell, NULL) || host_is_held(home) ||
        forget_ended_runs(home)) {
        return true;
    }
    if (!host_list(home, is_no_other_marker, current->name)) {
        /* The executables of act 1.1 share their entry. */
        host_remove(marker);
    } else if (is_as_unpacked(home)) {
        remove_entry(home);
    }
    return true;
}

void expire_runtimes(const char *cache, const Payload *current) { host_list(cache, expire_if_due, (void *)current); }

/* A new entry is held before it gets an inventory, so one that is just being made is safe. */
static bool remove_if_abandoned(const char *parent, const char *name, void *unused) {
    (void)unused;
    char home[PATH_SIZE], inventory[PATH_SIZE];
    if (is_temporary_name(name) && places_is_private(make_path(home, "%s/%s", parent, name)) &&
        exists(make_path(inventory, "%s/inventory", home)) && !host_is_held(home)) {
        remove_entry(home);
    }
    return true;
}

void remove_abandoned_runtimes(const char *parent) { host_list(parent, remove_if_abandoned, NULL); }
