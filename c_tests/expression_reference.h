/* Lists expressions by trying every symbol at every position. It counts nothing in advance. */
#ifndef EXPRESSION_REFERENCE_H
#define EXPRESSION_REFERENCE_H

#include <stddef.h>
#include <stdint.h>

enum { REFERENCE_LONGEST = 40 };

typedef struct {
    const uint32_t *arities;
    size_t symbols;
    /* Each is UINT32_MAX if it is free. */
    uint32_t vertices, leaves, operators;
} problem;

typedef struct {
    uint32_t length;
    uint16_t symbols[REFERENCE_LONGEST];
} postfix;

/* Returns the expressions in lexicographic order, in memory that the caller frees. */
postfix *reference_expressions(problem p, size_t *count);

/* Writes the depth and the symbol of each vertex in preorder. */
void reference_preorder(problem p, const postfix *e, uint32_t *depths, uint32_t *symbols);

#endif
