/*
 * treegray: single steps that compile into your own loop. C99 and C++11.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */
#ifndef TREEGRAY_INLINE_H
#define TREEGRAY_INLINE_H

#include "treegray.h"

#if defined(__GNUC__)
#define TREEGRAY_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define TREEGRAY_LIKELY(condition) (condition)
#endif

/* Strict C++ builds refuse C's casts and NULL, and a C++ module cannot export a template that calls
 * a static function. */
#ifdef __cplusplus
#define TREEGRAY_FUNCTION inline
#define TREEGRAY_CAST(type, value) static_cast<type>(value)
#define TREEGRAY_NULLPTR nullptr
#else
#define TREEGRAY_FUNCTION static inline
#define TREEGRAY_CAST(type, value) ((type)(value))
#define TREEGRAY_NULLPTR NULL
#endif

/**
 * Steps through a generator's lent blocks, and calls the library only between them.
 *
 * It reads ahead. So close it before any other call on its generator, and do not copy it. Keep it
 * in a local variable, where the compiler can hold it in registers. Its fields are private.
 */
typedef struct treegray_cursor {
    const treegray_narrow_move *at, *end;
    uint32_t position_base, depth_base;
    treegray_generator *generator;
} treegray_cursor;

/** One of a block's narrow moves, in full. */
TREEGRAY_FUNCTION treegray_move treegray_widen(const treegray_narrow_move *narrow,
                                               uint32_t position_base, uint32_t depth_base) {
    /* In a small tree the position base has wrapped below 0, and each sum wraps back. A sum in 64
     * bits and a cast compile to the same code, and do not trip -fsanitize=integer. */
    const uint64_t position = position_base, depth = depth_base;
    const treegray_move move = {TREEGRAY_CAST(uint32_t, position + narrow->from),
                                TREEGRAY_CAST(uint32_t, position + narrow->to),
                                TREEGRAY_CAST(uint32_t, depth + narrow->from_depth),
                                TREEGRAY_CAST(uint32_t, depth + narrow->to_depth)};
    return move;
}

/**
 * Starts a cursor where the generator stands. It owns nothing. O(1).
 *
 * If `g` is NULL, this and every step of the cursor return TREEGRAY_ERROR_NULL.
 */
TREEGRAY_FUNCTION treegray_status treegray_cursor_open(treegray_generator *g,
                                                       treegray_cursor *out) {
    const treegray_cursor cursor = {TREEGRAY_NULLPTR, TREEGRAY_NULLPTR, 0, 0, g};
    if (out) *out = cursor;
    return g && out ? TREEGRAY_OK : TREEGRAY_ERROR_NULL;
}

/** As treegray_next_move. O(1) on average. */
TREEGRAY_FUNCTION treegray_status treegray_cursor_next(treegray_cursor *c, treegray_move *out) {
    if (!c || !out) return TREEGRAY_ERROR_NULL;
    if (TREEGRAY_LIKELY(c->at != c->end)) {
        *out = treegray_widen(c->at++, c->position_base, c->depth_base);
        return TREEGRAY_OK;
    } else {
        /* The library is given this copy, so that the cursor's address never escapes. */
        treegray_block block;
        const treegray_status status = treegray_next_block(c->generator, &block);
        if (status != TREEGRAY_OK) return status;
        c->at = block.moves;
        c->end = block.moves + (block.count - 1);
        c->position_base = block.position_base;
        c->depth_base = block.depth_base;
        *out = block.entry;
        return TREEGRAY_OK;
    }
}

/**
 * Leaves the generator on the tree that the cursor has reached. Does nothing with NULL. O(1).
 *
 * A closed cursor may be closed again. It may also step again, from wherever the generator
 * then stands.
 */
TREEGRAY_FUNCTION void treegray_cursor_close(treegray_cursor *c) {
    if (c && c->at != c->end) {
        treegray_rewind(c->generator, TREEGRAY_CAST(size_t, c->end - c->at));
        c->end = c->at;
    }
}

/**
 * Turns the depths of the tree before a move into those of the tree after it. Nothing is checked.
 * O(1 + |from - to|).
 */
TREEGRAY_FUNCTION void treegray_apply(treegray_move move, uint32_t *depths) {
    if (!TREEGRAY_LIKELY(move.from == move.to)) {
        /* Most such moves are by one place, so a call to memmove would not pay. */
        const int64_t way = move.from < move.to ? 1 : -1;
        uint32_t at = move.from;
        do depths[at] = depths[TREEGRAY_CAST(uint32_t, at + way)];
        while ((at = TREEGRAY_CAST(uint32_t, at + way)) != move.to);
    }
    depths[move.to] = move.to_depth;
}

#endif
