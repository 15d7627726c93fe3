#include "src/formats/markup/splice.h"

#include "src/base/bulk.h"
#include "src/formats/decode.h"

#include <string.h>

void splice_bytes(Splices *splices, const char *start, const char *end, const char *text) {
    VEC_PUSH(&splices->list, (Splice){start, end, (int)splices->texts.length, (int)strlen(text)});
    text_add(&splices->texts, text);
}

static void insert(Splices *splices, const char *at, const char *text) {
    splice_bytes(splices, at, at, text);
}

void splice_inside(Splices *splices, const Node *node, const char *text) {
    const char *end = NULL, *start = node_inside(node, &end);
    if (start) {
        splice_bytes(splices, start, end, text);
        return;
    }
    char *opened = string_printf(">%s</%s>", text, node->name);
    splice_bytes(splices, node_end(node) - 2, node_end(node), opened);
    free(opened);
}

static const char *end_of_attributes(const Node *element) {
    const char *end = element->start + 1 + strlen(element->name);
    NODE_CHILDREN (child, element)
        end = child->kind == NODE_ATTRIBUTE ? node_end(child) + 1 : end;
    return end;
}

void splice_member(Splices *splices, const Node *node, const char *name, const char *written) {
    const Node *member = node_get(node, name);
    if (member) {
        splice_bytes(splices, member->start, node_end(member), written);
        return;
    }
    char *text = node_is_xml(node) ? string_printf(" %s=\"%s\"", name, written)
                                   : string_printf("\"%s\":%s,", name, written);
    insert(splices, node_is_xml(node) ? end_of_attributes(node) : node->start + 1, text);
    free(text);
}

void splice_number(Splices *splices, const Node *node, const char *name, double value) {
    if (node_get(node, name) && node_number(node, name) == value)
        return;
    Text written = {0};
    decimal_format(value, &written);
    splice_member(splices, node, name, written.data);
    text_free(&written);
}

void splice_number_if_there(Splices *splices, const Node *node, const char *name, double value) {
    if (*node_string(node, name))
        splice_number(splices, node, name, value);
}

void markup_add_string(Text *out, const char *value, bool xml) {
    if (xml) {
        text_add_xml(out, value);
        return;
    }
    encode_json_value(json_text(value), out);
}

void splice_string(Splices *splices, const Node *node, const char *name, const char *value) {
    Text written = {0};
    markup_add_string(&written, value, node_is_xml(node));
    splice_member(splices, node, name, text_string(&written));
    text_free(&written);
}

/* `at` is inside a node, so there is something else before the white space. */
static const char *space_before(const char *at) {
    while (strchr(" \t\r\n", at[-1]))
        at--;
    return at;
}

const char *markup_newline(const Node *node) {
    const char *end = strpbrk(node->start, "\r\n");
    return !end || *end == '\n' ? "\n" : end[1] == '\n' ? "\r\n" : "\r";
}

/* What stands before a child like `sample`, which may be NULL. */
static char *separator(const Node *sample, const char *mark) {
    const char *space = sample ? space_before(sample->start) : "";
    return string_printf("%s%.*s", mark, sample ? (int)(sample->start - space) : 0, space);
}

static void change_elements(Splices *splices, const Node *parent, const ListChange *change) {
    const Node *last = NULL;
    NODE_CHILDREN (child, parent)
        last = child->kind == NODE_ELEMENT ? child : last;
    VEC_EACH (const Node *const, child, &change->dropped)
        splice_bytes(splices, space_before((*child)->start), node_end(*child), "");
    char *gap = last ? separator(last, "") : string_printf("%s  ", markup_newline(parent));
    Text tail = {0};
    VEC_EACH (const Addition, addition, &change->added) {
        if (addition->before) {
            insert(splices, space_before(addition->before->start), gap);
            insert(splices, space_before(addition->before->start), addition->text);
        } else {
            text_printf(&tail, "%s%s", gap, addition->text);
        }
    }
    const char *end = NULL, *start = node_inside(parent, &end);
    if (tail.length && start) {
        insert(splices, last ? node_end(last) : start, tail.data);
    } else if (tail.length) {
        text_printf(&tail, "%s ", markup_newline(parent));
        splice_inside(splices, parent, tail.data);
    }
    text_free(&tail);
    free(gap);
}

/* Each child owns the bytes from the end of the one before, which hold its comma and its key. */
static void change_items(Splices *splices, const Node *parent, const ListChange *change) {
    const Node *first = parent->first;
    char *gap = separator(first && first->next ? first->next : first, ",");
    const char *at = parent->start + 1 + strspn(parent->start + 1, " \t\r\n");
    int dropped = 0, added = 0;
    bool any = false;
    for (const Node *child = first;; at = node_end(child), child = child->next) {
        for (; added < change->added.count && change->added.items[added].before == child; added++) {
            insert(splices, at, any ? gap : "");
            insert(splices, at, change->added.items[added].text);
            any = true;
        }
        if (!child)
            break;
        if (dropped < change->dropped.count && change->dropped.items[dropped] == child) {
            splice_bytes(splices, at, node_end(child), "");
            dropped++;
            continue;
        }
        if (child == first && any)
            insert(splices, at, gap);
        else if (child != first && !any)
            splice_bytes(splices, at, at + strspn(at, " \t\r\n,"), "");
        any = true;
    }
    free(gap);
}

void splice_children(Splices *splices, const Node *parent, ListChange *change) {
    if (change->added.count || change->dropped.count)
        (node_is_xml(parent) ? change_elements : change_items)(splices, parent, change);
    VEC_EACH (Addition, addition, &change->added)
        free(addition->text);
    VEC_FREE(&change->added);
    VEC_FREE(&change->dropped);
}

void splice_drop(Splices *splices, const Node *parent, const Node *child) {
    ListChange change = {0};
    VEC_PUSH(&change.dropped, child);
    splice_children(splices, parent, &change);
}

void splice_append(Splices *splices, const Node *parent, char *text) {
    ListChange change = {0};
    VEC_PUSH(&change.added, (Addition){0});
    change.added.items[0].text = text;
    splice_children(splices, parent, &change);
}

/* Insertions at one place stay in the order in which they were asked for. */
static int compare_splices(const void *left, const void *right) {
    const Splice *a = left, *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->end != b->end ? (a->end < b->end ? -1 : 1) : a->text - b->text;
}

static void apply(Splices *splices, const char *at, const char *end, Text *out) {
    if (splices->list.count)
        qsort(splices->list.items, (size_t)splices->list.count, sizeof(Splice), compare_splices);
    VEC_EACH (const Splice, splice, &splices->list) {
        if (splice->start < at) /* it lies in something that is gone */
            continue;
        text_add_bytes(out, at, (size_t)(splice->start - at));
        text_add_bytes(out, splices->texts.data + splice->text, (size_t)splice->length);
        at = splice->end;
    }
    text_add_bytes(out, at, (size_t)(end - at));
    splices_free(splices);
}

void splices_apply(Splices *splices, const Text *text, Text *out) {
    bulk_reserve(out, text->length + splices->texts.length);
    apply(splices, text_string(text), text_string(text) + text->length, out);
}

char *splices_copy(Splices *splices, const Node *node) {
    Text copy = {0};
    apply(splices, node->start, node_end(node), &copy);
    return text_take(&copy);
}

void splices_free(Splices *splices) {
    VEC_FREE(&splices->list);
    text_free(&splices->texts);
}
