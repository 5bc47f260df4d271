#include "host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

typedef struct {
    wchar_t text[PATH_SIZE];
} Wide;

static Wide wide(const char *text) {
    Wide converted = {{0}};
    MultiByteToWideChar(CP_UTF8, 0, text, -1, converted.text, PATH_SIZE - 1);
    return converted;
}

/* The same, with the backslashes that the DLL loader insists on. */
static Wide native(const char *path) {
    Wide converted = wide(path);
    for (wchar_t *at = converted.text; *at; at++) {
        *at = *at == L'/' ? L'\\' : *at;
    }
    return converted;
}

/* With forward slashes, as Tcl has them. */
static bool narrow(char path[PATH_SIZE], const wchar_t *text, DWORD length) {
    if (length == 0 || length >= PATH_SIZE || !WideCharToMultiByte(CP_UTF8, 0, text, -1, path, PATH_SIZE, NULL, NULL)) {
        return false;
    }
    for (char *at = path; *at; at++) {
        *at = *at == '\\' ? '/' : *at;
    }
    return true;
}

static bool variable(char value[PATH_SIZE], const wchar_t *name) {
    Wide found;
    return narrow(value, found.text, GetEnvironmentVariableW(name, found.text, PATH_SIZE));
}

bool host_absolute(char path[PATH_SIZE], const char *name) {
    Wide full;
    return narrow(path, full.text, GetFullPathNameW(native(name).text, PATH_SIZE, full.text, NULL));
}

bool host_own_path(char path[PATH_SIZE], const char *argv0) {
    (void)argv0;
    Wide own;
    return narrow(path, own.text, GetModuleFileNameW(NULL, own.text, PATH_SIZE));
}

static HostFile open_file(const char *path, DWORD access, DWORD disposition) {
    DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return (HostFile)CreateFileW(native(path).text, access, sharing, NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL);
}

HostFile host_open(const char *path, uint64_t *size) {
    int64_t found = host_file_size(path);
    *size = (uint64_t)found;
    return found <= 0 ? NO_FILE : open_file(path, GENERIC_READ, OPEN_EXISTING);
}

bool host_read(HostFile file, uint64_t offset, void *bytes, size_t count) {
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD got;
    return count == 0 || (ReadFile((HANDLE)file, bytes, (DWORD)count, &got, &place) && got == count);
}

HostFile host_create(const char *path, bool append) {
    return open_file(path, append ? FILE_APPEND_DATA : GENERIC_WRITE, append ? OPEN_ALWAYS : CREATE_ALWAYS);
}

bool host_write(HostFile file, const void *bytes, size_t count) {
    DWORD put;
    return WriteFile((HANDLE)file, bytes, (DWORD)count, &put, NULL) && put == count;
}

bool host_close(HostFile file) { return CloseHandle((HANDLE)file); }

int64_t host_file_size(const char *path) {
    WIN32_FILE_ATTRIBUTE_DATA data;
    if (!GetFileAttributesExW(native(path).text, GetFileExInfoStandard, &data)) {
        return -1;
    }
    return (int64_t)data.nFileSizeHigh << 32 | data.nFileSizeLow;
}

bool host_rename(const char *from, const char *to) {
    return MoveFileExW(native(from).text, native(to).text, MOVEFILE_REPLACE_EXISTING);
}

void host_remove(const char *path) { DeleteFileW(native(path).text); }

bool host_touch(const char *path) {
    HostFile file = open_file(path, FILE_WRITE_ATTRIBUTES, OPEN_EXISTING);
    if (file != NO_FILE) {
        FILETIME now;
        GetSystemTimeAsFileTime(&now);
        SetFileTime((HANDLE)file, NULL, NULL, &now);
        host_close(file);
    }
    return host_file_size(path) >= 0;
}

long host_process(void) { return (long)GetCurrentProcessId(); }

/* The profile's access lists keep other users out. */
bool host_private_directory(const char *path) {
    char parent[PATH_SIZE];
    strcpy(parent, path);
    char *slash = strrchr(parent, '/');
    if (host_file_size(path) < 0 && slash) {
        *slash = '\0';
        host_private_directory(parent);
        CreateDirectoryW(native(path).text, NULL);
    }
    return host_file_size(path) >= 0;
}

static bool below(char path[PATH_SIZE], const wchar_t *parent_variable, const char *name) {
    char parent[PATH_SIZE], named[PATH_SIZE];
    return variable(parent, parent_variable) && snprintf(named, PATH_SIZE, "%s%s", parent, name) < PATH_SIZE &&
           _stricmp(named, "off") != 0 && host_absolute(path, named);
}

bool host_cache(char path[PATH_SIZE], bool *made) {
    bool named = variable(path, L"ACT_CACHE") ? below(path, L"ACT_CACHE", "") : below(path, L"LOCALAPPDATA", "/act");
    *made = named && host_file_size(path) < 0;
    return named && host_private_directory(path);
}

/* A loaded DLL cannot be deleted, so one directory serves every run. */
bool host_temporary(char path[PATH_SIZE], int attempt, bool *lasting) {
    *lasting = true;
    return attempt < 2 && below(path, attempt == 0 ? L"TMP" : L"TEMP", "/act-runtime") && host_private_directory(path);
}

void *host_load(const char *path) { return LoadLibraryExW(native(path).text, NULL, LOAD_WITH_ALTERED_SEARCH_PATH); }

const char *host_load_error(void) {
    static char message[160];
    DWORD code = GetLastError();
    snprintf(message, sizeof message, "Windows error %lu%s", code,
             code == ERROR_MOD_NOT_FOUND ? ": a DLL is missing, most likely that of the Visual C++ Redistributable"
                                         : "");
    return message;
}

void *host_symbol(void *library, const char *name) { return (void *)GetProcAddress(library, name); }

void host_fail(const char *message) {
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    if (errors == NULL || errors == INVALID_HANDLE_VALUE) {
        MessageBoxW(NULL, wide(message).text, NULL, MB_ICONERROR);
    } else {
        fprintf(stderr, "%s\n", message);
    }
    exit(1);
}
