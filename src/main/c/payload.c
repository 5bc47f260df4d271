#include "payload.h"

#include <stdlib.h>
#include <string.h>

#include "checksum.h"
#include "inflate.h"

/* Where the trailer's fields are. */
enum { RUNTIME_OFFSET = 0, RUNTIME_SIZE = 8, INDEX_SIZE = 16, INDEX_CRC = 20, RUNTIME_CRC = 24, FLAGS = 28 };
enum { MODULE_SIZE = 32, ID = 40, NAME = 72, TRAILER_CRC = 180, MAGIC = 184 };

enum { RECORD_SIZE = 16, BLOCK_HEADER_SIZE = 12, GREATEST_EXPANSION = 1032, LARGEST_BLOCK = 256 << 20 };
#define NO_BLOCK UINT32_MAX

static uint32_t u32(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static uint64_t u64(const uint8_t *at) { return (uint64_t)u32(at) << 32 | u32(at + 4); }

static uint32_t little_u32(const uint8_t *at) { return u32((uint8_t[]){at[3], at[2], at[1], at[0]}); }

static void put(uint8_t *at, int width, uint64_t value) {
    for (; width > 0; width--, value >>= 8) {
        at[width - 1] = (uint8_t)value;
    }
}

/* Signing a Windows executable appends to it, and notes where in its header. */
static uint64_t unsigned_size(HostFile file, uint64_t size) {
    enum { PE_HEADER = 0x3c, CERTIFICATES = 168 };
    uint8_t start[PE_HEADER + 4], signature[4];
    if (host_read(file, 0, start, sizeof start) && memcmp(start, "MZ", 2) == 0 &&
        host_read(file, (uint64_t)little_u32(start + PE_HEADER) + CERTIFICATES, signature, sizeof signature) &&
        little_u32(signature) != 0) {
        return little_u32(signature);
    }
    return size;
}

static bool read_trailer(Payload *p, uint64_t size) {
    const uint8_t *trailer = p->trailer;
    if (size < TRAILER_SIZE || !host_read(p->file, size - TRAILER_SIZE, p->trailer, TRAILER_SIZE) ||
        memcmp(trailer + MAGIC, "\032actexe1", 8) != 0 ||
        checksum(0, trailer, TRAILER_CRC) != u32(trailer + TRAILER_CRC)) {
        return false;
    }
    p->runtime_offset = u64(trailer + RUNTIME_OFFSET);
    p->runtime_size = u64(trailer + RUNTIME_SIZE);
    p->module_size = u64(trailer + MODULE_SIZE);
    p->runtime_crc = u32(trailer + RUNTIME_CRC);
    p->flags = u32(trailer + FLAGS);
    memcpy(p->id, trailer + ID, ID_SIZE);
    memcpy(p->name, trailer + NAME, NAME_SIZE);
    uint64_t room = size - TRAILER_SIZE;
    /* Both names become parts of paths. Up to seven bytes pad the file, so that a signature follows at once. */
    return strspn(p->id, "0123456789abcdef") == ID_SIZE && !strpbrk(p->name, "/\\:") && p->runtime_offset <= room &&
           p->runtime_size <= room - p->runtime_offset &&
           p->module_size <= room - p->runtime_offset - p->runtime_size &&
           room - p->runtime_offset - p->runtime_size - p->module_size < 8;
}

static bool read_index(Payload *p) {
    uint32_t size = u32(p->trailer + INDEX_SIZE);
    if (size < 5 || size > p->runtime_size || size > LARGEST_BLOCK || !(p->index = malloc(size)) ||
        !host_read(p->file, p->runtime_offset + p->runtime_size - size, p->index, size) ||
        checksum(0, p->index, size) != u32(p->trailer + INDEX_CRC)) {
        return false;
    }
    p->count = u32(p->index);
    bool valid = p->count <= (size - 4) / RECORD_SIZE && p->index[size - 1] == '\0';
    for (uint32_t number = 0; valid && number < p->count; number++) {
        valid = u32(p->index + 4 + (size_t)number * RECORD_SIZE) < size;
    }
    return valid;
}

bool payload_open(Payload *payload, HostFile file, uint64_t size) {
    *payload = (Payload){.file = file};
    if (read_trailer(payload, unsigned_size(file, size)) && read_index(payload)) {
        return true;
    }
    free(payload->index);
    return false;
}

Member payload_member(const Payload *payload, uint32_t number) {
    const uint8_t *record = payload->index + 4 + (size_t)number * RECORD_SIZE;
    return (Member){.name = (const char *)payload->index + u32(record),
                    .is_folder = u32(record + 4) == NO_BLOCK,
                    .block = u32(record + 4),
                    .start = u32(record + 8),
                    .size = u32(record + 12)};
}

uint32_t payload_seek(const Payload *payload, const char *name) {
    uint32_t low = 0, high = payload->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (strcmp(payload_member(payload, middle).name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool payload_find(const Payload *payload, const char *name, Member *member) {
    uint32_t number = payload_seek(payload, name);
    if (number == payload->count) {
        return false;
    }
    *member = payload_member(payload, number);
    return strcmp(member->name, name) == 0;
}

uint8_t *payload_read(const Payload *payload, Member member) {
    uint8_t header[BLOCK_HEADER_SIZE];
    uint64_t data = (uint64_t)member.block + BLOCK_HEADER_SIZE;
    if (data > payload->runtime_size ||
        !host_read(payload->file, payload->runtime_offset + member.block, header, sizeof header)) {
        return NULL;
    }
    uint32_t packed_size = u32(header), size = u32(header + 4);
    if (packed_size > payload->runtime_size - data || size > LARGEST_BLOCK || size / GREATEST_EXPANSION > packed_size ||
        member.start > size || member.size > size - member.start) {
        return NULL;
    }
    uint8_t *packed = malloc((size_t)packed_size + 1), *bytes = malloc((size_t)size + 1);
    bool whole = packed && bytes && host_read(payload->file, payload->runtime_offset + data, packed, packed_size) &&
                 inflate_exactly(packed, packed_size, bytes, size) && checksum(0, bytes, size) == u32(header + 8);
    free(packed);
    if (!whole) {
        free(bytes);
        return NULL;
    }
    memmove(bytes, bytes + member.start, member.size);
    bytes[member.size] = '\0';
    return bytes;
}

void payload_shell_trailer(const Payload *payload, uint64_t launcher_size, uint8_t trailer[TRAILER_SIZE]) {
    memcpy(trailer, payload->trailer, TRAILER_SIZE);
    put(trailer + RUNTIME_OFFSET, 8, launcher_size);
    put(trailer + FLAGS, 4, 0);
    put(trailer + MODULE_SIZE, 8, 0);
    memset(trailer + NAME, 0, TRAILER_CRC - NAME);
    put(trailer + TRAILER_CRC, 4, checksum(0, trailer, TRAILER_CRC));
}
