/* Nakano's algorithm as the paper prints it. Shares nothing with the library. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <stddef.h>

enum { REFERENCE_MAX_VERTICES = 14 };

typedef struct {
    int vertices;
    unsigned char depth[REFERENCE_MAX_VERTICES];
} reference_tree;

typedef struct {
    size_t count;
    reference_tree *trees; /* the caller frees this */
} reference_listing;

reference_listing reference_list(int vertices);

#endif
