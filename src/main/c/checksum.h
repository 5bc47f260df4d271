#ifndef ACT_CHECKSUM_H
#define ACT_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* zlib's CRC-32, continued from `crc`. The first call must come before any thread starts. */
uint32_t checksum(uint32_t crc, const uint8_t *bytes, size_t count);

#endif
