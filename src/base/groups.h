/* Disjoint sets of the numbers from 0, also known as union-find. */
#ifndef SRC_BASE_GROUPS_H
#define SRC_BASE_GROUPS_H

#include "src/base/memory.h"

#include <stdbool.h>

/* Each number in a group of its own; for the caller to free. */
static inline int *groups_new(int count) {
    int *parents = NEW(int, count);
    for (int i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

/* The member that stands for the whole group. */
static inline int groups_find(int *parents, int member) {
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

/* False if the two were in one group already. */
static inline bool groups_join(int *parents, int a, int b) {
    a = groups_find(parents, a);
    b = groups_find(parents, b);
    parents[b] = a;
    return a != b;
}

#endif
