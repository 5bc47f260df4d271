#include "checksum.h"

/* table[n][b] is the effect of byte b followed by n zeros, so that eight bytes are taken at once. */
static uint32_t table[8][256];

static void fill_table(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
        }
        table[0][byte] = crc;
    }
    for (int n = 1; n < 8; n++) {
        for (int byte = 0; byte < 256; byte++) {
            table[n][byte] = (table[n - 1][byte] >> 8) ^ table[0][table[n - 1][byte] & 0xff];
        }
    }
}

uint32_t checksum(uint32_t crc, const uint8_t *bytes, size_t count) {
    if (table[0][1] == 0) {
        fill_table();
    }
    crc = ~crc;
    for (; count >= 8; count -= 8, bytes += 8) {
        crc = table[7][(crc ^ bytes[0]) & 0xff] ^ table[6][((crc >> 8) ^ bytes[1]) & 0xff] ^
              table[5][((crc >> 16) ^ bytes[2]) & 0xff] ^ table[4][(crc >> 24) ^ bytes[3]] ^ table[3][bytes[4]] ^
              table[2][bytes[5]] ^ table[1][bytes[6]] ^ table[0][bytes[7]];
    }
    for (; count > 0; count--, bytes++) {
        crc = (crc >> 8) ^ table[0][(crc ^ *bytes) & 0xff];
    }
    return ~crc;
}
