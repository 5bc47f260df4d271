#include "entry.h"

#include <stdlib.h>
#include <string.h>

#include "checksum.h"
#include "expiry.h"
#include "files.h"

#ifdef _WIN32
#define PROGRAM_ENDING ".exe"
#else
#define PROGRAM_ENDING ""
#endif

static struct {
    char home[PATH_SIZE], files[PATH_SIZE], inventory[PATH_SIZE], running[PATH_SIZE];
    bool is_temporary;
    /* A file that is newer than this has been changed since it was unpacked. */
    HostTime inventory_time;
    long process;
} entry;

/* Shows other processes that the entry is in use. */
static HostFile hold = NO_FILE;

/* A file that the entry should have. */
typedef struct {
    const char *name;
    Member member;
    bool is_shell;
    uint64_t size;
    uint32_t crc;
} Wanted;

const char *entry_files(void) { return entry.files; }

const char *entry_shell_name(const Payload *payload) {
    return payload->flags & SHELL_IS_WISH ? "wish" PROGRAM_ENDING : "tclsh" PROGRAM_ENDING;
}

/* A fork runs this too, and the last process to let go of a temporary entry removes it. */
static void leave(void) {
    if (hold != NO_FILE) {
        host_close(hold);
    }
    if (entry.process == host_process()) {
        host_remove(entry.running);
    }
    if (entry.is_temporary && !host_is_held(entry.home)) {
        remove_entry(entry.home);
    }
    hold = NO_FILE;
    entry.process = 0;
    entry.is_temporary = false;
}

static bool enter(Holders holders) {
    char folder[PATH_SIZE];
    hold = host_hold(entry.home, holders);
    entry.inventory_time = host_time(make_path(entry.inventory, "%s/inventory", entry.home));
    if (!entry.is_temporary && places_make_private(make_path(folder, "%s/running", entry.home))) {
        entry.process = host_process();
        make_path(entry.running, "%s/%ld-%lu", folder, entry.process, places_process_space());
        /* Only the name counts, and making a new file would add a twentieth to a start. */
        if (!host_link(entry.inventory, entry.running)) {
            append_text(entry.running, "");
        }
    }
    return places_make_private(make_path(entry.files, "%s/files", entry.home));
}

static bool is_acts(const char *cache, const char *name, void *unused) {
    (void)cache, (void)unused;
    return is_entry_name(name) || strcmp(name, ".act-probe") == 0;
}

/* Notes that the program uses the entry. Its first use is the time to tidy the cache. */
static void note_use(const Payload *payload, const char *executable, const char *cache) {
    char marker[PATH_SIZE], tag[PATH_SIZE];
    HostTime last = host_time(make_path(marker, "%s/used-%s", entry.home, payload->name));
    if (last == NO_TIME) {
        append_text(marker, executable);
        /* ACT_CACHE may name a folder that holds the user's own files too, and those must stay in backups. */
        if (host_list(cache, is_acts, NULL)) {
            append_text(make_path(tag, "%s/CACHEDIR.TAG", cache), "Signature: 8a477f597d28d172789f06886806bc55\n");
        }
        expire_runtimes(cache, payload);
    } else if (last < host_now() - 60 * ONE_SECOND) {
        host_touch(marker);
        forget_ended_runs(entry.home);
    }
}

static bool open_in_cache(const Payload *payload, const char *executable, const char *cache) {
    if (!places_make_private(make_path(entry.home, "%s/%s", cache, payload->id)) || !enter(WITH_FORKS)) {
        return false;
    }
    if (*payload->name) {
        note_use(payload, executable, cache);
    }
    return true;
}

/* A shell that was copied out of its entry has no entry beside it. */
static bool open_beside_shell(const Payload *payload, const char *shell) {
    char expected[PATH_SIZE];
    strcpy(entry.home, shell);
    if (!climb(entry.home) || !climb(entry.home) || !places_is_private(entry.home) ||
        strcmp(shell, make_path(expected, "%s/files/%s", entry.home, entry_shell_name(payload))) != 0) {
        return false;
    }
    const char *name = strrchr(entry.home, '/') ? strrchr(entry.home, '/') + 1 : "";
    entry.is_temporary = is_temporary_name(name);
    return (entry.is_temporary || strcmp(name, payload->id) == 0) &&
           enter(entry.is_temporary ? WITH_ALL_CHILDREN : WITH_FORKS);
}

bool entry_open(const Payload *payload, const char *executable, int place) {
    static bool leaves_at_exit;
    char found[PATH_SIZE];
    leaves_at_exit = leaves_at_exit || atexit(leave) == 0;
    leave();
    if (place == BESIDE_THE_SHELL) {
        return open_beside_shell(payload, executable);
    }
    if (place == IN_THE_CACHE) {
        return places_cache(found) && open_in_cache(payload, executable, found);
    }
    Temporary kind = places_temporary(found, place - FIRST_TEMPORARY);
    if (kind != FOR_THIS_RUN) {
        return kind == SPARE_CACHE && open_in_cache(payload, executable, found);
    }
    strcpy(entry.home, found);
    entry.is_temporary = true;
    climb(found);
    remove_abandoned_runtimes(found);
    return enter(WITH_ALL_CHILDREN);
}

