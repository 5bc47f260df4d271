#include "../host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../files.h"
#include "wide.h"

static DWORD load_error;

static HostFile open_file(const char *path, DWORD access, DWORD disposition) {
    DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return (HostFile)CreateFileW(wide_path(path).text, access, sharing, NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL);
}

bool host_absolute_path(char path[PATH_SIZE], const char *name) {
    Wide full;
    return narrow_path(path, full.text, GetFullPathNameW(wide_path(name).text, PATH_SIZE, full.text, NULL));
}

/* Only a link is resolved, since the final path of any other file would lose its mapped drive. */
bool host_real_path(char path[PATH_SIZE], const char *name) {
    DWORD attributes = GetFileAttributesW(wide_path(name).text);
    HostFile file = attributes & FILE_ATTRIBUTE_REPARSE_POINT ? open_file(name, 0, OPEN_EXISTING) : NO_FILE;
    if (file == NO_FILE) {
        return host_absolute_path(path, name);
    }
    Wide final;
    char found[PATH_SIZE];
    bool resolved = narrow_path(found, final.text, GetFinalPathNameByHandleW((HANDLE)file, final.text, PATH_SIZE, 0));
    host_close(file);
    if (!resolved || strncmp(found, "//?/", 4) != 0) {
        return host_absolute_path(path, name);
    }
    return strncmp(found, "//?/UNC/", 8) == 0 ? *make_path(path, "//%s", found + 8) : *make_path(path, "%s", found + 4);
}

const char *host_started_as(const char *argv0) {
    static char path[PATH_SIZE];
    Wide own;
    return narrow_path(path, own.text, GetModuleFileNameW(NULL, own.text, PATH_SIZE)) ? path : argv0;
}

bool host_own_path(char path[PATH_SIZE], const char *argv0) { return host_real_path(path, host_started_as(argv0)); }

const char *host_own_file(const char *own_path) { return own_path; }

/* The size comes from the open file, since a link has none of its own. */
HostFile host_open(const char *path, uint64_t *size) {
    WIN32_FILE_ATTRIBUTE_DATA data;
    LARGE_INTEGER found;
    /* Opening a pipe would use up its connection. */
    if (strncmp(path, "//.", 3) == 0 || strncmp(path, "\\\\.", 3) == 0 ||
        !GetFileAttributesExW(wide_path(path).text, GetFileExInfoStandard, &data)) {
        return NO_FILE;
    }
    HostFile file = open_file(path, GENERIC_READ, OPEN_EXISTING);
    if (file != NO_FILE && (GetFileType((HANDLE)file) != FILE_TYPE_DISK || !GetFileSizeEx((HANDLE)file, &found))) {
        host_close(file);
        return NO_FILE;
    }
    *size = file == NO_FILE ? 0 : (uint64_t)found.QuadPart;
    return file;
}

bool host_read(HostFile file, uint64_t offset, void *bytes, size_t count) {
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD got;
    return count == 0 || (ReadFile((HANDLE)file, bytes, (DWORD)count, &got, &place) && got == count);
}

HostFile host_create(const char *path) { return open_file(path, GENERIC_WRITE, CREATE_NEW); }

HostFile host_append(const char *path) { return open_file(path, FILE_APPEND_DATA, OPEN_ALWAYS); }

bool host_write(HostFile file, const void *bytes, size_t count) {
    DWORD put;
    return WriteFile((HANDLE)file, bytes, (DWORD)count, &put, NULL) && put == count;
}

bool host_close(HostFile file) { return CloseHandle((HANDLE)file); }

