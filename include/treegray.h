/*
 * treegray: every ordered tree with n vertices, each one leaf move from the last.
 * Nakano's order is from Shin-ichi Nakano, "A Gray Code of Ordered Trees", arXiv 2207.01129.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * A tree is its vertices' depths in preorder, with the root at 0. Sizes count vertices, and n
 * is that size. Ranks, shard numbers and positions count from 0.
 *
 * To list them, call treegray_new, treegray_current_tree, treegray_next_move until it returns
 * TREEGRAY_END, and treegray_free. Those calls come first. After them come the error numbers,
 * binary and bounded trees, batches, ranks and shards, the tracker, text, encodings, expressions,
 * and calls for the authors of bindings.
 *
 * Comments give the costs in Nakano's order. Where the split order's differ,
 * treegray_new_bounded says so.
 *
 * These hold for every function:
 * - Each pointer must be valid and aligned for the length or capacity given with it, and no
 *   output may overlap another argument. The library keeps no pointer that you pass.
 * - A capacity must be true. Never pass SIZE_MAX to mean "large enough".
 * - A NULL pointer returns TREEGRAY_ERROR_NULL. A function's comment lists its other errors,
 *   without their TREEGRAY_ERROR_ prefix.
 * - A call that fails changes neither its handle nor its outputs.
 * - Output buffers need not be initialised.
 * - Nothing unwinds. A bug in the library prints Rust's panic message to standard error, and
 *   returns TREEGRAY_ERROR_INTERNAL.
 * - A call marked "big integers" prints a message and aborts if it cannot get its working
 *   memory, which is under 2 MB unless it says more. Other calls return TREEGRAY_ERROR_MEMORY,
 *   and steps carry on without the cache. Nothing else prints or aborts.
 */

#ifndef TREEGRAY_H
#define TREEGRAY_H

/* Generated from src/ffi. To update it: UPDATE_HEADER=1 cargo test --test header */

#include <stddef.h>
#include <stdint.h>

#define TREEGRAY_VERSION_MAJOR 0
#define TREEGRAY_VERSION_MINOR 1
#define TREEGRAY_VERSION_PATCH 5
#define TREEGRAY_VERSION_STRING "0.1.5"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* ---- Statuses -------------------------------------------------------------------------------- */

/** What a call did: TREEGRAY_OK, TREEGRAY_END, or an error, which is negative. */
typedef int32_t treegray_status;

/** The call did what was asked. */
#define TREEGRAY_OK 0

/** There was nowhere to go, and the generator or search stayed put. This is not an error. */
#define TREEGRAY_END 1

/* ---- The generator --------------------------------------------------------------------------- */

/** The most vertices that a tree may have. */
#define TREEGRAY_MAX_VERTICES 100000

/** The most vertices whose parenthesis word fits in 64 bits. */
#define TREEGRAY_MAX_WORD_VERTICES 33

/**
 * One step of the listing: a leaf is removed, and a leaf is added.
 *
 * To apply it, erase `depths[from]`, then insert `to_depth` at `to`. Several moves may
 * describe the same step. Nakano's order gives the one with the least `|from - to|`, which is at
 * most 2. The split order gives the one whose leaf is a last child in both trees, and there
 * `|from - to|` has no bound.
 */
typedef struct treegray_move {
  /** The leaf's preorder position in the old tree. */
  uint32_t from;
  /** Its preorder position in the new tree. */
  uint32_t to;
  /** Its depth in the old tree. */
  uint32_t from_depth;
  /** Its depth in the new tree. */
  uint32_t to_depth;
} treegray_move;

/**
 * Stands on one tree of the listing, and steps to its neighbours.
 *
 * It lives from a treegray_new call or treegray_clone until treegray_free. Separate generators
 * are independent. One generator may move between threads, and several threads may make const
 * calls on it at once; any other call needs it alone.
 */
typedef struct treegray_generator treegray_generator;

/**
 * Creates a generator for all the trees with `vertices` vertices, in Nakano's order. It stands on
 * the first, the star. O(n).
 *
 * Errors: VERTICES, MEMORY.
 */
treegray_status treegray_new(uint32_t vertices, struct treegray_generator **out);

/**
 * Writes the current tree: n depths in preorder, the root's 0 first. O(n).
 *
 * In a loop with treegray_next_move or treegray_prev_move, it costs about as much as a memcpy of
 * the depths. In the split order, after a batch or a lent block, it rebuilds the tree instead, at
 * several nanoseconds a vertex, until single steps have gone on for n trees and left a block.
 *
 * Errors: BUFFER if `capacity` is less than n.
 */
treegray_status treegray_current_tree(const struct treegray_generator *g,
                                      uint32_t *depths,
                                      size_t capacity);

/**
 * Steps to the next tree, and writes the move that leads there. On the last tree, returns END.
 * O(1) on average: any m steps in one direction take O(m + n). Most cost little more than an
 * empty call. If n is close to the most that the bounds allow, each takes tens of nanoseconds.
 */
treegray_status treegray_next_move(struct treegray_generator *g, struct treegray_move *out);

/** Frees a generator. Does nothing with NULL. O(1). */
void treegray_free(struct treegray_generator *g);

/**
 * Steps to the previous tree, and writes the move that leads there: the exact inverse of
 * treegray_next_move. On the first tree, returns END. It costs the same.
 */
treegray_status treegray_prev_move(struct treegray_generator *g, struct treegray_move *out);

/** The number of vertices in the generator's trees. O(1). */
treegray_status treegray_vertices(const struct treegray_generator *g, uint32_t *out);

/**
 * The current tree's word: its parenthesis string in the low 2(n-1) bits, with '(' as 1, the
 * first character most significant, and no pair for the root. O(1).
 *
 * Errors: NO_WORD above 33 vertices.
 */
treegray_status treegray_current_word(const struct treegray_generator *g, uint64_t *out);

/**
 * Creates a generator with the same tree, range and cache limit, and an empty cache. O(n).
 *
 * Errors: MEMORY.
 */
treegray_status treegray_clone(const struct treegray_generator *g, struct treegray_generator **out);

/**
 * Frees the generator's cache, and caps it at about `bytes` from now on. The default is 8 MiB.
 * Under 2 MiB a long walk is much slower, and with 0 every step applies the rule afresh. The
 * listing is the same at any limit. O(1).
 */
treegray_status treegray_set_cache_limit(struct treegray_generator *g, size_t bytes);

/**
 * Skips every remaining tree that shares the current tree's first `length` depths. Sets
 * `changed` to the first position at which the new tree differs; in general the change is no
 * single move. Returns END if no other tree is left. O(n).
 *
 * Errors: PREFIX if `length` exceeds n; NO_PRUNE in the split order.
 */
treegray_status treegray_prune(struct treegray_generator *g, uint32_t length, uint32_t *changed);

/* ---- Errors, and the version ----------------------------------------------------------------- */

