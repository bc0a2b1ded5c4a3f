/* What compiled programs rely on. Lines may be added here, but never changed or removed. */
#include <string.h>

#include "check.h"
#include "treegray.h"

#define IS(value, expected) _Static_assert((value) == (expected), #value)
#define TYPED(value, type) _Static_assert(_Generic(value, type: 1, default: 0), #value)
#define FIELD(type, field, offset)     \
    IS(offsetof(type, field), offset); \
    TYPED((type){0}.field, uint32_t)

TYPED((treegray_status)0, int32_t);
TYPED((treegray_format)0, int32_t);

IS(sizeof(treegray_move), 16);
FIELD(treegray_move, from, 0);
FIELD(treegray_move, to, 4);
FIELD(treegray_move, from_depth, 8);
FIELD(treegray_move, to_depth, 12);

IS(sizeof(treegray_relink), 16);
FIELD(treegray_relink, leaf, 0);
FIELD(treegray_relink, old_parent, 4);
FIELD(treegray_relink, new_parent, 8);
FIELD(treegray_relink, left_sibling, 12);

IS(sizeof(treegray_narrow_move), 4);
IS(offsetof(treegray_narrow_move, from), 0);
IS(offsetof(treegray_narrow_move, to), 1);
IS(offsetof(treegray_narrow_move, from_depth), 2);
IS(offsetof(treegray_narrow_move, to_depth), 3);

#define POINTER sizeof(void *)
IS(offsetof(treegray_block, count), 0);
IS(offsetof(treegray_block, entry), POINTER);
IS(offsetof(treegray_block, moves), POINTER + 16);
FIELD(treegray_block, position_base, 2 * POINTER + 16);
FIELD(treegray_block, depth_base, 2 * POINTER + 20);
IS(offsetof(treegray_block, words), 2 * POINTER + 24);
IS(offsetof(treegray_block, word_base), POINTER == 8 ? 48 : 32 + _Alignof(treegray_block));
FIELD(treegray_block, word_shift, offsetof(treegray_block, word_base) + 8);
IS(sizeof(treegray_block), offsetof(treegray_block, word_shift) + _Alignof(treegray_block));

TYPED(TREEGRAY_NO_VERTEX, unsigned);
IS(TREEGRAY_JUMP_NONE, 0);
IS(TREEGRAY_JUMP_LANDED, 1);
IS(TREEGRAY_JUMP_SPENT, 2);
IS(TREEGRAY_JUMP_RETURNED, 3);
IS(TREEGRAY_MESSAGE_CAPACITY, 256);
IS(TREEGRAY_NO_VERTEX, UINT32_MAX);
IS(TREEGRAY_MAX_VERTICES, 100000);
IS(TREEGRAY_MAX_WORD_VERTICES, 33);
IS(TREEGRAY_OK, 0);
IS(TREEGRAY_END, 1);
IS(TREEGRAY_ERROR_NULL, -1);
IS(TREEGRAY_ERROR_VERTICES, -2);
IS(TREEGRAY_ERROR_BUFFER, -3);
IS(TREEGRAY_ERROR_NO_WORD, -4);
IS(TREEGRAY_ERROR_OVERFLOW, -5);
IS(TREEGRAY_ERROR_MEMORY, -6);
IS(TREEGRAY_ERROR_INTERNAL, -7);
IS(TREEGRAY_ERROR_RANK, -8);
IS(TREEGRAY_ERROR_RANK_SYNTAX, -9);
IS(TREEGRAY_ERROR_OUTSIDE_RANGE, -10);
IS(TREEGRAY_ERROR_RANGE, -11);
IS(TREEGRAY_ERROR_SHARD, -12);
IS(TREEGRAY_ERROR_PREFIX, -13);
IS(TREEGRAY_ERROR_TREE_SIZE, -14);
IS(TREEGRAY_ERROR_ROOT, -15);
IS(TREEGRAY_ERROR_DEPTH, -16);
IS(TREEGRAY_ERROR_MOVE, -17);
IS(TREEGRAY_ERROR_FORMAT, -18);
IS(TREEGRAY_ERROR_SYNTAX, -19);
IS(TREEGRAY_ERROR_UNBALANCED, -20);
IS(TREEGRAY_ERROR_PARENT, -21);
IS(TREEGRAY_ERROR_AMBIGUOUS, -22);
IS(TREEGRAY_ERROR_HEIGHT, -23);
IS(TREEGRAY_ERROR_DEGREE, -24);
IS(TREEGRAY_ERROR_NO_TREE, -25);
IS(TREEGRAY_ERROR_TOO_LARGE, -26);
IS(TREEGRAY_ERROR_NO_PRUNE, -27);
IS(TREEGRAY_ERROR_ENCODING, -28);
IS(TREEGRAY_ERROR_NO_COLUMNS, -29);
IS(TREEGRAY_ERROR_NOT_A_TREE, -30);
IS(TREEGRAY_MAX_COLUMN_VERTICES, 128);
TYPED((treegray_encoding)0, int32_t);
IS(TREEGRAY_ENCODING_DEPTHS, 0);
IS(TREEGRAY_ENCODING_PARENTS, 1);
IS(TREEGRAY_ENCODING_DEGREES, 2);
IS(TREEGRAY_ENCODING_SIZES, 3);
IS(TREEGRAY_ENCODING_PAIRS, 4);
IS(TREEGRAY_ENCODING_FULL, 5);
IS(TREEGRAY_UNBOUNDED, UINT32_MAX);
TYPED(TREEGRAY_UNBOUNDED, unsigned);
IS(TREEGRAY_MAX_SPLIT_VERTICES, 1000);
IS(TREEGRAY_FORMAT_DETECT, 0);
IS(TREEGRAY_FORMAT_DEPTHS, 1);
IS(TREEGRAY_FORMAT_PARENS, 2);
IS(TREEGRAY_FORMAT_BITS, 3);
IS(TREEGRAY_FORMAT_BRACKETS, 4);
IS(TREEGRAY_FORMAT_PARENTS, 5);
IS(TREEGRAY_FORMAT_NEWICK, 6);
IS(TREEGRAY_FORMAT_DEGREES, 8);
IS(TREEGRAY_FORMAT_BINARY, 9);
IS(TREEGRAY_FORMAT_NEWICK_NUMBERED, 10);

