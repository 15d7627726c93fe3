/* The data of a tile layer, in each of Tiled's encodings, whole or in chunks. */
#include "src/formats/markup/id_list.h"
#include "src/formats/packing.h"
#include "src/formats/tiled/tiled.h"

#include <inttypes.h>
#include <string.h>

enum { CHUNK_SIDE = 16 };

typedef enum { AS_NUMBERS, AS_BASE64, AS_ELEMENTS } Notation;

typedef struct {
    Notation notation;
    const char *encoding, *compression;
    const Node *holder; /* of the chunks, in XML */
} Encoding;

static Encoding encoding_of(const Node *layer) {
    const Node *holder = node_is_xml(layer) ? node_get(layer, "data") : layer;
    const char *name = node_string(holder, "encoding");
    return (Encoding){string_is(name, "base64")      ? AS_BASE64
                      : !*name && node_is_xml(layer) ? AS_ELEMENTS
                                                     : AS_NUMBERS,
                      name, node_string(holder, "compression"), holder};
}

/* `owner` is a layer or a chunk. */
static const Node *data_of(const Node *owner) {
    return string_is(owner->name, "chunk") ? owner : node_get(owner, "data");
}

static Plane extent_of(const Node *owner) {
    return (Plane){.corner = {node_int(owner, "x") % (NUMBER_MAX / 2),
                              node_int(owner, "y") % (NUMBER_MAX / 2)},
                   .width = node_int(owner, "width"),
                   .height = node_int(owner, "height")};
}

static bool unpack(const char *digits, const char *compression, size_t most, Text *bytes,
                   Job *job) {
    if (!*compression)
        return base64_decode(digits, bytes, job);
    bool zstd = string_is(compression, "zstd");
    if (!zstd && !string_is(compression, "zlib") && !string_is(compression, "gzip"))
        return job_fail(job, "unknown compression '%.20s'", compression);
    Text packed = {0};
    bool unpacked = base64_decode(digits, &packed, job) &&
                    (zstd ? unpack_zstd : unpack_deflate)(&packed, most, bytes, job);
    text_free(&packed);
    return unpacked;
}

static bool decode(Encoding encoding, const Node *data, Plane *plane, Job *job) {
    int count = plane->width * plane->height;
    if (encoding.notation != AS_BASE64 && *encoding.encoding &&
        !string_is(encoding.encoding, "csv"))
        return job_fail(job, "unknown encoding '%.20s'", encoding.encoding);
    if (encoding.notation != AS_BASE64 || !data || data->kind == NODE_ARRAY)
        return id_list_read(data, plane->ids, count, job);
    Text bytes = {0};
    size_t size = (size_t)count * sizeof(uint32_t);
    bool decoded = unpack(data->text, encoding.compression, size, &bytes, job) &&
                   (bytes.length == size ||
                    job_fail(job, "the data has %s tiles than the %d that its size asks for",
                             bytes.length < size ? "fewer" : "more", count));
    for (int i = 0; decoded && i < count; i++)
        plane->ids[i] = bytes_get_u32(bytes.data + (size_t)i * sizeof(uint32_t));
    text_free(&bytes);
    return decoded;
}

static bool is_blank(const Plane *plane) {
    for (int i = 0; i < plane->width * plane->height; i++)
        if (plane->ids[i])
            return false;
    return true;
}

/* Chunks may lie far apart, so the plane is only as large as those that have tiles. */
static bool read_chunks(Map *map, Layer *layer, Encoding encoding, Job *job) {
    VEC(Plane) chunks = {0};
    int64_t cells = map->cells;
    Rect bounds = NO_CELLS;
    bool read = true;
    for (const Node *node = node_first(encoding.holder, "chunks", "chunk"); read && node;
         node = node_next(node)) {
        Plane extent = extent_of(node);
        Layer chunk = {0};
        read = map_add_plane(map, &chunk, extent.corner, extent.width, extent.height, job) &&
               decode(encoding, data_of(node), &chunk.plane, job);
        if (!read || is_blank(&chunk.plane)) {
            free(chunk.plane.ids);
            continue;
        }
        VEC_PUSH(&chunks, chunk.plane);
        bounds = rect_including(rect_including(bounds, extent.corner), plane_rect(&extent).last);
    }
    map->cells = cells;
    read =
        read && (!chunks.count || map_add_plane(map, layer, bounds.first,
                                                (int64_t)bounds.last.x - bounds.first.x + 1,
                                                (int64_t)bounds.last.y - bounds.first.y + 1, job));
    VEC_EACH (Plane, chunk, &chunks) {
        if (read)
            plane_copy(&layer->plane, chunk);
        free(chunk->ids);
    }
    VEC_FREE(&chunks);
    return read;
}