/** A pointer is NULL. */
#define TREEGRAY_ERROR_NULL -1

/** The number of vertices is outside 1 to TREEGRAY_MAX_VERTICES. */
#define TREEGRAY_ERROR_VERTICES -2

/** An output buffer is too small. */
#define TREEGRAY_ERROR_BUFFER -3

/** Trees of more than TREEGRAY_MAX_WORD_VERTICES vertices have no word. */
#define TREEGRAY_ERROR_NO_WORD -4

/** A rank or count does not fit in 64 bits. Use the call's _decimal twin. */
#define TREEGRAY_ERROR_OVERFLOW -5

/** Memory ran out. */
#define TREEGRAY_ERROR_MEMORY -6

/** A bug in the library. Free the handle, and please report it. */
#define TREEGRAY_ERROR_INTERNAL -7

/** A rank is at or past the number of trees or expressions. */
#define TREEGRAY_ERROR_RANK -8

/** A decimal rank is empty, or holds something other than the digits 0 to 9. */
#define TREEGRAY_ERROR_RANK_SYNTAX -9

/** A tree lies outside the generator's range or shard, or a rank outside a search's shard. */
#define TREEGRAY_ERROR_OUTSIDE_RANGE -10

/** A range starts after its end, or ends past the number of trees. */
#define TREEGRAY_ERROR_RANGE -11

/** A shard's number is not below the number of shards. */
#define TREEGRAY_ERROR_SHARD -12

/** A prefix is longer than the tree or expression. */
#define TREEGRAY_ERROR_PREFIX -13

/** A tree's size differs from the generator's or tracker's. */
#define TREEGRAY_ERROR_TREE_SIZE -14

/** A tree does not start with its root. */
#define TREEGRAY_ERROR_ROOT -15

/** A vertex is not below the root, or is more than one level below the one before it. */
#define TREEGRAY_ERROR_DEPTH -16

/** A move is not a leaf move of the tracker's tree. */
#define TREEGRAY_ERROR_MOVE -17

/** There is no such format. */
#define TREEGRAY_ERROR_FORMAT -18

/** A tree's text holds something that its format does not allow. */
#define TREEGRAY_ERROR_SYNTAX -19

/** A tree's brackets, quotes or bits do not pair up. */
#define TREEGRAY_ERROR_UNBALANCED -20

/** A parent array is not numbered in preorder. */
#define TREEGRAY_ERROR_PARENT -21

/** A tree's text does not show which format it is in. */
#define TREEGRAY_ERROR_AMBIGUOUS -22

/** A tree is higher than the generator's bound. */
#define TREEGRAY_ERROR_HEIGHT -23

/** A vertex has more children than the generator's bound. */
#define TREEGRAY_ERROR_DEGREE -24

/** No tree of this size fits the bounds. */
#define TREEGRAY_ERROR_NO_TREE -25

/** The size and bounds are past the limit given with TREEGRAY_MAX_SPLIT_VERTICES. */
#define TREEGRAY_ERROR_TOO_LARGE -26

/** The split order cannot be pruned: trees that share a prefix are not contiguous in it. */
#define TREEGRAY_ERROR_NO_PRUNE -27

/** There is no such encoding. */
#define TREEGRAY_ERROR_ENCODING -28

/**
 * Trees of more than TREEGRAY_MAX_COLUMN_VERTICES vertices have no columns, nor have expressions
 * in more than TREEGRAY_MAX_COLUMN_SYMBOLS symbols.
 */
#define TREEGRAY_ERROR_NO_COLUMNS -29

/** Some numbers are not a tree in their encoding. */
#define TREEGRAY_ERROR_NOT_A_TREE -30

/** A listing of expressions fixes none of its three sizes. */
#define TREEGRAY_ERROR_NO_SIZE -31

/** A listing of expressions fixes only the leaves, and has a symbol of arity 1. */
#define TREEGRAY_ERROR_INFINITE -32

/** A listing of expressions is past the limit given with treegray_expressions_new. */
#define TREEGRAY_ERROR_TABLE_SIZE -33

/** Some symbols are not an expression of the listing. */
#define TREEGRAY_ERROR_NOT_AN_EXPRESSION -34

/** An empty listing of expressions cannot be sampled. */
#define TREEGRAY_ERROR_NO_EXPRESSION -35

/** A search has handed over no expression since its start or its last seek. */
#define TREEGRAY_ERROR_NOTHING_TO_SKIP -36

/**
 * A tracker is not on the generator's tree. Your own nodes must follow it there, so call
 * treegray_tracker_catch_up and apply its edits.
 *
 * In C++, search::evaluate also throws this status if the search is moved while it evaluates.
 */
#define TREEGRAY_ERROR_UNSYNCED -37

/** A short English description of any status, even an unknown one. The string is static. O(1). */
const char *treegray_status_message(treegray_status status);

/** The linked library's version, as "major.minor.patch". The string is static. O(1). */
const char *treegray_version(void);

/** A buffer size that holds what any call writes as a `message`. */
#define TREEGRAY_MESSAGE_CAPACITY 256

/* ---- Binary and bounded trees ---------------------------------------------------------------- */

/** A bound that excludes nothing. */
#define TREEGRAY_UNBOUNDED 4294967295u

/**
 * The most vertices in the split order. With height bound h and degree bound d, h * d * n * n may
 * also not exceed 200,000,000, where a bound that excludes nothing counts as 1. That allows 1,000
 * vertices with h up to 20 and d up to 10, and 100 vertices with any bounds.
 */
#define TREEGRAY_MAX_SPLIT_VERTICES 1000

/** The generator came from treegray_new. */
#define TREEGRAY_LISTING_NAKANO 0

/** The generator came from treegray_new_bounded. */
#define TREEGRAY_LISTING_BOUNDED 1

/** The generator came from treegray_new_binary. */
#define TREEGRAY_LISTING_BINARY 2

/** The call and the arguments that made a generator, or the generator that it was cloned from. */
typedef struct treegray_listing {
  /** One of the TREEGRAY_LISTING_ values. */
  uint32_t kind;
  /** The number of vertices, or of operands. */
  uint32_t vertices;
  /** TREEGRAY_UNBOUNDED if the call takes no height bound. */
  uint32_t max_height;
  /** TREEGRAY_UNBOUNDED if the call takes no degree bound. */
  uint32_t max_degree;
} treegray_listing;

/**
 * Creates a generator for the trees with no depth above `max_height` and no vertex with more
 * than `max_degree` children, in the split order. Either may be TREEGRAY_UNBOUNDED. With h and d
 * as for TREEGRAY_MAX_SPLIT_VERTICES, O(h d n^2) time and O(h d n) memory.
 *
 * Every call on a generator works as in Nakano's order, except that:
 * - A jump, a rank, and the first step after a jump each take O(n^2) operations. Clones share
 *   the tables that this call builds. There is no treegray_prune.
 * - Ranks and counts fit in 64 bits if treegray_generator_count succeeds. If it does not, big
 *   integers are used by every call that takes or gives a rank, by treegray_seek_random and
 *   treegray_sample, and by every jump within a range. The first such call on a generator or any
 *   of its clones counts the trees exactly, in O(h d n^2) multiplications and up to 100 MB.
 *   Creating and stepping never use them.
 *
 * Errors: VERTICES, NO_TREE, TOO_LARGE, MEMORY.
 */