typedef treegray_generator G;
typedef treegray_tracker T;
typedef treegray_status S;

TYPED(&treegray_new, S (*)(uint32_t, G **));
TYPED(&treegray_clone, S (*)(const G *, G **));
TYPED(&treegray_free, void (*)(G *));
TYPED(&treegray_set_cache_limit, S (*)(G *, size_t));
TYPED(&treegray_vertices, S (*)(const G *, uint32_t *));
TYPED(&treegray_current_tree, S (*)(const G *, uint32_t *, size_t));
TYPED(&treegray_current_word, S (*)(const G *, uint64_t *));
TYPED(&treegray_next_move, S (*)(G *, treegray_move *));
TYPED(&treegray_prev_move, S (*)(G *, treegray_move *));
TYPED(&treegray_next_moves, S (*)(G *, treegray_move *, size_t, size_t *));
TYPED(&treegray_next_words, S (*)(G *, uint64_t *, size_t, size_t *));
TYPED(&treegray_next_trees, S (*)(G *, uint32_t *, size_t, size_t *));
TYPED(&treegray_rank, S (*)(const G *, uint64_t *));
TYPED(&treegray_rank_decimal, S (*)(const G *, char *, size_t));
TYPED(&treegray_seek, S (*)(G *, uint64_t));
TYPED(&treegray_seek_decimal, S (*)(G *, const char *));
TYPED(&treegray_seek_tree, S (*)(G *, const uint32_t *, size_t));
TYPED(&treegray_seek_first, S (*)(G *));
TYPED(&treegray_seek_last, S (*)(G *));
TYPED(&treegray_seek_random, S (*)(G *, uint64_t));
TYPED(&treegray_prune, S (*)(G *, uint32_t, uint32_t *));
TYPED(&treegray_set_range, S (*)(G *, uint64_t, uint64_t));
TYPED(&treegray_set_range_decimal, S (*)(G *, const char *, const char *));
TYPED(&treegray_set_shard, S (*)(G *, uint64_t, uint64_t));
TYPED(&treegray_clear_range, S (*)(G *));
TYPED(&treegray_count, S (*)(uint32_t, uint64_t *));
TYPED(&treegray_count_decimal, S (*)(uint32_t, char *, size_t));
TYPED(&treegray_decimal_capacity, S (*)(uint32_t, size_t *));
TYPED(&treegray_status_message, const char *(*)(S));
TYPED(&treegray_version, const char *(*)(void));
TYPED(&treegray_format_capacity, S (*)(uint32_t, int32_t, size_t *));
TYPED(&treegray_format_tree, S (*)(const uint32_t *, size_t, int32_t, char *, size_t));
TYPED(&treegray_parse_tree, S (*)(const char *, size_t, int32_t, uint32_t *, size_t, size_t *));
TYPED(&treegray_parse_message, S (*)(const char *, size_t, int32_t, char *, size_t));
TYPED(&treegray_parse_notice, S (*)(const char *, size_t, int32_t, char *, size_t));
TYPED(&treegray_tracker_new, S (*)(const G *, T **));
TYPED(&treegray_tracker_free, void (*)(T *));
TYPED(&treegray_tracker_apply, S (*)(T *, const treegray_move *, treegray_relink *));
TYPED(&treegray_tracker_sync, S (*)(T *, const G *));
TYPED(&treegray_tracker_parents, S (*)(const T *, uint32_t *, size_t));
TYPED(&treegray_tracker_preorder, S (*)(const T *, uint32_t *, size_t));
TYPED(&treegray_prev_moves, S (*)(G *, treegray_move *, size_t, size_t *));
TYPED(&treegray_prev_words, S (*)(G *, uint64_t *, size_t, size_t *));
TYPED(&treegray_prev_trees, S (*)(G *, uint32_t *, size_t, size_t *));
TYPED(&treegray_next_block, S (*)(G *, treegray_block *));
TYPED(&treegray_rewind, S (*)(G *, size_t));
TYPED(&treegray_has_trees, S (*)(const G *));
TYPED(&treegray_take_jump, S (*)(G *, int32_t *));
TYPED(&treegray_tracker_apply_all, S (*)(T *, const treegray_move *, size_t, treegray_relink *));
TYPED(&treegray_next_relinks, S (*)(G *, T *, treegray_relink *, size_t, size_t *));
TYPED(&treegray_new_bounded, S (*)(uint32_t, uint32_t, uint32_t, G **));
TYPED(&treegray_new_binary, S (*)(uint32_t, uint32_t, G **));
TYPED(&treegray_generator_count, S (*)(const G *, uint64_t *));
TYPED(&treegray_generator_count_decimal, S (*)(const G *, char *, size_t));
TYPED(&treegray_bounds_message, S (*)(const G *, const uint32_t *, size_t, char *, size_t));
TYPED(&treegray_tracker_build, S (*)(const T *, treegray_relink *, size_t, size_t *));
TYPED(&treegray_tracker_catch_up, S (*)(T *, const G *, treegray_relink *, size_t, size_t *));
TYPED(&treegray_tracker_restore, S (*)(const uint32_t *, const uint32_t *, size_t, T **));
TYPED(&treegray_range_decimal, S (*)(const G *, char *, char *, size_t));
TYPED(&treegray_clock, S (*)(G *, uint64_t **));
TYPED(&treegray_peek_block, S (*)(G *, uint32_t, treegray_block *));
TYPED(&treegray_jump_since, S (*)(const G *, uint64_t, int32_t *));
TYPED(&treegray_succeed, S (*)(G *, uint64_t));
TYPED(&treegray_sample, S (*)(const G *, uint64_t *, uint32_t *, size_t));
TYPED(&treegray_encoding_length, S (*)(uint32_t, int32_t, size_t *));
TYPED(&treegray_encode, S (*)(const uint32_t *, size_t, int32_t, uint32_t *, size_t));
TYPED(&treegray_decode, S (*)(const uint32_t *, size_t, int32_t, uint32_t *, size_t, size_t *));
TYPED(&treegray_decode_message, S (*)(const uint32_t *, size_t, int32_t, char *, size_t));
TYPED(&treegray_next_columns, S (*)(G *, int32_t, uint32_t, uint8_t *, size_t, size_t, size_t *));
TYPED(&treegray_prev_columns, S (*)(G *, int32_t, uint32_t, uint8_t *, size_t, size_t, size_t *));
TYPED(&treegray_current_listing, S (*)(const G *, treegray_listing *));