static bool has_data(HostFile file, uint64_t offset, size_t count) {
    uint8_t bytes[4096];
    return host_read(file, offset, bytes, count) && (bytes[0] != 0 || memcmp(bytes, bytes + 1, count - 1) != 0);
}

/* A crash can leave a file with its size and its time, but with zeros from some point on. */
static bool looks_whole(const char *path, uint64_t wanted_size) {
    uint64_t size;
    HostFile file = host_time(path) <= entry.inventory_time ? host_open(path, &size) : NO_FILE;
    if (file == NO_FILE) {
        return false;
    }
    size_t end = wanted_size < 4096 ? (size_t)wanted_size : 4096;
    bool whole = size == wanted_size && size > 0 && has_data(file, 0, end) && has_data(file, size - end, end);
    host_close(file);
    return whole;
}

static bool is_whole(const char *path, const Wanted *wanted) {
    uint64_t size;
    uint32_t crc;
    return sum_file(path, &size, &crc) && size == wanted->size && crc == wanted->crc;
}

static void record(const Wanted *wanted) {
    char line[PATH_SIZE];
    make_path(line, "%lu %lu files/%s\n", (unsigned long)wanted->size, (unsigned long)wanted->crc, wanted->name);
    append_text(entry.inventory, line);
}

/* Processes in two containers can have one pid, so a name that is taken is passed over. */
static HostFile create_staged(char path[PATH_SIZE]) {
    for (int number = 0; number < 1000; number++) {
        HostFile file = host_create(make_path(path, "%s/part-%ld-%d", entry.home, host_process(), number));
        if (file != NO_FILE || (number > 2 && !exists(path))) {
            return file;
        }
    }
    return NO_FILE;
}

static Unpacking copy_runtime(const Payload *payload, uint32_t crc, HostFile file) {
    static uint8_t buffer[1 << 16];
    for (uint64_t done = 0; done < payload->runtime_size; done += sizeof buffer) {
        uint64_t left = payload->runtime_size - done;
        size_t count = left < sizeof buffer ? (size_t)left : sizeof buffer;
        if (!host_read(payload->file, payload->runtime_offset + done, buffer, count)) {
            return DAMAGED;
        }
        crc = checksum(crc, buffer, count);
        if (!host_write(file, buffer, count)) {
            return NO_ROOM;
        }
    }
    payload_shell_trailer(payload, buffer);
    return crc != payload->shell_crc ? DAMAGED : host_write(file, buffer, TRAILER_SIZE) ? READY : NO_ROOM;
}

static Unpacking write_out(const Payload *payload, const Wanted *wanted, HostFile file) {
    uint8_t *bytes = payload_read(payload, wanted->member);
    Unpacking result = !bytes ? DAMAGED : host_write(file, bytes, wanted->member.size) ? READY : NO_ROOM;
    if (result == READY && wanted->is_shell) {
        result = copy_runtime(payload, checksum(0, bytes, wanted->member.size), file);
    }
    free(bytes);
    return result;
}

static Unpacking make_sure_of(const Payload *payload, const Wanted *wanted, Check check) {
    char path[PATH_SIZE], staged[PATH_SIZE];
    make_path(path, "%s/%s", entry.files, wanted->name);
    if (check == BY_SIGNS && looks_whole(path, wanted->size)) {
        return READY;
    }
    if (is_whole(path, wanted)) {
        if (host_time(path) > entry.inventory_time && check == BY_SIGNS) {
            record(wanted);
        }
        return READY;
    }
    HostFile file = create_staged(staged);
    if (file == NO_FILE) {
        return NO_ROOM;
    }
    Unpacking result = write_out(payload, wanted, file);
    if (host_close(file) && result == READY) {
        record(wanted);
        if (host_rename(staged, path)) {
            return READY;
        }
    }
    host_remove(staged);
    /* Windows refuses to replace a file that the winner of a race is using, which is as good. */
    return result == DAMAGED ? DAMAGED : is_whole(path, wanted) ? READY : NO_ROOM;
}

Unpacking entry_unpack(const Payload *payload, Member member, Check check) {
    const char *slash = strrchr(member.name, '/');
    Wanted wanted = {.name = slash ? slash + 1 : member.name, .member = member, .size = member.size};
    return strpbrk(wanted.name, "\\:") || !payload_checksum(payload, member, &wanted.crc)
               ? DAMAGED
               : make_sure_of(payload, &wanted, check);
}

Unpacking entry_unpack_shell(const Payload *payload) {
    uint8_t trailer[TRAILER_SIZE];
    Wanted wanted = {.name = entry_shell_name(payload), .is_shell = true};
    if (!payload_find(payload, "launch/shell", &wanted.member)) {
        return DAMAGED;
    }
    payload_shell_trailer(payload, trailer);
    wanted.size = wanted.member.size + payload->runtime_size + TRAILER_SIZE;
    wanted.crc = checksum(payload->shell_crc, trailer, TRAILER_SIZE);
    return make_sure_of(payload, &wanted, BY_SIGNS);
}