treegray_status treegray_new_bounded(uint32_t vertices,
                                     uint32_t max_height,
                                     uint32_t max_degree,
                                     struct treegray_generator **out);

/**
 * Like treegray_new_bounded, for the bracketings of `operands` operands that nest at most
 * `max_height` deep. Each is a binary tree with n - 1 nodes, and is given as n depths: position 0
 * is no node, a node's left child is its first child, and its right child is its next sibling.
 */
treegray_status treegray_new_binary(uint32_t operands,
                                    uint32_t max_height,
                                    struct treegray_generator **out);

/** Says which listing the generator walks. O(1). */
treegray_status treegray_current_listing(const struct treegray_generator *g,
                                         struct treegray_listing *out);

/**
 * Says which of the generator's bounds a tree of any size breaks, and where, as in "the vertex at
 * position 4 has depth 4, but the height bound is 3". The message is NUL-terminated, and empty if
 * the tree breaks none. O(vertices).
 *
 * Errors: BUFFER; in the split order, VERTICES, ROOT, DEPTH and MEMORY.
 */
treegray_status treegray_bounds_message(const struct treegray_generator *g,
                                        const uint32_t *depths,
                                        size_t vertices,
                                        char *message,
                                        size_t capacity);

/* ---- Batches --------------------------------------------------------------------------------- */

/**
 * Repeats treegray_next_move up to `capacity` times, and sets `written` to the number of moves.
 * Returns END, with 0 written, if no step was left. O(1) a move on average. A batch of about
 * 1,024 is the fastest.
 *
 * Errors: BUFFER if `capacity` is 0.
 */
treegray_status treegray_next_moves(struct treegray_generator *g,
                                    struct treegray_move *out,
                                    size_t capacity,
                                    size_t *written);

/**
 * Like treegray_next_moves, but writes the word of the tree that each step reaches. The tree
 * that the generator starts on is not among them: read it with treegray_current_word.
 *
 * Errors: BUFFER if `capacity` is 0; NO_WORD above 33 vertices.
 */
treegray_status treegray_next_words(struct treegray_generator *g,
                                    uint64_t *out,
                                    size_t capacity,
                                    size_t *written);

/**
 * Like treegray_next_words, but writes each tree as n depths, end to end. `capacity` counts
 * depths, and `written` counts trees. O(n) a tree.
 *
 * Errors: BUFFER if `capacity` is less than n.
 */
treegray_status treegray_next_trees(struct treegray_generator *g,
                                    uint32_t *depths,
                                    size_t capacity,
                                    size_t *written);

/** Like treegray_next_moves, by steps of treegray_prev_move. */
treegray_status treegray_prev_moves(struct treegray_generator *g,
                                    struct treegray_move *out,
                                    size_t capacity,
                                    size_t *written);

/** Like treegray_next_words, by steps of treegray_prev_move. */
treegray_status treegray_prev_words(struct treegray_generator *g,
                                    uint64_t *out,
                                    size_t capacity,
                                    size_t *written);

/** Like treegray_next_trees, by steps of treegray_prev_move. */
treegray_status treegray_prev_trees(struct treegray_generator *g,
                                    uint32_t *depths,
                                    size_t capacity,
                                    size_t *written);

/** A move in four bytes. Its fields are relative to the bases of its block. */
typedef struct treegray_narrow_move {
  uint8_t from;
  uint8_t to;
  uint8_t from_depth;
  uint8_t to_depth;
} treegray_narrow_move;

/**
 * One or more consecutive trees, lent by treegray_next_block.
 *
 * The arrays belong to the generator. They are read-only, and valid until the next call on it.
 * How the listing is cut into blocks may differ between two calls and between releases. So may the
 * way that a block divides each value between base and item, except as said here and at
 * `word_shift`.
 *
 * From treegray_new_binary, a block varies one part of the bracketing, and nothing else. Each of
 * its `words` is the word of that part alone, and so all have one number p of 1 bits. `word_base`
 * is the rest of the tree's word, and has 0 in the 2p bits from `word_shift` up. A block of one
 * tree may give the last operand as its part, with p and `word_shift` both 0.
 */
typedef struct treegray_block {
  /** The number of trees, at least 1. */
  size_t count;
  /** The move that leads to the first tree. */
  struct treegray_move entry;
  /** The `count` - 1 moves that lead to the later trees. Never NULL. */
  const struct treegray_narrow_move *moves;
  /** What to add to their `from` and `to`, modulo 2^32. */
  uint32_t position_base;
  /** What to add to their `from_depth` and `to_depth`, modulo 2^32. */
  uint32_t depth_base;
  /**
   * `count` items: tree i has the word word_base + ((uint64_t)words[i] << word_shift).
   * NULL above 33 vertices.
   */
  const uint32_t *words;
  /** See `words`. */
  uint64_t word_base;
  /**
   * See `words`. Less than 64. It is always 0 for a generator from treegray_new, whose loops are
   * faster without the shift.
   */
  uint32_t word_shift;
} treegray_block;

/**
 * Steps over one or more trees, and lends them without copying. The generator then stands on the
 * last of them. On the last tree, returns END. O(1) on average.
 *
 * The cursor in treegray_inline.h turns blocks into single moves.
 */
treegray_status treegray_next_block(struct treegray_generator *g, struct treegray_block *out);

/**
 * Steps back by `steps` trees, as when giving back the unread end of a block. If fewer trees are
 * behind the generator, returns END. O(1) within the block just lent, and otherwise O(steps).
 */
treegray_status treegray_rewind(struct treegray_generator *g, size_t steps);

/* ---- Counts, ranks, samples and shards ------------------------------------------------------- */

/**
 * The number of ordered trees with `vertices` vertices. O(1).
 *
 * Errors: VERTICES; OVERFLOW above 37 vertices.
 */
treegray_status treegray_count(uint32_t vertices, uint64_t *out);

/**
 * The number of trees, for any size, as a NUL-terminated decimal string. O(n^2). Big integers.
 *
 * Errors: VERTICES, BUFFER.
 */
treegray_status treegray_count_decimal(uint32_t vertices, char *text, size_t capacity);

/**
 * The number of trees in the generator's whole listing, whatever its range. O(1).
 *
 * Errors: OVERFLOW.
 */
treegray_status treegray_generator_count(const struct treegray_generator *g, uint64_t *out);

