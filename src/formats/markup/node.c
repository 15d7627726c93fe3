/* Finding one's way in a document, and its numbers. */
#include "src/base/words.h"
#include "src/formats/markup/document.h"

#include <math.h>
#include <string.h>

/* Larger numbers are cut to this, so that sums and products of a few stay finite and exact. */
static const double LARGEST = 1e12;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static int scan_exponent(const char **at) {
    const char *digit = *at + 1;
    if (**at != 'e' && **at != 'E')
        return 0;
    int sign = *digit == '-' ? -1 : 1, exponent = 0;
    for (digit += *digit == '-' || *digit == '+'; is_digit(*digit); *at = ++digit)
        exponent = int_min(exponent * 10 + *digit - '0', 999);
    return sign * exponent;
}

bool decimal_scan(const char **at, double *value) {
    const char *digit = *at + (**at == '-' || **at == '+');
    if (!is_digit(digit[*digit == '.']))
        return false;
    double mantissa = 0;
    int exponent = 0;
    for (bool fraction = false; is_digit(*digit) || (*digit == '.' && !fraction); digit++) {
        if (*digit == '.') {
            fraction = true;
        } else if (mantissa < 1e17) {
            mantissa = mantissa * 10 + (*digit - '0');
            exponent -= fraction;
        } else {
            exponent += !fraction;
        }
    }
    exponent = int_clamp(exponent + scan_exponent(&digit), -99, 99);
    double scale = 1;
    for (int i = 0; i < abs(exponent); i++)
        scale *= 10;
    *value = fmin(exponent < 0 ? mantissa / scale : mantissa * scale, LARGEST);
    *value *= **at == '-' ? -1 : 1;
    *at = digit;
    return true;
}

void decimal_format(double value, Text *out) {
    enum { PARTS = 10000 };
    long long parts = llround(fmin(fabs(value), LARGEST) * PARTS), fraction = parts % PARTS;
    text_printf(out, "%s%lld%s", value < 0 && parts ? "-" : "", parts / PARTS, fraction ? "." : "");
    for (; fraction; fraction = fraction * 10 % PARTS)
        text_add_char(out, (char)('0' + fraction * 10 / PARTS));
}

const Node *node_get(const Node *node, const char *name) {
    NODE_CHILDREN (child, node)
        if (child->name && child->name[0] == name[0] && strcmp(child->name, name) == 0)
            return child;
    return NULL;
}

const char *node_string(const Node *node, const char *name) {
    const Node *member = node_get(node, name);
    return member ? member->text : "";
}

double node_number(const Node *node, const char *name) {
    const char *text = node_string(node, name);
    double value = string_is(text, "true");
    text += strspn(text, " ");
    decimal_scan(&text, &value);
    return value;
}

int node_int(const Node *node, const char *name) {
    return (int)fmax(-NUMBER_MAX, fmin(node_number(node, name), NUMBER_MAX));
}

const char *node_number_text(const Node *node) {
    return !node ? "" : node->is_uncopied ? node_inside(node, &(const char *){NULL}) : node->text;
}

int node_numbers(const Node *node, double *values, int most) {
    const char *at = node_number_text(node);
    int count = 0;
    for (; count < most; count++) {
        at += strspn(at, " \t\r\n,");
        if (!decimal_scan(&at, &values[count]))
            break;
    }
    return count;
}

const Node *node_first(const Node *node, const char *list, const char *item) {
    const Node *wrapper = node_get(node, list);
    if (node && !node_is_xml(node))
        return wrapper && wrapper->kind == NODE_ARRAY ? wrapper->first : NULL;
    const Node *parent = wrapper && wrapper->kind == NODE_ELEMENT ? wrapper : node;
    NODE_CHILDREN (child, parent)
        if (item && child->kind == NODE_ELEMENT && string_is(child->name, item))
            return child;
    return NULL;
}

const Node *node_next(const Node *node) {
    const Node *next = node->next;
    while (next && node->name && !string_is(next->name, node->name))
        next = next->next;
    return next;
}

const char *node_inside(const Node *node, const char **end) {
    *end = node_end(node) - 1;
    if (node->kind != NODE_ELEMENT)
        return node->start + 1;
    const char *at = node->start;
    for (const Node *child = node->first; child && child->kind == NODE_ATTRIBUTE;
         child = child->next)
        at = node_end(child);
    at = strchr(at, '>');
    if (at == *end)
        return NULL;
    while (**end != '<')
        --*end;
    return at + 1;
}