IS(sizeof(treegray_listing), 16);
FIELD(treegray_listing, kind, 0);
FIELD(treegray_listing, vertices, 4);
FIELD(treegray_listing, max_height, 8);
FIELD(treegray_listing, max_degree, 12);
IS(TREEGRAY_LISTING_NAKANO, 0);
IS(TREEGRAY_LISTING_BOUNDED, 1);
IS(TREEGRAY_LISTING_BINARY, 2);

IS(TREEGRAY_ERROR_NO_SIZE, -31);
IS(TREEGRAY_ERROR_INFINITE, -32);
IS(TREEGRAY_ERROR_TABLE_SIZE, -33);
IS(TREEGRAY_ERROR_NOT_AN_EXPRESSION, -34);
IS(TREEGRAY_ERROR_NO_EXPRESSION, -35);
IS(TREEGRAY_ERROR_NOTHING_TO_SKIP, -36);
IS(TREEGRAY_ERROR_UNSYNCED, -37);
IS(TREEGRAY_ANY, UINT32_MAX);
TYPED(TREEGRAY_ANY, unsigned);
IS(TREEGRAY_MAX_SYMBOLS, 65535);
IS(TREEGRAY_MAX_COLUMN_SYMBOLS, 255);
IS(TREEGRAY_NO_SYMBOL, 255);

