#ifndef ACT_INFLATE_H
#define ACT_INFLATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Decodes raw deflate data (RFC 1951). False unless it is valid and fills `out` exactly. */
bool inflate_exactly(const uint8_t *in, size_t in_size, uint8_t *out, size_t out_size);

#endif
