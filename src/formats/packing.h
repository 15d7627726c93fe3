/* Compression and base64, with the limit on unpacked data kept. */
#ifndef SRC_FORMATS_PACKING_H
#define SRC_FORMATS_PACKING_H

#include "src/base/job.h"

/* Each adds at most `most` bytes, and fails if there are more. Inflating takes zlib and gzip. */
bool unpack_deflate(const Text *packed, size_t most, Text *out, Job *job);
bool unpack_zstd(const Text *packed, size_t most, Text *out, Job *job);
void pack_gzip(const Text *plain, Text *out);
void pack_zlib(const Text *plain, Text *out);
void pack_zstd(const Text *plain, Text *out);

bool base64_decode(const char *digits, Text *out, Job *job);
void base64_encode(const Text *bytes, Text *out);

/* Little-endian 32-bit numbers. */
uint32_t bytes_get_u32(const char *at);
void bytes_add_u32(Text *out, uint32_t value);

#endif