/**
 * Like treegray_generator_count, as a NUL-terminated decimal string. O(n^2). Big integers.
 *
 * Errors: BUFFER.
 */
treegray_status treegray_generator_count_decimal(const struct treegray_generator *g,
                                                 char *text,
                                                 size_t capacity);

/**
 * A buffer size that holds the count, or any rank, in decimal with its NUL. O(1).
 *
 * Errors: VERTICES.
 */
treegray_status treegray_decimal_capacity(uint32_t vertices, size_t *out);

/**
 * The current tree's rank in the whole listing, whatever the generator's range. O(n).
 *
 * Errors: OVERFLOW, possible above 37 vertices; MEMORY.
 */
treegray_status treegray_rank(const struct treegray_generator *g, uint64_t *out);

/**
 * The current tree's rank, as a NUL-terminated decimal string. O(n^2). Big integers.
 *
 * Errors: BUFFER (see treegray_decimal_capacity), MEMORY.
 */
treegray_status treegray_rank_decimal(const struct treegray_generator *g,
                                      char *text,
                                      size_t capacity);

/**
 * Moves to the tree of this rank. O(n).
 *
 * Errors: RANK, OUTSIDE_RANGE, MEMORY.
 */
treegray_status treegray_seek(struct treegray_generator *g, uint64_t rank);

/**
 * Moves to the tree whose rank is this NUL-terminated decimal string. O(n^2). Big integers.
 *
 * Errors: RANK_SYNTAX, RANK, OUTSIDE_RANGE, MEMORY.
 */
treegray_status treegray_seek_decimal(struct treegray_generator *g, const char *rank);

/**
 * Moves to the tree with these `vertices` depths. O(n).
 *
 * Errors: TREE_SIZE, ROOT, DEPTH, OUTSIDE_RANGE; in the split order, MEMORY, and HEIGHT and
 * DEGREE, which treegray_bounds_message explains.
 */
treegray_status treegray_seek_tree(struct treegray_generator *g,
                                   const uint32_t *depths,
                                   size_t vertices);

/** Moves to the first tree of the generator's range. Returns END if the range is empty. O(n). */
treegray_status treegray_seek_first(struct treegray_generator *g);

/** Moves to the last tree of the generator's range. Returns END if the range is empty. O(n). */
treegray_status treegray_seek_last(struct treegray_generator *g);

/**
 * Moves to a uniformly random tree of the generator's range. A seed picks the same tree on
 * every platform and in every release. O(n); with a range or shard set, O(n^2) and big integers.
 *
 * Errors: OUTSIDE_RANGE if the range is empty; MEMORY.
 */
treegray_status treegray_seek_random(struct treegray_generator *g, uint64_t seed);

/**
 * Writes the next of a stream of independent, uniformly random trees of the whole listing, and
 * advances `state`, which starts as the seed. A seed gives the trees that `treegray sample`
 * prints, on every platform and in every release. O(n).
 *
 * Errors: BUFFER if `capacity` is less than n; MEMORY.
 */
treegray_status treegray_sample(const struct treegray_generator *g,
                                uint64_t *state,
                                uint32_t *depths,
                                size_t capacity);

/**
 * Binds the generator to the ranks from `start` up to, not including, `end`, in place of any
 * earlier range, and moves to the first. Steps then return END at either end, and seeks outside
 * are refused. An empty range returns END, and leaves the generator with nowhere to go. O(n).
 *
 * Errors: RANGE, MEMORY.
 */
treegray_status treegray_set_range(struct treegray_generator *g, uint64_t start, uint64_t end);

/**
 * Like treegray_set_range, with NUL-terminated decimal strings. O(n^2). Big integers.
 *
 * Errors: RANK_SYNTAX, RANGE, MEMORY.
 */
treegray_status treegray_set_range_decimal(struct treegray_generator *g,
                                           const char *start,
                                           const char *end);

/**
 * Like treegray_set_range, for shard `index` of `shards`. With C trees, that is the ranks from
 * floor(index*C/shards) up to floor((index+1)*C/shards). An empty shard returns END, and
 * treegray_current_tree then gives the tree from before, which is not the shard's. O(n);
 * above 37 vertices, O(n^2) and big integers.
 *
 * Errors: SHARD, MEMORY.
 */
treegray_status treegray_set_shard(struct treegray_generator *g, uint64_t index, uint64_t shards);

/** Opens the whole listing to the generator again, without moving it. O(1). */
treegray_status treegray_clear_range(struct treegray_generator *g);

/**
 * Writes the generator's range or shard as the arguments of treegray_set_range_decimal, each into
 * `capacity` characters. Returns END if it has none. O(n^2). Big integers.
 *
 * Errors: BUFFER.
 */
treegray_status treegray_range_decimal(const struct treegray_generator *g,
                                       char *start,
                                       char *end,
                                       size_t capacity);

/** Returns OK, or END if the generator is bound to a range or shard that has no tree. O(1). */
treegray_status treegray_has_trees(const struct treegray_generator *g);

/* ---- The tracker ----------------------------------------------------------------------------- */

/**
 * Stands for the root's parent, for the left sibling of a first child, and for what a half relink
 * lacks.
 */
#define TREEGRAY_NO_VERTEX 4294967295u

/**
 * A move in terms of vertex ids: unlink `leaf`, then link it in again.
 *
 * Building a tree or catching up gives *half relinks*. A detach only unlinks the leaf, and its
 * `new_parent` and `left_sibling` are `NO_VERTEX`. An attach only links it in, and its `old_parent`
 * is `NO_VERTEX`. No other call gives a half.
 */
typedef struct treegray_relink {
  /** The vertex that moves. */
  uint32_t leaf;
  /** Its parent in the old tree. */
  uint32_t old_parent;
  /** Its parent in the new tree. */
  uint32_t new_parent;
  /** The sibling just left of it in the new tree, or `NO_VERTEX` for a first child. */
  uint32_t left_sibling;
} treegray_relink;

/**
 * Gives each vertex a stable id, and turns moves into changes to a pointer tree.
 *
 * It holds its own copy of the tree, and lives until treegray_tracker_free, even if the
 * generator is freed first. Its thread safety is the same as a generator's.
 */
typedef struct treegray_tracker treegray_tracker;

/**
 * Creates a tracker on the generator's current tree. Each vertex's id is its preorder position
 * in that tree. O(n).
 *
 * Errors: MEMORY.
 */
treegray_status treegray_tracker_new(const struct treegray_generator *g,
                                     struct treegray_tracker **out);

/**
 * Creates a tracker from what treegray_tracker_parents and treegray_tracker_preorder wrote, each
 * `vertices` long. Use it to copy or store one. O(n).
 *
 * Errors: VERTICES, PARENT, MEMORY.
 */
treegray_status treegray_tracker_restore(const uint32_t *parents,
                                         const uint32_t *preorder,
                                         size_t vertices,
                                         struct treegray_tracker **out);