static bool is_chunked(const Map *map, const Node *layer) {
    return node_first(encoding_of(layer).holder, "chunks", "chunk") ||
           (map->infinite && (node_is_xml(layer) || !node_get(layer, "data")));
}

bool tiled_read_cells(Map *map, Layer *layer, Job *job) {
    Encoding encoding = encoding_of(layer->node);
    Plane extent = extent_of(layer->node);
    bool chunked = is_chunked(map, layer->node);
    layer->data = chunked ? NULL : data_of(layer->node);
    if (chunked ? read_chunks(map, layer, encoding, job)
                : map_add_plane(map, layer, extent.corner, extent.width, extent.height, job) &&
                      decode(encoding, layer->data, &layer->plane, job))
        return true;
    return job_fail(job, "layer '%.40s': %s", layer->labels.name, job->error.message);
}

static void add_base64(const Plane *plane, const char *compression, Text *out) {
    Text plain = {0}, packed = {0};
    for (int i = 0; i < plane->width * plane->height; i++)
        bytes_add_u32(&plain, plane->ids[i]);
    if (*compression)
        (string_is(compression, "zstd")   ? pack_zstd
         : string_is(compression, "zlib") ? pack_zlib
                                          : pack_gzip)(&plain, &packed);
    base64_encode(*compression ? &packed : &plain, out);
    text_free(&plain);
    text_free(&packed);
}

static void add_element(uint32_t id, Text *out) {
    if (id)
        text_printf(out, "<tile gid=\"%" PRIu32 "\"/>", id);
    else
        text_add(out, "<tile/>");
}

/* What goes between the tags, brackets or quotes of new data. `like` gives the notation. */
static void add_data(Encoding encoding, const Plane *plane, const Node *like, Text *out) {
    const char *newline = node_is_xml(like) ? markup_newline(like) : "";
    int count = plane->width * plane->height;
    text_add(out, newline);
    if (encoding.notation == AS_BASE64)
        add_base64(plane, encoding.compression, out);
    if (encoding.notation == AS_NUMBERS)
        id_list_format(plane->ids, count, plane->width, "", newline, out);
    for (int i = 0; encoding.notation == AS_ELEMENTS && i < count; i++) {
        text_add(out, i ? newline : "");
        add_element(plane->ids[i], out);
    }
    text_add(out, newline);
}

static void change_elements(Splices *splices, const Node *data, const Plane *old,
                            const Plane *plane) {
    const char *end = NULL, *at = node_inside(data, &end);
    for (int i = 0; i < plane->width * plane->height && (at = strchr(at, '<')) < end;) {
        const char *after = string_starts(at, "<!--") ? strstr(at, "-->") : strchr(at, '>');
        if (string_starts(at, "<tile") && old->ids[i] != plane->ids[i]) {
            Text tag = {0};
            add_element(plane->ids[i], &tag);
            splice_bytes(splices, at, after[-1] == '/' ? after + 1 : strchr(after + 1, '>') + 1,
                         tag.data);
            text_free(&tag);
        }
        i += string_starts(at, "<tile");
        at = after;
    }
}

static void change_base64(Splices *splices, const Node *data, Encoding encoding,
                          const Plane *plane) {
    const char *end = NULL, *start = node_inside(data, &end);
    start += strspn(start, " \t\r\n");
    while (end > start && strchr(" \t\r\n", end[-1]))
        end--;
    Text digits = {0}, written = {0};
    add_base64(plane, encoding.compression, &digits);
    bool escapes = !node_is_xml(data) && memchr(start, '\\', (size_t)(end - start));
    for (const char *at = digits.data; escapes && *at; at++)
        text_add_bytes(&written, *at == '/' ? "\\/" : at, *at == '/' ? 2 : 1);
    splice_bytes(splices, start, end, escapes ? written.data : digits.data);
    text_free(&digits);
    text_free(&written);
}

static Plane cut_out(const Plane *from, Plane extent) {
    extent.ids = NEW(uint32_t, extent.width * extent.height);
    plane_copy(&extent, from);
    return extent;
}