IS(sizeof(treegray_expression), POINTER + 8);
IS(offsetof(treegray_expression, symbols), 0);
FIELD(treegray_expression, length, POINTER);
FIELD(treegray_expression, changed, POINTER + 4);

typedef treegray_expressions E;
typedef treegray_search Q;
typedef uint32_t U;

TYPED(&treegray_expressions_new, S (*)(const U *, size_t, U, U, U, E **));
TYPED(&treegray_expressions_free, void (*)(E *));
TYPED(&treegray_expressions_count, S (*)(const E *, uint64_t *));
TYPED(&treegray_expressions_count_decimal, S (*)(const E *, char *, size_t));
TYPED(&treegray_expressions_decimal_capacity, S (*)(const E *, size_t *));
TYPED(&treegray_expressions_longest, S (*)(const E *, size_t *));
TYPED(&treegray_expressions_rank, S (*)(const E *, const U *, size_t, uint64_t *));
TYPED(&treegray_expressions_rank_decimal, S (*)(const E *, const U *, size_t, char *, size_t));
TYPED(&treegray_expressions_unrank, S (*)(const E *, uint64_t, U *, size_t, size_t *));
TYPED(&treegray_expressions_unrank_decimal, S (*)(const E *, const char *, U *, size_t, size_t *));
TYPED(&treegray_expressions_sample, S (*)(const E *, uint64_t *, U *, size_t, size_t *));
TYPED(&treegray_expressions_tree, S (*)(const E *, const U *, size_t, U *, size_t));
TYPED(&treegray_expressions_prefix, S (*)(const E *, const U *, size_t, U *, size_t));
TYPED(&treegray_expressions_postfix, S (*)(const E *, const U *, size_t, U *, size_t));
TYPED(&treegray_expressions_postfix_message, S (*)(const E *, const U *, size_t, char *, size_t));
TYPED(&treegray_expressions_size_message, S (*)(const U *, size_t, U, U, U, char *, size_t));
TYPED(&treegray_expressions_choices, S (*)(const E *, const U *, size_t, U *, size_t, size_t *));
TYPED(&treegray_expressions_message, S (*)(const E *, const U *, size_t, char *, size_t));
TYPED(&treegray_search_new, S (*)(const E *, uint64_t, uint64_t, Q **));
TYPED(&treegray_search_clone, S (*)(const Q *, Q **));
TYPED(&treegray_search_free, void (*)(Q *));
TYPED(&treegray_search_next, S (*)(Q *, treegray_expression *));
TYPED(&treegray_search_skip, S (*)(Q *, U));
TYPED(&treegray_search_columns, S (*)(Q *, uint8_t *, size_t, size_t, size_t *));
TYPED(&treegray_search_seek, S (*)(Q *, uint64_t));
TYPED(&treegray_search_seek_decimal, S (*)(Q *, const char *));
TYPED(&treegray_search_rank, S (*)(const Q *, uint64_t *));
TYPED(&treegray_search_rank_decimal, S (*)(const Q *, char *, size_t));
TYPED(&treegray_alloc, void *(*)(size_t));
TYPED(&treegray_dealloc, void (*)(void *));

int main(void) {
    char version[32];
    snprintf(version, sizeof version, "%d.%d.%d", TREEGRAY_VERSION_MAJOR, TREEGRAY_VERSION_MINOR,
             TREEGRAY_VERSION_PATCH);
    CHECK(strcmp(version, TREEGRAY_VERSION_STRING) == 0);
    CHECK(strcmp(version, treegray_version()) == 0);
    return 0;
}