/** Frees a tracker. Does nothing with NULL. O(1). */
void treegray_tracker_free(struct treegray_tracker *t);

/**
 * Writes the n - 1 attaches that grow the tracker's tree from its root, in preorder, and sets
 * `written` to their number. Each leaf becomes the last child of its parent. It does not allocate.
 * O(n).
 *
 * Errors: BUFFER if `capacity` is less than n - 1.
 */
treegray_status treegray_tracker_build(const struct treegray_tracker *t,
                                       struct treegray_relink *out,
                                       size_t capacity,
                                       size_t *written);

/**
 * Has the effect of treegray_next_moves and then treegray_tracker_apply_all, on both handles, and is
 * several times as fast. It mixes freely with them. Returns END, with 0 written, if no step was
 * left. O(n) a call, and O(1) a move on average. A batch of about 1,024 is the fastest, but it
 * should not be much shorter than n.
 *
 * Both handles end up after the batch's last relink. If you stop before that, then for each relink
 * that you have not used, call treegray_prev_move and pass its move to treegray_tracker_apply.
 *
 * Errors: BUFFER if `capacity` is 0; UNSYNCED if the tracker is not on the generator's tree.
 */
treegray_status treegray_next_relinks(struct treegray_generator *g,
                                      struct treegray_tracker *t,
                                      struct treegray_relink *out,
                                      size_t capacity,
                                      size_t *written);

/**
 * Applies a move to the tracker's tree, and says which vertices it involves. Pass every move,
 * in order, whether it came from a single step, a step back or a batch. O(1) on average.
 *
 * Errors: MOVE.
 */
treegray_status treegray_tracker_apply(struct treegray_tracker *t,
                                       const struct treegray_move *step,
                                       struct treegray_relink *out);

/**
 * Applies `count` moves in order, and writes a relink for each. With batches of about 1,024, this
 * is several times as fast as single calls. The tracker keeps a buffer of the largest `count`.
 *
 * Errors: MOVE, MEMORY. None of the moves is then applied.
 */
treegray_status treegray_tracker_apply_all(struct treegray_tracker *t,
                                           const struct treegray_move *moves,
                                           size_t count,
                                           struct treegray_relink *out);

/**
 * Moves the tracker to the generator's tree after a seek, a prune or a new shard, and writes the
 * edits that make your own nodes follow. Sets `written` to their number, which is 0 if the trees
 * are equal. Each preorder position keeps its id. It does not allocate. O(n).
 *
 * If p is the first position at which the two trees' depths differ, it writes n - p detaches, from
 * the last position down to p, and then n - p attaches, from p up. The vertex is always a leaf, and
 * the last child of its parent. So each tree in between keeps any bound on height or degree.
 *
 * Your nodes must be on the tracker's tree, with every relink of the last batch applied.
 *
 * Errors: BUFFER if `capacity` is less than 2(n - 1), whatever p is; TREE_SIZE.
 */
treegray_status treegray_tracker_catch_up(struct treegray_tracker *t,
                                          const struct treegray_generator *g,
                                          struct treegray_relink *out,
                                          size_t capacity,
                                          size_t *written);

/**
 * As treegray_tracker_catch_up, but it writes no edits. O(n).
 *
 * If you keep nodes of your own, they must follow too, or they silently stop matching the ids. So
 * use treegray_tracker_catch_up instead, or rebuild them with treegray_tracker_build.
 *
 * Errors: TREE_SIZE, MEMORY.
 */
treegray_status treegray_tracker_sync(struct treegray_tracker *t,
                                      const struct treegray_generator *g);

/**
 * Writes each vertex's parent, indexed by id. The root, id 0, has TREEGRAY_NO_VERTEX. O(n).
 *
 * Errors: BUFFER if `capacity` is less than n.
 */
treegray_status treegray_tracker_parents(const struct treegray_tracker *t,
                                         uint32_t *parents,
                                         size_t capacity);

/**
 * Writes the ids in preorder. O(n).
 *
 * Errors: BUFFER if `capacity` is less than n.
 */
treegray_status treegray_tracker_preorder(const struct treegray_tracker *t,
                                          uint32_t *ids,
                                          size_t capacity);

/* ---- Text ------------------------------------------------------------------------------------ */

/**
 * A way to write a tree: one of the TREEGRAY_FORMAT_ values. No format has the number 7, which is
 * reserved.
 */
typedef int32_t treegray_format;

/** For reading only: tell the format from the text. This never picks PARENTS, DEGREES or BINARY. */
#define TREEGRAY_FORMAT_DETECT 0

/** `0 1 2 1 2 2`: the depths in preorder. Also read with root 1. */
#define TREEGRAY_FORMAT_DEPTHS 1

/** `(())(()())`: a pair for each vertex but the root. */
#define TREEGRAY_FORMAT_PARENS 2

/** `1100110100`: the same word, with 1 for `(`. */
#define TREEGRAY_FORMAT_BITS 3

/** `[[[]], [[], []]]`: nested lists, with the root. Valid JSON. Also read as nested tuples. */
#define TREEGRAY_FORMAT_BRACKETS 4

/** `0 1 2 1 4 4`: each vertex's parent, numbered in preorder from 1. */
#define TREEGRAY_FORMAT_PARENTS 5

/** `((),(,));`: Newick. Labels, lengths and comments are read and ignored. */
#define TREEGRAY_FORMAT_NEWICK 6

/** `2 1 0 2 0 0`: each vertex's number of children, in preorder. */
#define TREEGRAY_FORMAT_DEGREES 8

/** `((0,1),((2,(3,4)),5))`: a bracketing of n operands. Read also with any labels, and as Newick. */
#define TREEGRAY_FORMAT_BINARY 9

/** `((2)1,(4,5)3)0;`: Newick, with each vertex's preorder position as its label. */
#define TREEGRAY_FORMAT_NEWICK_NUMBERED 10

/**
 * A buffer size that holds any tree of this size in this format, with its NUL. O(1).
 *
 * Errors: VERTICES, FORMAT.
 */
treegray_status treegray_format_capacity(uint32_t vertices, treegray_format format, size_t *out);

/**
 * Writes the tree with these `vertices` depths as NUL-terminated text. O(n).
 *
 * Errors: VERTICES, ROOT, DEPTH, FORMAT, BUFFER, MEMORY.
 */
treegray_status treegray_format_tree(const uint32_t *depths,
                                     size_t vertices,
                                     treegray_format format,
                                     char *text,
                                     size_t capacity);

/**
 * Reads a tree from `length` bytes of UTF-8, and sets `vertices` to the number of depths
 * written. A capacity of `length` + 1 is always enough. O(length).
 *
 * Errors: SYNTAX, UNBALANCED, ROOT, DEPTH, PARENT, AMBIGUOUS and VERTICES, all of which
 * treegray_parse_message explains; FORMAT, BUFFER, MEMORY.
 */
