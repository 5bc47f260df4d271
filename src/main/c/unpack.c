/* Keeps the runtime as an entry of the cache, by the same rules as the loader's trees. See docs/format.md. */
#include "unpack.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checksum.h"

#define BIN "bin/"

typedef struct {
    HostFile file;
    uint32_t crc;
    bool failed;
} Output;

/* What must go when the process ends. */
static struct {
    const Payload *payload;
    char home[PATH_SIZE];
    long process;
} temporary;

/* A path that is too long comes out empty, and so fails wherever it is used. */
__attribute__((format(printf, 2, 3))) static const char *make_path(char path[PATH_SIZE], const char *format, ...) {
    va_list parts;
    va_start(parts, format);
    if (vsnprintf(path, PATH_SIZE, format, parts) >= PATH_SIZE) {
        path[0] = '\0';
    }
    va_end(parts);
    return path;
}

/* Steps through the members of "bin", from a `*number` that payload_seek gave. */
static bool next_in_bin(const Payload *payload, uint32_t *number, Member *member) {
    if (*number >= payload->count) {
        return false;
    }
    *member = payload_member(payload, (*number)++);
    if (strncmp(member->name, BIN, strlen(BIN)) != 0) {
        return false;
    }
    member->name += strlen(BIN);
    return !strpbrk(member->name, "/\\:");
}

static void emit(Output *out, const uint8_t *bytes, size_t count) {
    out->crc = checksum(out->crc, bytes, count);
    out->failed = out->failed || !host_write(out->file, bytes, count);
}

static void append_text(const char *path, const char *text) {
    HostFile file = host_create(path, true);
    if (file != NO_FILE) {
        host_write(file, text, strlen(text));
        host_close(file);
    }
}

/* The tclsh is a bare launcher with a copy of the runtime. Other executables share it, so the copy is checked. */
static bool emit_runtime(Output *out, const Payload *payload, uint64_t launcher_size) {
    static uint8_t buffer[1 << 16];
    uint32_t crc = 0;
    for (uint64_t done = 0; done < payload->runtime_size; done += sizeof buffer) {
        size_t count =
            payload->runtime_size - done < sizeof buffer ? (size_t)(payload->runtime_size - done) : sizeof buffer;
        if (!host_read(payload->file, payload->runtime_offset + done, buffer, count)) {
            return false;
        }
        crc = checksum(crc, buffer, count);
        emit(out, buffer, count);
    }
    payload_shell_trailer(payload, launcher_size, buffer);
    emit(out, buffer, TRAILER_SIZE);
    return crc == payload->runtime_crc;
}

static Unpacking install(const Payload *payload, const char *home, Member member) {
    char path[PATH_SIZE], staged[PATH_SIZE], inventory[PATH_SIZE], line[PATH_SIZE];
    bool is_shell = strcmp(member.name, SHELL_NAME) == 0;
    int64_t size = member.size + (is_shell ? (int64_t)payload->runtime_size + TRAILER_SIZE : 0);
    if (host_file_size(make_path(path, "%s/files/%s", home, member.name)) == size) {
        return UNPACKED;
    }
    Output out = {.file = host_create(make_path(staged, "%s/part-%ld", home, host_process()), false)};
    if (out.file == NO_FILE) {
        return NO_ROOM;
    }
    uint8_t *bytes = payload_read(payload, member);
    if (bytes) {
        emit(&out, bytes, member.size);
    }
    bool sound = bytes && (!is_shell || emit_runtime(&out, payload, member.size));
    free(bytes);
    if (host_close(out.file) && sound && !out.failed && host_file_size(staged) == size) {
        make_path(line, "%lu %lu files/%s\n", (unsigned long)size, (unsigned long)out.crc, member.name);
        append_text(make_path(inventory, "%s/inventory", home), line);
        host_rename(staged, path);
    }
    host_remove(staged);
    /* Windows refuses to replace a file that the winner of a race is using, which is as good. */
    return !sound ? DAMAGED : host_file_size(path) == size ? UNPACKED : NO_ROOM;
}

static void remove_temporary(void) {
    char path[PATH_SIZE];
    Member member;
    if (temporary.process != host_process()) {
        return;
    }
    for (uint32_t number = payload_seek(temporary.payload, BIN); next_in_bin(temporary.payload, &number, &member);) {
        host_remove(make_path(path, "%s/files/%s", temporary.home, member.name));
    }
    host_remove(make_path(path, "%s/files", temporary.home));
    host_remove(make_path(path, "%s/inventory", temporary.home));
    host_remove(temporary.home);
    temporary.process = 0;
}

static bool find_home(const Payload *payload, const char *executable, int attempt, char home[PATH_SIZE]) {
    char place[PATH_SIZE], path[PATH_SIZE];
    bool made = false, lasting = true;
    remove_temporary();
    if (attempt == 0 ? !host_cache(place, &made) : !host_temporary(place, attempt - 1, &lasting)) {
        return false;
    }
    if (!lasting) {
        temporary.payload = payload;
        temporary.process = host_process();
        strcpy(home, strcpy(temporary.home, place));
        return atexit(remove_temporary) == 0;
    }
    if (made) {
        append_text(make_path(path, "%s/CACHEDIR.TAG", place), "Signature: 8a477f597d28d172789f06886806bc55\n");
    }
    if (!host_private_directory(make_path(home, "%s/%s", place, payload->id))) {
        return false;
    }
    if (*payload->name && !host_touch(make_path(path, "%s/used-%s", home, payload->name))) {
        append_text(path, executable);
    }
    return true;
}

Unpacking unpack(const Payload *payload, const char *executable, int attempt, char folder[PATH_SIZE]) {
    char home[PATH_SIZE];
    if (!find_home(payload, executable, attempt, home) ||
        !host_private_directory(make_path(folder, "%s/files", home))) {
        return NO_ROOM;
    }
    Unpacking result = UNPACKED;
    Member member;
    for (uint32_t number = payload_seek(payload, BIN); result == UNPACKED && next_in_bin(payload, &number, &member);) {
        result = install(payload, home, member);
    }
    return result;
}
