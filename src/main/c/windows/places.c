#include "../places.h"

#include <string.h>

#include "../checksum.h"
#include "../files.h"
#include "wide.h"

#include <aclapi.h>
#include <sddl.h>

/* A TOKEN_USER or a TOKEN_OWNER, which both start with a pointer to a SID that follows them. */
typedef union {
    PSID sid;
    uint8_t room[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
} Account;

unsigned places_readers(void) { return 0; }

/* The access lists of the profile, or of the stand-in for the cache, keep other users out. */
bool places_is_private(const char *path) {
    DWORD attributes = GetFileAttributesW(wide_path(path).text);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

bool places_make_private(const char *path) {
    char parent[PATH_SIZE];
    if (!exists(path) && climb(strcpy(parent, path))) {
        places_make_private(parent);
        CreateDirectoryW(wide_path(path).text, NULL);
    }
    return places_is_private(path);
}

static bool variable(char value[PATH_SIZE], const wchar_t *name) {
    Wide found;
    return narrow_path(value, found.text, GetEnvironmentVariableW(name, found.text, PATH_SIZE));
}

bool places_cache(char path[PATH_SIZE]) {
    char named[PATH_SIZE], parent[PATH_SIZE];
    bool wanted = variable(named, L"ACT_CACHE")
                      ? _stricmp(named, "off") != 0
                      : variable(parent, L"LOCALAPPDATA") && *make_path(named, "%s/act", parent);
    return wanted && host_absolute_path(path, named) && places_make_private(path);
}

unsigned long places_process_space(void) {
    char name[PATH_SIZE];
    return variable(name, L"COMPUTERNAME") ? checksum(0, (const uint8_t *)name, strlen(name)) : 0;
}

static bool own_account(TOKEN_INFORMATION_CLASS kind, Account *account) {
    HANDLE token;
    DWORD size;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token)) {
        return false;
    }
    bool found = GetTokenInformation(token, kind, account, sizeof *account, &size);
    CloseHandle(token);
    return found;
}

/* What an administrator makes belongs to the group of administrators, which is the token's owner. */
static bool is_ours(const char *path, PSID user) {
    Account maker;
    PSID owner;
    PSECURITY_DESCRIPTOR descriptor;
    Wide name = wide_path(path);
    if (GetFileAttributesW(name.text) & FILE_ATTRIBUTE_REPARSE_POINT ||
        GetNamedSecurityInfoW(name.text, SE_FILE_OBJECT, OWNER_SECURITY_INFORMATION, &owner, NULL, NULL, NULL,
                              &descriptor) != ERROR_SUCCESS) {
        return false;
    }
    bool ours = owner && (EqualSid(owner, user) || (own_account(TokenOwner, &maker) && EqualSid(owner, maker.sid)));
    LocalFree(descriptor);
    return ours;
}

/* The folder inherits no rights. It gives them all to this user and to the system. */
static void make_for(const char *path, const char *user) {
    char rights[PATH_SIZE];
    SECURITY_ATTRIBUTES security = {.nLength = sizeof security};
    if (ConvertStringSecurityDescriptorToSecurityDescriptorA(
            make_path(rights, "D:P(A;OICI;FA;;;%s)(A;OICI;FA;;;SY)", user), SDDL_REVISION_1,
            &security.lpSecurityDescriptor, NULL)) {
        CreateDirectoryW(wide_path(path).text, &security);
        LocalFree(security.lpSecurityDescriptor);
    }
}

/* A loaded DLL cannot be deleted, so one folder serves every run. Services share their TMP, so each user has one. */
Temporary places_temporary(char path[PATH_SIZE], int number) {
    char parent[PATH_SIZE], named[PATH_SIZE], *user_text;
    Account user;
    if (number > 1 || !variable(parent, number == 0 ? L"TMP" : L"TEMP") || !own_account(TokenUser, &user) ||
        !ConvertSidToStringSidA(user.sid, &user_text)) {
        return NO_PLACE;
    }
    bool usable = host_absolute_path(path, make_path(named, "%s/" TEMPORARY_PREFIX "%s", parent, user_text));
    if (usable) {
        make_for(path, user_text);
    }
    LocalFree(user_text);
    return usable && places_is_private(path) && is_ours(path, user.sid) ? SPARE_CACHE : NO_PLACE;
}