treegray_status treegray_parse_tree(const char *text,
                                    size_t length,
                                    treegray_format format,
                                    uint32_t *depths,
                                    size_t capacity,
                                    size_t *vertices);

/**
 * Says where and why treegray_parse_tree refuses a text, as in "column 3: this ')' closes
 * nothing". The message is NUL-terminated UTF-8, and empty if the text is a tree. O(length).
 *
 * Errors: FORMAT, BUFFER.
 */
treegray_status treegray_parse_message(const char *text,
                                       size_t length,
                                       treegray_format format,
                                       char *message,
                                       size_t capacity);

/**
 * With a format given, treegray_parse_tree reads any text that is valid in it. This says whether
 * that text may have been meant otherwise, as in "column 5: read as a ',' between vertices, but it
 * may be a decimal comma". The message is NUL-terminated. It is empty if there is no such doubt,
 * and if the text is refused, as most such text is with TREEGRAY_FORMAT_DETECT. O(length).
 *
 * Errors: FORMAT, BUFFER.
 */
treegray_status treegray_parse_notice(const char *text,
                                      size_t length,
                                      treegray_format format,
                                      char *message,
                                      size_t capacity);

/* ---- Encodings and columns ------------------------------------------------------------------- */

/** The most vertices whose encodings all fit in columns of bytes. */
#define TREEGRAY_MAX_COLUMN_VERTICES 128

/**
 * A way to give a tree as numbers: one of the TREEGRAY_ENCODING_ values. Vertices are numbered in
 * preorder from 0. The examples all show one tree, whose bracketing is ((0,1),((2,(3,4)),5)).
 */
typedef int32_t treegray_encoding;

/** `0 1 2 1 2 2`: each vertex's depth. */
#define TREEGRAY_ENCODING_DEPTHS 0

/** `0 0 1 0 3 3`: each vertex's parent. The root has 0, so that every entry is an index. */
#define TREEGRAY_ENCODING_PARENTS 1

/** `2 1 0 2 0 0`: each vertex's number of children, the arities of Polish notation. */
#define TREEGRAY_ENCODING_DEGREES 2

/** `6 2 1 3 1 1`: the number of vertices in each subtree. */
#define TREEGRAY_ENCODING_SIZES 3

/**
 * `3 4 2 6 7 5 0 1 9 8`: the bracketing as n - 1 pairs, in reverse preorder. The operands are 0 to
 * n - 1, and pair i joins its left and right into number n + i.
 */
#define TREEGRAY_ENCODING_PAIRS 4

/** `0 1 2 2 1 2 3 3 4 4 2`: the 2n - 1 depths of the bracketing, with its operands as leaves. */
#define TREEGRAY_ENCODING_FULL 5

/**
 * How many numbers a tree of this size takes in this encoding. O(1).
 *
 * Errors: VERTICES, ENCODING.
 */
treegray_status treegray_encoding_length(uint32_t vertices,
                                         treegray_encoding encoding,
                                         size_t *out);

/**
 * Writes the tree with these `vertices` depths in this encoding. O(n).
 *
 * Errors: VERTICES, ROOT, DEPTH, ENCODING, BUFFER, MEMORY.
 */
treegray_status treegray_encode(const uint32_t *depths,
                                size_t vertices,
                                treegray_encoding encoding,
                                uint32_t *out,
                                size_t capacity);

/**
 * The inverse of treegray_encode. Sets `vertices` to the number of depths written; a capacity of
 * `length` + 1 is always enough. Pairs may come in any order in which each uses only earlier
 * numbers, and operands in any order at all. O(n).
 *
 * Errors: VERTICES, ROOT, DEPTH, PARENT and NOT_A_TREE, all of which treegray_decode_message
 * explains; ENCODING, BUFFER, MEMORY.
 */
treegray_status treegray_decode(const uint32_t *values,
                                size_t length,
                                treegray_encoding encoding,
                                uint32_t *depths,
                                size_t capacity,
                                size_t *vertices);

/**
 * Says where and why treegray_decode refuses some numbers, as in "position 3: this number has been
 * used already". The message is NUL-terminated, and empty if they are a tree. O(n).
 *
 * Errors: ENCODING, BUFFER.
 */
treegray_status treegray_decode_message(const uint32_t *values,
                                        size_t length,
                                        treegray_encoding encoding,
                                        char *message,
                                        size_t capacity);

/**
 * Steps over up to `stride` trees, and sets `written` to their number. Entry j of tree t goes to
 * out[j * stride + t], so a loop over the trees vectorises. What is left in the rest of each
 * column is unspecified. O(n) a tree. A stride of 1,088 is about the fastest: an odd multiple of 64
 * aligns the columns, where a power of two makes them compete for the same cache lines.
 *
 * If `with_current` is not 0, the current tree comes first. Either way the generator ends on the
 * last tree written, and END means that none was.
 *
 * Errors: ENCODING; NO_COLUMNS above 128 vertices; BUFFER if `stride` is 0, or `capacity` is less
 * than `stride` times the encoding's length.
 */
treegray_status treegray_next_columns(struct treegray_generator *g,
                                      treegray_encoding encoding,
                                      uint32_t with_current,
                                      uint8_t *out,
                                      size_t capacity,
                                      size_t stride,
                                      size_t *written);

/** Like treegray_next_columns, by steps of treegray_prev_move. */
treegray_status treegray_prev_columns(struct treegray_generator *g,
                                      treegray_encoding encoding,
                                      uint32_t with_current,
                                      uint8_t *out,
                                      size_t capacity,
                                      size_t stride,
                                      size_t *written);

/* ---- Expressions ----------------------------------------------------------------------------- */

/** The most symbols that a signature may have. */
#define TREEGRAY_MAX_SYMBOLS 65535

/** The most symbols that a signature may have, if its expressions are to fit columns of bytes. */
#define TREEGRAY_MAX_COLUMN_SYMBOLS 255

/** In columns, this pads an expression that is shorter than the longest. */
#define TREEGRAY_NO_SYMBOL 255

/** For a size that a listing of expressions leaves free. */
#define TREEGRAY_ANY 4294967295u

/**
 * Every expression of some sizes over a signature. An expression is an ordered tree whose vertices
 * carry symbols of the right arities, and is given as its symbol numbers in postfix. The order is
 * lexicographic. In the costs below, n is the longest expression's length and s the number of
 * symbols.
 *
 * It lives from treegray_expressions_new until treegray_expressions_free. It is immutable, so any
 * number of threads may share it.
 */
typedef struct treegray_expressions treegray_expressions;