/* Windows counts tenths of a microsecond since 1601. */
static HostTime since_1970(FILETIME time) {
    int64_t ticks = ((int64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) - 116444736000000000;
    return ticks < 0 ? 0 : ticks > INT64_MAX / 100 ? INT64_MAX : ticks * 100;
}

HostTime host_time(const char *path) {
    WIN32_FILE_ATTRIBUTE_DATA data;
    return GetFileAttributesExW(wide_path(path).text, GetFileExInfoStandard, &data) ? since_1970(data.ftLastWriteTime)
                                                                                    : NO_TIME;
}

HostTime host_now(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return since_1970(now);
}

void host_touch(const char *path) {
    HostFile file = open_file(path, FILE_WRITE_ATTRIBUTES, OPEN_EXISTING);
    if (file != NO_FILE) {
        FILETIME now;
        GetSystemTimeAsFileTime(&now);
        SetFileTime((HANDLE)file, NULL, NULL, &now);
        host_close(file);
    }
}

bool host_link(const char *file, const char *name) {
    (void)file, (void)name;
    return false;
}

bool host_rename(const char *from, const char *to) {
    return MoveFileExW(wide_path(from).text, wide_path(to).text, MOVEFILE_REPLACE_EXISTING);
}

void host_remove(const char *path) {
    if (!DeleteFileW(wide_path(path).text)) {
        RemoveDirectoryW(wide_path(path).text);
    }
}

bool host_list(const char *folder, bool (*visit)(const char *, const char *, void *), void *data) {
    char name[PATH_SIZE];
    WIN32_FIND_DATAW found;
    HANDLE listing =
        *folder ? FindFirstFileW(wide_path(make_path(name, "%s/*", folder)).text, &found) : INVALID_HANDLE_VALUE;
    if (listing == INVALID_HANDLE_VALUE) {
        return true;
    }
    bool more = true;
    do {
        more = !narrow_path(name, found.cFileName, 1) || strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ||
               visit(folder, name, data);
    } while (more && FindNextFileW(listing, &found));
    FindClose(listing);
    return more;
}

long host_process(void) { return (long)GetCurrentProcessId(); }

bool host_is_alive(long process) {
    HANDLE handle = OpenProcess(SYNCHRONIZE, FALSE, (DWORD)process);
    if (!handle) {
        return GetLastError() == ERROR_ACCESS_DENIED;
    }
    bool alive = WaitForSingleObject(handle, 0) == WAIT_TIMEOUT;
    CloseHandle(handle);
    return alive;
}

/* Windows has no setuid. */
bool host_is_privileged(void) { return false; }

void host_distrust_environment(void) {}

/* Windows has no fork, and the launcher makes no folder there that ends with the run. So a pid says enough. */
HostFile host_hold(const char *folder, Holders holders) {
    (void)folder, (void)holders;
    return NO_FILE;
}

bool host_is_held(const char *folder) {
    (void)folder;
    return false;
}

void *host_load(const char *path, Scope scope) {
    (void)scope;
    /* With no such mode, Windows reports a damaged DLL in a dialog, and waits. */
    UINT mode = SetErrorMode(SEM_FAILCRITICALERRORS);
    void *library = LoadLibraryExW(wide_path(path).text, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    load_error = GetLastError();
    SetErrorMode(mode);
    return library;
}

void *host_load_bytes(const uint8_t *bytes, size_t count, Scope scope) {
    (void)bytes, (void)count, (void)scope;
    load_error = ERROR_NOT_SUPPORTED;
    return NULL;
}

const char *host_load_error(void) {
    static char message[160];
    snprintf(message, sizeof message, "Windows error %lu%s", load_error,
             load_error == ERROR_MOD_NOT_FOUND
                 ? ": a DLL is missing; installing the Microsoft Visual C++ Redistributable may cure that"
                 : "");
    return message;
}

void *host_symbol(void *library, const char *name) { return (void *)GetProcAddress(library, name); }

bool host_has_library(const char *name) { return SearchPathW(NULL, wide(name).text, NULL, 0, NULL, NULL) > 0; }

bool host_glibc_is_older(const char *version) {
    (void)version;
    return false;
}

void host_fail(const char *message) {
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    if (errors == NULL || errors == INVALID_HANDLE_VALUE) {
        MessageBoxW(NULL, wide(message).text, NULL, MB_ICONERROR);
    } else {
        fprintf(stderr, "%s\n", message);
    }
    exit(1);
}
