#include "src/formats/packing.h"

#include "src/base/guard.h"
#include "src/base/limits.h"

#include <string.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

enum { BLOCK = 1 << 16, ZLIB_OR_GZIP = 32 + MAX_WBITS, GZIP = 16 + MAX_WBITS };

static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static bool keep(const void *block, size_t count, size_t most, Text *out, Job *job) {
    if (out->length + count <= most) {
        text_add_bytes(out, block, count);
        return true;
    }
    if (most < LIMIT_UNPACKED_BYTES)
        return job_fail(job,
                        "the compressed data holds more than the size that it claims "
                        "(and the limit is %d MiB unpacked)",
                        LIMIT_UNPACKED_BYTES >> 20);
    return job_fail(job, "unpacks to more than the limit of %d MiB", LIMIT_UNPACKED_BYTES >> 20);
}

static bool fail_damaged(Job *job) {
    return job_fail(job, "the compressed data is damaged or cut short");
}

static voidpf allocate(voidpf context, uInt count, uInt size) {
    (void)context;
    return mem_resize(NULL, count, size);
}

static void release(voidpf context, voidpf block) {
    (void)context;
    free(block);
}

static z_stream stream_from(const Text *input) {
    return (z_stream){.next_in = (Bytef *)input->data,
                      .avail_in = (uInt)input->length,
                      .zalloc = allocate,
                      .zfree = release};
}

bool unpack_deflate(const Text *packed, size_t most, Text *out, Job *job) {
    z_stream stream = stream_from(packed);
    int status = inflateInit2(&stream, ZLIB_OR_GZIP);
    bool fits = true;
    while (fits && status == Z_OK) {
        Bytef block[BLOCK];
        stream.next_out = block;
        stream.avail_out = BLOCK;
        status = inflate(&stream, Z_NO_FLUSH);
        fits = keep(block, BLOCK - stream.avail_out, most, out, job);
    }
    inflateEnd(&stream);
    return fits && (status == Z_STREAM_END || fail_damaged(job));
}

static void free_zstd(void *stream) {
    ZSTD_freeDStream(stream);
}

bool unpack_zstd(const Text *packed, size_t most, Text *out, Job *job) {
    ZSTD_DStream *stream = ZSTD_createDStream();
    if (!stream)
        mem_exhausted();
    Guard guard = {.release = free_zstd, .thing = stream};
    guard_push(&guard);
    ZSTD_inBuffer input = {packed->data, packed->length, 0};
    bool sound = true;
    for (size_t left = 1; sound && left > 0;) {
        char block[BLOCK];
        ZSTD_outBuffer output = {block, BLOCK, 0};
        left = ZSTD_decompressStream(stream, &output, &input);
        if (ZSTD_getErrorCode(left) == ZSTD_error_memory_allocation) {
            sound = job_give_up(job, "out of memory");
            break;
        }
        bool starved = left > 0 && output.pos == 0 && input.pos == input.size;
        sound = ZSTD_isError(left) || starved ? fail_damaged(job)
                                              : keep(block, output.pos, most, out, job);
    }
    guard_pop(&guard);
    ZSTD_freeDStream(stream);
    return sound;
}

static void pack_deflate(const Text *plain, int level, int wrapping, Text *out) {
    z_stream stream = stream_from(plain);
    int status = deflateInit2(&stream, level, Z_DEFLATED, wrapping, 8, Z_DEFAULT_STRATEGY);
    if (status != Z_OK)
        mem_exhausted();
    while (status == Z_OK) {
        Bytef block[BLOCK];
        stream.next_out = block;
        stream.avail_out = BLOCK;
        status = deflate(&stream, Z_FINISH);
        text_add_bytes(out, block, BLOCK - stream.avail_out);
    }
    deflateEnd(&stream);
}

void pack_gzip(const Text *plain, Text *out) {
    pack_deflate(plain, 4, GZIP, out);
}

void pack_zlib(const Text *plain, Text *out) {
    pack_deflate(plain, Z_DEFAULT_COMPRESSION, MAX_WBITS, out);
}

void pack_zstd(const Text *plain, Text *out) {
    size_t room = ZSTD_compressBound(plain->length);
    char *packed = NEW(char, room);
    size_t size = ZSTD_compress(packed, room, plain->data, plain->length, ZSTD_CLEVEL_DEFAULT);
    if (ZSTD_isError(size))
        mem_exhausted();
    text_add_bytes(out, packed, size);
    free(packed);
}

bool base64_decode(const char *digits, Text *out, Job *job) {
    uint32_t bits = 0;
    int count = 0;
    for (const char *at = digits; *at; at++) {
        const char *digit = strchr(BASE64, *at);
        if (!digit && !strchr(" \t\r\n=", *at))
            return job_fail(job, "the data is not valid base64");
        if (!digit)
            continue;
        bits = bits << 6 | (uint32_t)(digit - BASE64);
        count += 6;
        if (count >= 8) {
            count -= 8;
            text_add_char(out, (char)(bits >> count));
        }
    }
    return true;
}

void base64_encode(const Text *bytes, Text *out) {
    for (size_t at = 0; at < bytes->length; at += 3) {
        size_t count = bytes->length - at < 3 ? bytes->length - at : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)(unsigned char)bytes->data[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            text_add_bytes(out, i <= count ? &BASE64[bits >> (18 - 6 * i) & 63] : "=", 1);
    }
}

uint32_t bytes_get_u32(const char *at) {
    uint32_t value = 0;
    for (int i = 3; i >= 0; i--)
        value = value << 8 | (unsigned char)at[i];
    return value;
}

void bytes_add_u32(Text *out, uint32_t value) {
    for (int i = 0; i < 4; i++)
        text_add_char(out, (char)(value >> 8 * i));
}
