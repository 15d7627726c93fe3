#include "src/formats/markup/document.h"

#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/formats/markup/builder.h"

#include <string.h>

enum { PEEK_BYTES = 1 << 12 };

static const char *first_token(const char *text) {
    text += string_starts(text, "\xEF\xBB\xBF") ? 3 : 0;
    return text + strspn(text, " \t\r\n");
}

void markup_peek(const Text *bytes, Text *head) {
    const char *wide = decode_wide_encoding(bytes), *start = first_token(text_string(bytes));
    Text narrow = {0};
    if (wide) {
        decode_convert(wide, "UTF-8", bytes->data,
                       bytes->length < PEEK_BYTES ? bytes->length : PEEK_BYTES, &narrow);
        start = first_token(text_string(&narrow));
    }
    text_add_bytes(head, start, strnlen(start, PEEK_BYTES));
    text_free(&narrow);
}

bool markup_has_member(const Text *bytes, const char *const *names) {
    Text head = {0}, narrow = {0};
    markup_peek(bytes, &head);
    const char *wide = decode_wide_encoding(bytes);
    bool found = *text_string(&head) == '{' &&
                 (!wide || decode_convert(wide, "UTF-8", bytes->data, bytes->length, &narrow));
    const Text *text = wide ? &narrow : bytes;
    bool mentioned = false;
    for (const char *const *name = names; found && *name && !mentioned; name++)
        mentioned = strstr(text->data, *name) != NULL;
    found = mentioned && json_has_member(first_token(text->data), text->data + text->length, names);
    text_free(&head);
    text_free(&narrow);
    return found;
}

static void destroy(Memo *memo) {
    Document *document = (Document *)memo;
    original_release(document->original);
    text_free(&document->narrow);
    arena_free(&document->arena);
    free(document->path);
    free(document);
}

void document_release(Document *document) {
    memo_release((Memo *)document);
}

Document *document_of_text(const char *path, Original *original, Job *job) {
    Document *document = NEW(Document, 1);
    const Text *bytes = &original->bytes;
    *document = (Document){.memo = {1, destroy},
                           .path = mem_string(path),
                           .original = original_hold(original),
                           .wide = decode_wide_encoding(bytes)};
    document->text = document->wide ? &document->narrow : bytes;
    if (!document->wide || decode_wide(bytes, &document->narrow, job))
        return document;
    document_release(document);
    return NULL;
}

Document *document_parse(const char *path, Original *original, Job *job) {
    Document *document = document_of_text(path, original, job);
    if (!document)
        return NULL;
    const char *text = text_string(document->text);
    Builder builder = {.document = document,
                       .job = job,
                       .start = first_token(text),
                       .end = text + document->text->length};
    builder.end -= builder.end > builder.start && builder.end[-1] == '\x1A'; /* DOS's end of file */
    if (*builder.start == '<'                            ? build_from_xml(&builder)
        : *builder.start == '{' || *builder.start == '[' ? build_from_json(&builder)
                                                         : job_fail(job, "neither XML nor JSON"))
        return document;
    document_release(document);
    return NULL;
}

static Document *parse_copy(const char *path, const Text *bytes, Job *job) {
    Original *original = original_new(bytes);
    Document *document = document_parse(path, original, job);
    original_release(original);
    return document;
}

Document *document_parse_like(const Document *like, const Text *text, Job *job) {
    Document *document = parse_copy(like->path, text, job);
    if (document)
        document->wide = like->wide;
    return document;
}

Document *document_load(const Document *from, const char *name, const Node *mention, Job *job) {
    char *path = path_beside(from->path, name);
    Text bytes = {0};
    Document *document = NULL;
    if (!file_read_regular(path, &bytes, job)) {
        job_set_error(job, "needs %s: %s", name, job->error.message);
        document_fail_at(from, mention ? mention->start : NULL, job);
    } else if (!(document = parse_copy(path, &bytes, job))) {
        job_locate(job, path, 0, 0);
    }
    text_free(&bytes);
    free(path);
    return document;
}

void document_encode(const Document *document, Text *text, Text *out) {
    if (document->wide) {
        decode_convert("UTF-8", document->wide, text->data, text->length, out);
    } else if (out->length) {
        text_add_bytes(out, text->data, text->length);
    } else {
        Text spare = *out;
        *out = *text;
        *text = spare;
    }
    text_free(text);
}

bool document_fail_at(const Document *document, const char *at, Job *job) {
    const char *text = text_string(document->text), *line_start = text;
    if ((uintptr_t)at - (uintptr_t)text > document->text->length)
        return false;
    int line = 1;
    char ending = memchr(text, '\n', document->text->length) ? '\n' : '\r';
    for (const char *end; (end = memchr(line_start, ending, (size_t)(at - line_start))); line++)
        line_start = end + 1;
    job_locate(job, document->path, line, (int)(at - line_start) + 1);
    return false;
}
