#include "split_reference.h"

#include "check.h"

/* Forests of at most `width` trees and `height` levels. */
typedef struct {
    bool binary;
    int width, height, degree;
} class;

static int less(int bound) { return bound == NO_BOUND ? bound : bound - 1; }
static int least(int a, int b) { return a < b ? a : b; }

static class left_of(class c) {
    return (class){c.binary, c.degree, less(c.height), c.degree};
}

static class right_of(class c) {
    return c.binary ? left_of(c) : (class){false, less(c.width), c.height, c.degree};
}

static int
capacity(class c) {
    if (c.width == 0 || c.height == 0) return 0;
    if (c.height == NO_BOUND) return NO_BOUND;
    if (c.binary) return (1 << c.height) - 1;
    return least(NO_BOUND, c.width * (1 + capacity(left_of(c))));
}

static void push(reference_tree *tree, int depth) {
    CHECK(tree->vertices < REFERENCE_MAX_VERTICES);
    tree->depth[tree->vertices++] = (unsigned char)depth;
}

/* Each forest is given as the tree that a root above it makes. */
static void append(reference_listing *list, const reference_tree *left,
                   const reference_tree *right) {
    if ((list->count & (list->count + 1)) == 0)
        list->trees = realloc(list->trees, 2 * (list->count + 1) * sizeof *list->trees);
    CHECK(list->trees);
    reference_tree tree = {1, {0}};
    for (int v = 0; left && v < left->vertices; v++) push(&tree, left->depth[v] + 1);
    for (int v = 1; right && v < right->vertices; v++) push(&tree, right->depth[v]);
    list->trees[list->count++] = tree;
}

static const reference_tree *nth(reference_listing list, bool forward, size_t i) {
    return &list.trees[forward ? i : list.count - 1 - i];
}

static reference_listing forests(class c, int m) {
    reference_listing list = {0, NULL};
    if (m == 0) append(&list, NULL, NULL);
    if (m == 0 || m > capacity(c)) return list;

    const int first = m - 1 - least(m - 1, capacity(right_of(c)));
    const int last = least(m - 1, capacity(left_of(c)));
    const bool roomy = last == m - 1;
    reference_listing parts[REFERENCE_MAX_VERTICES][2];
    int outer[REFERENCE_MAX_VERTICES];
    size_t left_passes = 0;
    for (int k = first; k <= last; k++) {
        parts[k][0] = forests(left_of(c), k);
        parts[k][1] = forests(right_of(c), m - 1 - k);
        outer[k] = roomy && k <= m - 1 - k ? 0 : 1;
        left_passes += outer[k] == 0 ? 1 : parts[k][1].count;
    }

    bool forward[2] = {!roomy || left_passes % 2 == 1, roomy || first % 2 == 0};
    for (int k = first; k <= last; k++) {
        const int out = outer[k], in = 1 - out;
        const reference_tree *pair[2];
        for (size_t i = 0; i < parts[k][out].count; i++) {
            pair[out] = nth(parts[k][out], forward[out], i);
            for (size_t j = 0; j < parts[k][in].count; j++) {
                pair[in] = nth(parts[k][in], forward[in], j);
                append(&list, pair[0], pair[1]);
            }
            forward[in] = !forward[in];
        }
        forward[out] = !forward[out];
        free(parts[k][0].trees);
        free(parts[k][1].trees);
    }
    return list;
}

reference_listing split_reference_list(int vertices, bool binary, int height, int degree) {
    CHECK(1 <= vertices && vertices <= REFERENCE_MAX_VERTICES);
    if (binary) degree = NO_BOUND;
    return forests((class){binary, degree, height, degree}, vertices - 1);
}