static void change_data(Splices *splices, Encoding encoding, const Node *data, const Plane *old,
                        const Plane *plane) {
    int count = plane->width * plane->height;
    bool as_base64 = encoding.notation == AS_BASE64 && data->kind != NODE_ARRAY;
    bool same_size = old->width == plane->width && old->height == plane->height;
    if (same_size && memcmp(old->ids, plane->ids, (size_t)count * sizeof *old->ids) == 0)
        return;
    if (as_base64) {
        change_base64(splices, data, encoding, plane);
    } else if (same_size && encoding.notation == AS_ELEMENTS && strstr(data->start, "<tile")) {
        change_elements(splices, data, old, plane);
    } else if (same_size) {
        id_list_splice(splices, data, old->ids, plane->ids, count);
    } else if (data->kind == NODE_ARRAY) {
        id_list_replace(splices, data, plane->ids, count, plane->width);
    } else {
        Text text = {0};
        add_data(encoding, plane, data, &text);
        splice_inside(splices, data, text.data);
        text_free(&text);
    }
}

static char *new_chunk(Encoding encoding, const Node *layer, const Plane *chunk) {
    Text text = {0};
    bool quoted = encoding.notation == AS_BASE64;
    if (node_is_xml(layer))
        text_printf(&text, "<chunk x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">", chunk->corner.x,
                    chunk->corner.y, chunk->width, chunk->height);
    else
        text_printf(&text, "{\"x\":%d, \"y\":%d, \"width\":%d, \"height\":%d, \"data\":%c",
                    chunk->corner.x, chunk->corner.y, chunk->width, chunk->height,
                    quoted ? '"' : '[');
    add_data(encoding, chunk, layer, &text);
    text_add(&text, node_is_xml(layer) ? "</chunk>" : quoted ? "\"}" : "]}");
    return text_take(&text);
}

static int round_down(int value, int step) {
    return value - (value % step + step) % step;
}

/* Adds a chunk wherever `rest` has tiles. They are as large as those that the layer has. */
static void add_chunks(ListChange *change, Encoding encoding, const Node *layer,
                       const Plane *rest) {
    const Node *model = node_first(encoding.holder, "chunks", "chunk");
    Plane extent = model ? extent_of(model) : (Plane){.width = CHUNK_SIDE, .height = CHUNK_SIDE};
    Rect bounds = plane_rect(rest);
    for (int y = round_down(bounds.first.y, extent.height); y <= bounds.last.y;
         y += extent.height) {
        for (int x = round_down(bounds.first.x, extent.width); x <= bounds.last.x;
             x += extent.width) {
            extent.corner = (Point){x, y};
            Plane chunk = cut_out(rest, extent);
            if (!is_blank(&chunk))
                VEC_PUSH(&change->added, (Addition){NULL, new_chunk(encoding, layer, &chunk)});
            free(chunk.ids);
        }
    }
}

static void change_chunks(Splices *splices, const Layer *old, const Plane *plane, bool afresh) {
    Encoding encoding = encoding_of(old->node);
    Plane rest = cut_out(plane, *plane);
    ListChange change = {0};
    NODE_EACH (node, encoding.holder, "chunks", "chunk") {
        if (afresh) {
            VEC_PUSH(&change.dropped, node);
            continue;
        }
        Plane before = cut_out(&old->plane, extent_of(node)),
              after = cut_out(plane, extent_of(node));
        change_data(splices, encoding, data_of(node), &before, &after);
        memset(after.ids, 0, (size_t)(after.width * after.height) * sizeof *after.ids);
        plane_copy(&rest, &after);
        free(before.ids);
        free(after.ids);
    }
    const Node *list = node_is_xml(old->node) ? encoding.holder : node_get(old->node, "chunks");
    if (list)
        add_chunks(&change, encoding, old->node, &rest);
    splice_children(splices, list, &change);
    free(rest.ids);
}

void tiled_change_cells(Splices *splices, const Map *map, const Layer *old, const Plane *plane,
                        bool afresh) {
    if (afresh) {
        splice_number_if_there(splices, old->node, "width", plane->width);
        splice_number_if_there(splices, old->node, "height", plane->height);
        splice_number_if_there(splices, old->node, "startx", plane->corner.x);
        splice_number_if_there(splices, old->node, "starty", plane->corner.y);
    }
    if (is_chunked(map, old->node))
        change_chunks(splices, old, plane, afresh);
    else
        change_data(splices, encoding_of(old->node), old->data, &old->plane, plane);
}