/**
 * Creates the listing over `symbols` symbols with these arities. Leaves are the vertices of arity
 * 0, and operators the others. Fix at least one of the three sizes, and give TREEGRAY_ANY for the
 * rest. The listing may be empty.
 *
 * It holds a table of counts, with a cell for each height of the operand stack and each amount of
 * the sizes. The limit is 2,000,000 cells, and cells * n * log2(s) <= 4,000,000,000. That allows
 * 500 operators of arities 1 and 2, 500 leaves of any arities, or 200 vertices with a given number
 * of leaves. It takes an addition for each cell and arity. Big integers, of up to 300 MB in all.
 *
 * Errors: NO_SIZE; INFINITE for leaves alone with a symbol of arity 1; TABLE_SIZE, before any
 * memory is taken, which treegray_expressions_size_message explains; MEMORY.
 */
treegray_status treegray_expressions_new(const uint32_t *arities,
                                         size_t symbols,
                                         uint32_t vertices,
                                         uint32_t leaves,
                                         uint32_t operators,
                                         struct treegray_expressions **out);

/**
 * If treegray_expressions_new gives TABLE_SIZE for these arguments, says what size the listing
 * needs, and the limit. The message is NUL-terminated, and otherwise empty. O(s).
 *
 * Errors: BUFFER.
 */
treegray_status treegray_expressions_size_message(const uint32_t *arities,
                                                  size_t symbols,
                                                  uint32_t vertices,
                                                  uint32_t leaves,
                                                  uint32_t operators,
                                                  char *message,
                                                  size_t capacity);

/** Frees a listing. Its searches go on working. Does nothing with NULL. */
void treegray_expressions_free(struct treegray_expressions *e);

/**
 * The number of expressions. O(1).
 *
 * Errors: OVERFLOW.
 */
treegray_status treegray_expressions_count(const struct treegray_expressions *e, uint64_t *out);

/**
 * The number of expressions, as a NUL-terminated decimal string. Big integers.
 *
 * Errors: BUFFER (see treegray_expressions_decimal_capacity).
 */
treegray_status treegray_expressions_count_decimal(const struct treegray_expressions *e,
                                                   char *text,
                                                   size_t capacity);

/** A buffer size that holds the count, or any rank, in decimal with its NUL. O(1). */
treegray_status treegray_expressions_decimal_capacity(const struct treegray_expressions *e,
                                                      size_t *out);

/** The length of the longest expression, or 0 if there is none. O(1). */
treegray_status treegray_expressions_longest(const struct treegray_expressions *e, size_t *out);

/**
 * The rank of the expression with these `length` symbols. O(n s) additions. Big integers.
 *
 * Errors: NOT_AN_EXPRESSION, which treegray_expressions_message explains; OVERFLOW.
 */
treegray_status treegray_expressions_rank(const struct treegray_expressions *e,
                                          const uint32_t *symbols,
                                          size_t length,
                                          uint64_t *out);

/**
 * Like treegray_expressions_rank, as a NUL-terminated decimal string.
 *
 * Errors: NOT_AN_EXPRESSION, BUFFER.
 */
treegray_status treegray_expressions_rank_decimal(const struct treegray_expressions *e,
                                                  const uint32_t *symbols,
                                                  size_t length,
                                                  char *text,
                                                  size_t capacity);

/**
 * Writes the expression of this rank, and sets `length` to its number of symbols. A capacity from
 * treegray_expressions_longest is always enough. O(n s) additions. Big integers.
 *
 * Errors: RANK, BUFFER, MEMORY.
 */
treegray_status treegray_expressions_unrank(const struct treegray_expressions *e,
                                            uint64_t rank,
                                            uint32_t *symbols,
                                            size_t capacity,
                                            size_t *length);

/**
 * Like treegray_expressions_unrank, with a NUL-terminated decimal string.
 *
 * Errors: RANK_SYNTAX, RANK, BUFFER, MEMORY.
 */
treegray_status treegray_expressions_unrank_decimal(const struct treegray_expressions *e,
                                                    const char *rank,
                                                    uint32_t *symbols,
                                                    size_t capacity,
                                                    size_t *length);

/**
 * Like treegray_expressions_unrank, for the next of a stream of independent, uniformly random
 * expressions. It advances `state`, which starts as the seed. A seed gives the expressions that
 * `treegray sample` prints, on every platform and in every release.
 *
 * Errors: NO_EXPRESSION if the listing is empty; BUFFER, MEMORY.
 */
treegray_status treegray_expressions_sample(const struct treegray_expressions *e,
                                            uint64_t *state,
                                            uint32_t *symbols,
                                            size_t capacity,
                                            size_t *length);

/**
 * Writes the shape of an expression, as `length` depths in preorder. The expression may have any
 * size. O(length).
 *
 * Errors: NOT_AN_EXPRESSION, which treegray_expressions_message explains; BUFFER, MEMORY.
 */
treegray_status treegray_expressions_tree(const struct treegray_expressions *e,
                                          const uint32_t *symbols,
                                          size_t length,
                                          uint32_t *depths,
                                          size_t capacity);

/** Like treegray_expressions_tree, but writes the symbols in preorder, which is Polish notation. */
treegray_status treegray_expressions_prefix(const struct treegray_expressions *e,
                                            const uint32_t *symbols,
                                            size_t length,
                                            uint32_t *out,
                                            size_t capacity);

/**
 * The inverse of treegray_expressions_prefix: takes `length` symbols in preorder, and writes them
 * in postfix. O(length).
 *
 * Errors: NOT_AN_EXPRESSION, which treegray_expressions_postfix_message explains; BUFFER, MEMORY.
 */
treegray_status treegray_expressions_postfix(const struct treegray_expressions *e,
                                             const uint32_t *symbols,
                                             size_t length,
                                             uint32_t *out,
                                             size_t capacity);

/**
 * Says where and why some symbols are not an expression of the listing, as in "position 1: too few
 * operands: this symbol takes 2, and finds 1". The message is NUL-terminated, and empty if they
 * are one. O(length).
 *
 * Errors: BUFFER.
 */
treegray_status treegray_expressions_message(const struct treegray_expressions *e,
                                             const uint32_t *symbols,
                                             size_t length,
                                             char *message,
                                             size_t capacity);

/** Like treegray_expressions_message, for symbols that treegray_expressions_postfix refuses. */
treegray_status treegray_expressions_postfix_message(const struct treegray_expressions *e,
                                                     const uint32_t *symbols,
                                                     size_t length,
                                                     char *message,
                                                     size_t capacity);

/**
 * A stream over one shard of a listing of expressions. It stands before the next expression to
 * hand over.
 *
 * It lives from treegray_search_new or treegray_search_clone until treegray_search_free, and keeps
 * its listing alive. Separate searches are independent. One search may move between threads, and
 * several may make const calls on it at once; any other call needs it alone.
 */
typedef struct treegray_search treegray_search;

/** An expression that a search lends until the next call on it that is not const. */
typedef struct treegray_expression {
  /** The symbol numbers, in postfix. */
  const uint32_t *symbols;
  uint32_t length;
  /**
   * The symbols before this position are as in the expression that treegray_search_next gave
   * last, so only the rest need evaluating. It is 0 at first, and after a seek or columns.
   */
  uint32_t changed;
} treegray_expression;

