/* Every encoding of every tree, against plain definitions. Usage: test_columns MAX_VERTICES */
#include "shuffle.h"

enum { MOST = TREEGRAY_MAX_COLUMN_VERTICES, MAX_STRIDE = 1500, GUARD = 80, ENCODINGS = 6 };

static const uint32_t *tree;
static uint32_t n, want[2 * MOST], length, operands;

static uint32_t parent_of(uint32_t v) {
    uint32_t u = v;
    while (u > 0 && tree[u] >= tree[v]) u--;
    return u;
}

static uint32_t size_of(uint32_t v) {
    uint32_t size = 1;
    while (v + size < n && tree[v + size] > tree[v]) size++;
    return size;
}

/* Brackets the vertices from `v` up to `end`, which are siblings with their subtrees. Returns the
 * number of the result. */
static uint32_t bracket(uint32_t v, uint32_t end, uint32_t level, treegray_encoding e) {
    if (e == TREEGRAY_ENCODING_FULL) want[length++] = level;
    if (v == end) return operands++;
    const uint32_t pair = n - 1 - v, sibling = v + size_of(v);
    const uint32_t left = bracket(v + 1, sibling, level + 1, e);
    const uint32_t right = bracket(sibling, end, level + 1, e);
    if (e == TREEGRAY_ENCODING_PAIRS)
        want[2 * pair] = left, want[2 * pair + 1] = right, length += 2;
    return n + pair;
}

static void define(const uint32_t *depths, treegray_encoding e) {
    tree = depths, length = operands = 0;
    if (e >= TREEGRAY_ENCODING_PAIRS) {
        bracket(1, n, 0, e);
        return;
    }
    for (uint32_t v = 0; v < n; v++, length++) {
        want[v] = e == TREEGRAY_ENCODING_DEPTHS    ? tree[v]
                  : e == TREEGRAY_ENCODING_SIZES   ? size_of(v)
                  : e == TREEGRAY_ENCODING_PARENTS ? parent_of(v)
                                                   : 0;
        if (e == TREEGRAY_ENCODING_DEGREES && v > 0) want[parent_of(v)]++;
    }
}

static void check_one_tree(const uint32_t *depths, treegray_encoding e) {
    uint32_t values[2 * MOST], back[MOST];
    size_t vertices;
    OK(treegray_encode(depths, n, e, values, length));
    CHECK(memcmp(values, want, length * sizeof *want) == 0);
    OK(treegray_decode(values, length, e, back, n, &vertices));
    CHECK(vertices == n && memcmp(back, depths, n * sizeof *back) == 0);
}

/* Reads up to `most` trees in columns, beside a copy that takes single steps. */
static void check_walk(treegray_generator *g, treegray_encoding e, int forward, size_t most) {
    static uint8_t space[2 * MOST * MAX_STRIDE + 3 * GUARD];
    treegray_generator *plain;
    treegray_move move;
    uint32_t depths[MOST], last[MOST];
    size_t columns, written;
    OK(treegray_vertices(g, &n));
    OK(treegray_encoding_length(n, e, &columns));
    OK(treegray_clone(g, &plain));
    OK(treegray_set_cache_limit(plain, 0));
    for (size_t seen = 0; seen < most;) {
        const size_t stride = 1 + some() % MAX_STRIDE, bytes = columns * stride;
        uint8_t *const out = space + GUARD + below(GUARD);
        memset(out - GUARD, 0xAB, bytes + 2 * GUARD);
        const treegray_status status = (forward ? treegray_next_columns : treegray_prev_columns)(
            g, e, seen == 0, out, bytes + GUARD, stride, &written);
        CHECK(status == (written ? TREEGRAY_OK : TREEGRAY_END) && written <= stride);
        for (size_t i = 0; i < GUARD; i++)
            CHECK((out - GUARD)[i] == 0xAB && out[bytes + i] == 0xAB);
        for (size_t t = 0; t < written; t++, seen++) {
            if (seen > 0) OK((forward ? treegray_next_move : treegray_prev_move)(plain, &move));
            OK(treegray_current_tree(plain, depths, n));
            define(depths, e);
            CHECK(length == columns);
            for (size_t j = 0; j < length; j++) CHECK(out[j * stride + t] == want[j]);
            if (forward) check_one_tree(depths, e);
        }
        OK(treegray_current_tree(g, last, n));
        CHECK(seen > 0 && memcmp(last, depths, n * sizeof *last) == 0);
        if (written < stride) {
            CHECK((forward ? treegray_next_move : treegray_prev_move)(plain, &move) ==
                  TREEGRAY_END);
            break;
        }
    }
    treegray_free(plain);
}

static void check_all(treegray_generator *g, size_t most) {
    for (treegray_encoding e = 0; e < ENCODINGS; e++) {
        check_walk(g, e, 1, most);
        check_walk(g, e, 0, most);
    }
}

static treegray_generator *listing(uint32_t vertices, int kind) {
    treegray_generator *g;
    OK(kind == 0   ? treegray_new(vertices, &g)
       : kind == 1 ? treegray_new_binary(vertices, TREEGRAY_UNBOUNDED, &g)
       : kind == 2 ? treegray_new_bounded(vertices, TREEGRAY_UNBOUNDED, 2, &g)
                   : treegray_new_bounded(vertices, 5, 3, &g));
    return g;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    const uint32_t largest = (uint32_t)atoi(argv[1]), large[] = {18, 33, 34, 70, MOST};
    for (int kind = 0; kind < 4; kind++) {
        for (uint32_t vertices = 1; vertices <= largest; vertices++) {
            treegray_generator *g = listing(vertices, kind);
            check_all(g, SIZE_MAX);
            if (treegray_set_shard(g, 1, 3) == TREEGRAY_OK) check_all(g, SIZE_MAX);
            treegray_free(g);
        }
        /* Random trees and the path, with a cache for all the tables, for some and for none. */
        for (uint32_t i = 0; i < 4 * largest - 24; i++) {
            treegray_generator *g = listing(large[i % 5], kind);
            uint32_t path[MOST];
            for (uint32_t v = 0; v < MOST; v++) path[v] = v;
            OK(treegray_seek_random(g, i));
            if (i % 2 && kind < 3) OK(treegray_seek_tree(g, path, large[i % 5]));
            if (i % 3) OK(treegray_set_cache_limit(g, 5000 + 50 * (size_t)some()));
            check_all(g, 400);
            treegray_free(g);
        }
    }
    return 0;
}