/**
 * Creates a search through shard `shard` of `shards`, with the ranks that treegray_set_shard would
 * give it. Pass 0 and 1 for the whole listing. The shard may be empty. It costs two unranks. A
 * listing's first search also builds a table of up to 10 MB, which all of them share. Big integers.
 *
 * Errors: SHARD, MEMORY.
 */
treegray_status treegray_search_new(const struct treegray_expressions *e,
                                    uint64_t shard,
                                    uint64_t shards,
                                    struct treegray_search **out);

/**
 * Creates a search that stands in the same place of the same shard. O(n). Big integers.
 *
 * Errors: MEMORY.
 */
treegray_status treegray_search_clone(const struct treegray_search *s,
                                      struct treegray_search **out);

/** Frees a search. Does nothing with NULL. */
void treegray_search_free(struct treegray_search *s);

/**
 * Lends the next expression, or returns END at the end of the shard. Its time is that of writing
 * the changed symbols, or at worst of a binary search for each of them and each arity that the
 * stack allows. It never allocates.
 */
treegray_status treegray_search_next(struct treegray_search *s, struct treegray_expression *out);

/**
 * Drops every later expression that shares the first `length` symbols of the last one handed over,
 * by treegray_search_next or in columns. It returns OK even if no expression is left. O(1).
 *
 * Errors: PREFIX if that expression is shorter; NOTHING_TO_SKIP if none has been handed over since
 * the start or the last seek.
 */
treegray_status treegray_search_skip(struct treegray_search *s, uint32_t length);

/**
 * Hands over up to `stride` expressions, and sets `written` to their number. Returns END, with 0
 * written, if none was left. Symbol j of expression t goes to out[j * stride + t], and a short
 * expression is padded with TREEGRAY_NO_SYMBOL. What is left in the rest of each column is
 * unspecified. O(n) an expression, and it never allocates.
 *
 * Errors: NO_COLUMNS above 255 symbols; BUFFER if `stride` is 0, or `capacity` is less than
 * `stride` times the longest expression's length.
 */
treegray_status treegray_search_columns(struct treegray_search *s,
                                        uint8_t *out,
                                        size_t capacity,
                                        size_t stride,
                                        size_t *written);

/**
 * Stands before the expression of this rank in the whole listing. It costs an unrank. Big integers.
 *
 * Errors: RANK; OUTSIDE_RANGE if the rank is in another shard.
 */
treegray_status treegray_search_seek(struct treegray_search *s, uint64_t rank);

/**
 * Like treegray_search_seek, with a NUL-terminated decimal string.
 *
 * Errors: RANK_SYNTAX, RANK, OUTSIDE_RANGE.
 */
treegray_status treegray_search_seek_decimal(struct treegray_search *s, const char *rank);

/**
 * The rank of the next expression to hand over: a checkpoint for treegray_search_seek. Returns END
 * at the end of the shard. O(n s) additions. Big integers.
 *
 * Errors: OVERFLOW.
 */
treegray_status treegray_search_rank(const struct treegray_search *s, uint64_t *out);

/**
 * Like treegray_search_rank, as a NUL-terminated decimal string.
 *
 * Errors: BUFFER (see treegray_expressions_decimal_capacity).
 */
treegray_status treegray_search_rank_decimal(const struct treegray_search *s,
                                             char *text,
                                             size_t capacity);

/* ---- For the authors of bindings ------------------------------------------------------------- */

/**
 * Allocates `size` bytes of zeros, aligned to 64, or returns NULL if memory runs out. It is for
 * hosts that cannot otherwise get memory that the library can address, as in WebAssembly.
 */
void *treegray_alloc(size_t size);

/** Frees a buffer from treegray_alloc. Does nothing with NULL. */
void treegray_dealloc(void *buffer);

/** There has been no jump. A loop should step on. */
#define TREEGRAY_JUMP_NONE 0

/** A seek, prune or range put the generator on a tree. A loop should show that tree next. */
#define TREEGRAY_JUMP_LANDED 1

/** A seek, prune or range returned END. A loop should end. */
#define TREEGRAY_JUMP_SPENT 2

/**
 * As LANDED, but other calls came before the jump. If it landed on the tree that the loop last
 * showed, and treegray_current_listing is as it was then, the body has only looked elsewhere and
 * the loop should step on.
 */
#define TREEGRAY_JUMP_RETURNED 3

/**
 * The address of the generator's clock, which is valid until treegray_free. It is for bindings
 * whose loops let the body use the generator. Every other call that takes the generator as not
 * const makes the clock go up, even one that fails. Write to it only as treegray_peek_block
 * allows. O(1).
 */
treegray_status treegray_clock(struct treegray_generator *g, uint64_t **out);

/**
 * Like treegray_next_block, but the generator stands on the block's first tree. Adding 1 to its
 * clock takes it to the next tree of the block, so nothing is read ahead. The block is valid
 * until anything else changes the clock. O(1) on average.
 *
 * If `step` is 0, the block starts with the current tree, and its `entry` means nothing. END then
 * means that the generator's range is empty.
 */
treegray_status treegray_peek_block(struct treegray_generator *g,
                                    uint32_t step,
                                    struct treegray_block *out);

/**
 * Sets `out` to the TREEGRAY_JUMP_ value of the latest jump, if that came after the clock showed
 * `time` and no step has followed it. O(1).
 */
treegray_status treegray_jump_since(const struct treegray_generator *g,
                                    uint64_t time,
                                    int32_t *out);

/**
 * For a binding that replaces one generator with another, as C++'s assignment does. `time` is what
 * the old generator's clock last showed. This sets the clock of `g` past that, and records a jump
 * to the tree that `g` stands on, so that a running loop shows that tree next. O(1).
 */
treegray_status treegray_succeed(struct treegray_generator *g, uint64_t time);

/**
 * Sets `out` to TREEGRAY_JUMP_NONE, _LANDED or _SPENT, for the latest jump since this was last
 * called. O(1).
 *
 * Prefer treegray_jump_since. This call reports a jump even if steps have followed it, and only to
 * the first loop that asks.
 */
treegray_status treegray_take_jump(struct treegray_generator *g, int32_t *out);

/**
 * Writes, in rising order, the symbols that follow this prefix in some expression of the listing,
 * and sets `written` to their number. They depend only on the prefix's length, its number of leaves
 * and the height of its operand stack. So a binding can keep them, and walk a listing with no call
 * for each expression. A capacity of s is always enough. O(length + s).
 *
 * Errors: NOT_AN_EXPRESSION if the prefix is not empty and starts no expression; BUFFER.
 */
treegray_status treegray_expressions_choices(const struct treegray_expressions *e,
                                             const uint32_t *prefix,
                                             size_t length,
                                             uint32_t *symbols,
                                             size_t capacity,
                                             size_t *written);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* TREEGRAY_H */
