/* Bad input gets its own status, and changes neither the handle nor the outputs. */
#include <string.h>

#include "check.h"
#include "treegray.h"

static struct {
    treegray_generator *g;
    treegray_tracker *t;
    treegray_move move;
    treegray_relink relink, edits[8];
    treegray_block block;
    int32_t i32;
    uint64_t u64;
    uint32_t u32, depths[64];
    size_t size;
    char text[256];
} out, untouched;

static treegray_generator *g;
static treegray_tracker *t;

/* All that can be seen of the two handles. */
typedef struct {
    uint32_t tree[64], first[64], last[64], parents[64];
} snapshot;

static snapshot look(void) {
    snapshot s = {0};
    treegray_generator *copy;
    OK(treegray_clone(g, &copy));
    OK(treegray_current_tree(g, s.tree, 64));
    if (treegray_seek_first(copy) == TREEGRAY_OK) OK(treegray_current_tree(copy, s.first, 64));
    if (treegray_seek_last(copy) == TREEGRAY_OK) OK(treegray_current_tree(copy, s.last, 64));
    OK(treegray_tracker_parents(t, s.parents, 64));
    treegray_free(copy);
    return s;
}

#define NO_CHANGE(status, call)                             \
    do {                                                    \
        snapshot before = look();                           \
        memset(&out, 0xAB, sizeof out);                     \
        CHECK((call) == (status));                          \
        snapshot after = look();                            \
        CHECK(memcmp(&before, &after, sizeof before) == 0); \
        CHECK(memcmp(&out, &untouched, sizeof out) == 0);   \
    } while (0)

#define FAILS(error, call) NO_CHANGE(TREEGRAY_ERROR_##error, call)

static void stand_on(uint32_t vertices, uint64_t rank) {
    treegray_free(g);
    treegray_tracker_free(t);
    OK(treegray_new(vertices, &g));
    OK(treegray_seek(g, rank));
    OK(treegray_tracker_new(g, &t));
}

static const uint32_t tree[] = {0, 1, 2, 2, 1};
enum { DEPTHS = TREEGRAY_FORMAT_DEPTHS };

static void null_pointers(void) {
    const treegray_move move = {4, 4, 1, 2};
    stand_on(5, 7);
    FAILS(NULL, treegray_new(5, NULL));
    FAILS(NULL, treegray_clone(NULL, &out.g));
    FAILS(NULL, treegray_clone(g, NULL));
    FAILS(NULL, treegray_set_cache_limit(NULL, 0));
    FAILS(NULL, treegray_vertices(NULL, &out.u32));
    FAILS(NULL, treegray_vertices(g, NULL));
    FAILS(NULL, treegray_current_tree(NULL, out.depths, 5));
    FAILS(NULL, treegray_current_tree(g, NULL, 5));
    FAILS(NULL, treegray_current_word(NULL, &out.u64));
    FAILS(NULL, treegray_current_word(g, NULL));
    FAILS(NULL, treegray_next_move(NULL, &out.move));
    FAILS(NULL, treegray_next_move(g, NULL));
    FAILS(NULL, treegray_prev_move(NULL, &out.move));
    FAILS(NULL, treegray_prev_move(g, NULL));
    FAILS(NULL, treegray_next_moves(NULL, &out.move, 1, &out.size));
    FAILS(NULL, treegray_next_moves(g, NULL, 1, &out.size));
    FAILS(NULL, treegray_next_moves(g, &out.move, 1, NULL));
    FAILS(NULL, treegray_next_words(NULL, &out.u64, 1, &out.size));
    FAILS(NULL, treegray_next_words(g, NULL, 1, &out.size));
    FAILS(NULL, treegray_next_words(g, &out.u64, 1, NULL));
    FAILS(NULL, treegray_next_trees(NULL, out.depths, 5, &out.size));
    FAILS(NULL, treegray_next_trees(g, NULL, 5, &out.size));
    FAILS(NULL, treegray_next_trees(g, out.depths, 5, NULL));
    FAILS(NULL, treegray_prev_moves(NULL, &out.move, 5, &out.size));
    FAILS(NULL, treegray_prev_moves(g, NULL, 5, &out.size));
    FAILS(NULL, treegray_prev_moves(g, &out.move, 1, NULL));
    FAILS(BUFFER, treegray_prev_moves(g, &out.move, 0, &out.size));
    FAILS(NULL, treegray_prev_words(NULL, &out.u64, 5, &out.size));
    FAILS(NULL, treegray_prev_words(g, NULL, 5, &out.size));
    FAILS(NULL, treegray_prev_words(g, &out.u64, 1, NULL));
    FAILS(BUFFER, treegray_prev_words(g, &out.u64, 0, &out.size));
    FAILS(NULL, treegray_prev_trees(NULL, out.depths, 5, &out.size));
    FAILS(NULL, treegray_prev_trees(g, NULL, 5, &out.size));
    FAILS(NULL, treegray_prev_trees(g, out.depths, 5, NULL));
    FAILS(BUFFER, treegray_prev_trees(g, out.depths, 0, &out.size));
    FAILS(NULL, treegray_next_block(NULL, &out.block));
    FAILS(NULL, treegray_next_block(g, NULL));
    FAILS(NULL, treegray_rewind(NULL, 1));
    NO_CHANGE(TREEGRAY_END, treegray_rewind(g, 8));
    FAILS(NULL, treegray_has_trees(NULL));
    FAILS(NULL, treegray_take_jump(NULL, &out.i32));
    FAILS(NULL, treegray_take_jump(g, NULL));
    FAILS(NULL, treegray_tracker_apply_all(NULL, &move, 1, &out.relink));
    FAILS(NULL, treegray_tracker_apply_all(t, NULL, 1, &out.relink));
    FAILS(NULL, treegray_tracker_apply_all(t, &move, 1, NULL));
    FAILS(MOVE, treegray_tracker_apply_all(t, (treegray_move[]){move, move}, 2,
                                           (treegray_relink *)out.depths));
    FAILS(NULL, treegray_new_bounded(5, 2, 2, NULL));
    FAILS(NULL, treegray_new_binary(5, 3, NULL));
    FAILS(NULL, treegray_generator_count(NULL, &out.u64));
    FAILS(NULL, treegray_generator_count(g, NULL));
    FAILS(NULL, treegray_generator_count_decimal(NULL, out.text, 9));
    FAILS(NULL, treegray_generator_count_decimal(g, NULL, 9));
    FAILS(NULL, treegray_range_decimal(NULL, out.text, out.text + 9, 9));
    FAILS(NULL, treegray_range_decimal(g, NULL, out.text, 9));
    FAILS(NULL, treegray_range_decimal(g, out.text, NULL, 9));
    FAILS(NULL, treegray_bounds_message(NULL, tree, 5, out.text, 9));
    FAILS(NULL, treegray_bounds_message(g, NULL, 5, out.text, 9));
    FAILS(NULL, treegray_bounds_message(g, tree, 5, NULL, 9));
    FAILS(NULL, treegray_tracker_restore(NULL, tree, 5, &out.t));
    FAILS(NULL, treegray_tracker_restore(tree, NULL, 5, &out.t));
    FAILS(NULL, treegray_tracker_restore(tree, tree, 5, NULL));
    FAILS(NULL, treegray_rank(NULL, &out.u64));
    FAILS(NULL, treegray_rank(g, NULL));
    FAILS(NULL, treegray_rank_decimal(NULL, out.text, 9));
    FAILS(NULL, treegray_rank_decimal(g, NULL, 9));
    FAILS(NULL, treegray_seek(NULL, 0));
    FAILS(NULL, treegray_seek_decimal(NULL, "0"));
    FAILS(NULL, treegray_seek_decimal(g, NULL));
    FAILS(NULL, treegray_seek_tree(NULL, tree, 5));
    FAILS(NULL, treegray_seek_tree(g, NULL, 5));
    FAILS(NULL, treegray_seek_first(NULL));
    FAILS(NULL, treegray_seek_last(NULL));
    FAILS(NULL, treegray_seek_random(NULL, 0));
    FAILS(NULL, treegray_prune(NULL, 3, &out.u32));
    FAILS(NULL, treegray_prune(g, 4, NULL));
    FAILS(NULL, treegray_set_range(NULL, 0, 1));
    FAILS(NULL, treegray_set_range_decimal(NULL, "0", "1"));
    FAILS(NULL, treegray_set_range_decimal(g, NULL, "1"));
    FAILS(NULL, treegray_set_range_decimal(g, "0", NULL));
    FAILS(NULL, treegray_set_shard(NULL, 0, 1));
    FAILS(NULL, treegray_clear_range(NULL));
    FAILS(NULL, treegray_count(5, NULL));
    FAILS(NULL, treegray_count_decimal(5, NULL, 9));
    FAILS(NULL, treegray_decimal_capacity(5, NULL));
    FAILS(NULL, treegray_format_capacity(5, DEPTHS, NULL));
    FAILS(NULL, treegray_format_tree(NULL, 5, DEPTHS, out.text, 99));
    FAILS(NULL, treegray_format_tree(tree, 5, DEPTHS, NULL, 99));
    FAILS(NULL, treegray_parse_tree(NULL, 1, DEPTHS, out.depths, 5, &out.size));
    FAILS(NULL, treegray_parse_tree("0", 1, DEPTHS, NULL, 5, &out.size));
    FAILS(NULL, treegray_parse_tree("0", 1, DEPTHS, out.depths, 5, NULL));
    FAILS(NULL, treegray_parse_message(NULL, 1, DEPTHS, out.text, 99));
    FAILS(NULL, treegray_parse_message("0", 1, DEPTHS, NULL, 99));
    FAILS(NULL, treegray_parse_notice(NULL, 1, DEPTHS, out.text, 99));
    FAILS(NULL, treegray_parse_notice("0", 1, DEPTHS, NULL, 99));
    FAILS(NULL, treegray_tracker_new(NULL, &out.t));
    FAILS(NULL, treegray_tracker_new(g, NULL));
    FAILS(NULL, treegray_tracker_apply(NULL, &move, &out.relink));
    FAILS(NULL, treegray_tracker_apply(t, NULL, &out.relink));
    FAILS(NULL, treegray_tracker_apply(t, &move, NULL));
    FAILS(NULL, treegray_tracker_build(NULL, out.edits, 8, &out.size));
    FAILS(NULL, treegray_tracker_build(t, NULL, 8, &out.size));
    FAILS(NULL, treegray_tracker_build(t, out.edits, 8, NULL));
    FAILS(NULL, treegray_tracker_sync(NULL, g));
    FAILS(NULL, treegray_tracker_sync(t, NULL));
    FAILS(NULL, treegray_tracker_parents(NULL, out.depths, 5));
    FAILS(NULL, treegray_tracker_parents(t, NULL, 5));
    FAILS(NULL, treegray_tracker_preorder(NULL, out.depths, 5));
    FAILS(NULL, treegray_tracker_preorder(t, NULL, 5));
    treegray_free(NULL);
    treegray_tracker_free(NULL);

    /* Again inside a block, where treegray_next_move takes its short path. */
    OK(treegray_next_move(g, &out.move));
    FAILS(NULL, treegray_next_move(g, NULL));
}

static void sizes(void) {
    const uint32_t bad[] = {0, TREEGRAY_MAX_VERTICES + 1, (uint32_t)-1, (uint32_t)INT32_MIN};
    for (int i = 0; i < 4; i++) {
        FAILS(VERTICES, treegray_new(bad[i], &out.g));
        FAILS(VERTICES, treegray_count(bad[i], &out.u64));
        FAILS(VERTICES, treegray_count_decimal(bad[i], out.text, 99));
        FAILS(VERTICES, treegray_decimal_capacity(bad[i], &out.size));
        FAILS(VERTICES, treegray_format_capacity(bad[i], DEPTHS, &out.size));
    }
    stand_on(34, 1000);
    FAILS(NO_WORD, treegray_current_word(g, &out.u64));
    FAILS(NO_WORD, treegray_next_words(g, &out.u64, 1, &out.size));

    FAILS(OVERFLOW, treegray_count(38, &out.u64));
    stand_on(38, UINT64_MAX);
    OK(treegray_rank(g, &out.u64));
    CHECK(out.u64 == UINT64_MAX);
    OK(treegray_next_move(g, &out.move));
    FAILS(OVERFLOW, treegray_rank(g, &out.u64));
    OK(treegray_rank_decimal(g, out.text, 21));
    CHECK(strcmp(out.text, "18446744073709551616") == 0);
}

static void short_buffers(void) {
    stand_on(5, 12);
    FAILS(BUFFER, treegray_current_tree(g, out.depths, 4));
    FAILS(BUFFER, treegray_next_moves(g, &out.move, 0, &out.size));
    FAILS(BUFFER, treegray_next_words(g, &out.u64, 0, &out.size));
    FAILS(BUFFER, treegray_next_trees(g, out.depths, 4, &out.size));
    FAILS(BUFFER, treegray_rank_decimal(g, out.text, 2));
    FAILS(BUFFER, treegray_count_decimal(5, out.text, 2));
    FAILS(BUFFER, treegray_format_tree(tree, 5, DEPTHS, out.text, 9));
    FAILS(BUFFER, treegray_parse_tree("0 1", 3, DEPTHS, out.depths, 1, &out.size));
    FAILS(BUFFER, treegray_parse_message("x", 1, DEPTHS, out.text, 5));
    FAILS(BUFFER, treegray_tracker_build(t, out.edits, 3, &out.size));
    FAILS(BUFFER,
          treegray_tracker_catch_up(t, g, out.edits, 7, &out.size)); /* with none to write */
    FAILS(BUFFER, treegray_tracker_parents(t, out.depths, 4));
    FAILS(BUFFER, treegray_tracker_preorder(t, out.depths, 4));
}

static void ranks_and_ranges(void) {
    stand_on(5, 7);
    FAILS(RANK, treegray_seek(g, 14));
    FAILS(RANK, treegray_seek(g, UINT64_MAX));
    FAILS(RANK, treegray_seek_decimal(g, "14"));
    FAILS(RANK, treegray_seek_decimal(g, "18446744073709551616"));
    const char *malformed[] = {"", "-1", "+1", " 1", "1 ", "1_0", "0x1", "1.0", "\xff"};
    for (int i = 0; i < 9; i++) {
        FAILS(RANK_SYNTAX, treegray_seek_decimal(g, malformed[i]));
        FAILS(RANK_SYNTAX, treegray_set_range_decimal(g, "0", malformed[i]));
    }
    FAILS(RANGE, treegray_set_range(g, 3, 2));
    FAILS(RANGE, treegray_set_range(g, 0, 15));
    FAILS(RANGE, treegray_set_range_decimal(g, "15", "15"));
    FAILS(SHARD, treegray_set_shard(g, 3, 3));
    FAILS(SHARD, treegray_set_shard(g, 0, 0));
    FAILS(PREFIX, treegray_prune(g, 6, &out.u32));
    NO_CHANGE(TREEGRAY_END, treegray_prune(g, 3, &out.u32));

    OK(treegray_set_range_decimal(g, "2", "007"));
    FAILS(OUTSIDE_RANGE, treegray_seek(g, 1));
    FAILS(OUTSIDE_RANGE, treegray_seek_tree(g, tree, 5));
    NO_CHANGE(TREEGRAY_END, treegray_prev_move(g, &out.move));

    CHECK(treegray_set_range(g, 14, 14) == TREEGRAY_END);
    NO_CHANGE(TREEGRAY_END, treegray_next_move(g, &out.move));
    NO_CHANGE(TREEGRAY_END, treegray_seek_last(g));
    FAILS(OUTSIDE_RANGE, treegray_seek(g, 2));
    FAILS(OUTSIDE_RANGE, treegray_seek_random(g, 1));
}

#define PARSE(text, format) \
    treegray_parse_tree(text, strlen(text), TREEGRAY_FORMAT_##format, out.depths, 64, &out.size)

static void malformed_trees(void) {
    stand_on(5, 7);
    FAILS(TREE_SIZE, treegray_seek_tree(g, tree, 4));
    FAILS(ROOT, treegray_seek_tree(g, (uint32_t[]){1, 2, 2, 2, 2}, 5));
    FAILS(DEPTH, treegray_seek_tree(g, (uint32_t[]){0, 1, 2, 1, 3}, 5));
    FAILS(DEPTH, treegray_seek_tree(g, (uint32_t[]){0, 1, 2, 1, 0}, 5));
    FAILS(DEPTH, treegray_format_tree((uint32_t[]){0, UINT32_MAX, 0}, 3, DEPTHS, out.text, 99));
    FAILS(VERTICES, treegray_format_tree(tree, 0, DEPTHS, out.text, 99));
    FAILS(FORMAT, treegray_format_tree(tree, 5, TREEGRAY_FORMAT_DETECT, out.text, 99));
    FAILS(FORMAT, treegray_parse_tree("0", 1, 7, out.depths, 64, &out.size));
    FAILS(SYNTAX, PARSE("0 1 x", DETECT));
    FAILS(SYNTAX, PARSE("(\xff);", NEWICK));
    FAILS(UNBALANCED, PARSE("(()", DETECT));
    FAILS(PARENT, PARSE("0 1 1 2", PARENTS));
    FAILS(AMBIGUOUS, PARSE("((),())", DETECT));
    FAILS(MOVE, treegray_tracker_apply(t, &(treegray_move){1, 1, 1, 1}, &out.relink));
    FAILS(MOVE, treegray_tracker_apply(t, &(treegray_move){4, 5, 1, 1}, &out.relink));

    treegray_generator *other;
    OK(treegray_new(6, &other));
    FAILS(TREE_SIZE, treegray_tracker_sync(t, other));
    treegray_free(other);
}

static void messages(void) {
    for (int a = TREEGRAY_ERROR_UNSYNCED; a <= TREEGRAY_END; a++)
        for (int b = a + 1; b <= TREEGRAY_END + 1; b++)
            CHECK(strcmp(treegray_status_message(a), treegray_status_message(b)) != 0);
    CHECK(strcmp(treegray_status_message(INT32_MIN), "unknown status") == 0);
    OK(treegray_parse_message("())", 3, TREEGRAY_FORMAT_DETECT, out.text,
                              TREEGRAY_MESSAGE_CAPACITY));
    CHECK(strcmp(out.text, "column 3: this ')' closes nothing") == 0);
    OK(treegray_parse_message("()", 2, TREEGRAY_FORMAT_DETECT, out.text, 1));
    CHECK(out.text[0] == '\0');

    FAILS(FORMAT, treegray_parse_notice("0\t\t1", 4, 7, out.text, 99));
    FAILS(BUFFER, treegray_parse_notice("0\t\t1", 4, DEPTHS, out.text, 5));
    OK(treegray_parse_notice("0\t\t1", 4, DEPTHS, out.text, TREEGRAY_MESSAGE_CAPACITY));
    CHECK(strstr(out.text, "column 3") && strstr(out.text, "empty cell"));
    OK(treegray_parse_notice("0\t\t1", 4, TREEGRAY_FORMAT_DETECT, out.text, 1));
    OK(treegray_parse_notice("(a{0,1});", 9, TREEGRAY_FORMAT_DETECT, out.text, 99));
    CHECK(strstr(out.text, "column 5: ") && strstr(out.text, "in braces"));
    OK(treegray_parse_notice("0\t\t2", 4, DEPTHS, out.text, 1));
}

static void split_order(void) {
    stand_on(5, 0);
    treegray_free(g);
    OK(treegray_new_bounded(5, 2, 2, &g));
    OK(treegray_set_range(g, 1, 3));
    FAILS(NO_TREE, treegray_new_bounded(8, 2, 2, &out.g));
    FAILS(TOO_LARGE, treegray_new_binary(1001, TREEGRAY_UNBOUNDED, &out.g));
    FAILS(VERTICES, treegray_new_binary(0, 1, &out.g));
    FAILS(NO_PRUNE, treegray_prune(g, 2, &out.u32));
    FAILS(HEIGHT, treegray_seek_tree(g, (uint32_t[]){0, 1, 2, 3, 1}, 5));
    FAILS(DEGREE, treegray_seek_tree(g, (uint32_t[]){0, 1, 1, 2, 1}, 5));
    FAILS(OUTSIDE_RANGE, treegray_seek(g, 0));
    FAILS(RANK, treegray_seek(g, 3));
    FAILS(BUFFER, treegray_range_decimal(g, out.text, out.text + 9, 1));
    FAILS(PARENT, treegray_tracker_restore(tree, tree, 5, &out.t));
}

static void encodings(void) {
    enum { SIZES = TREEGRAY_ENCODING_SIZES };
    uint8_t *const bytes = (uint8_t *)out.text;
    stand_on(5, 7);
    for (int forward = 0; forward < 2; forward++) {
        treegray_status (*const columns)(treegray_generator *, treegray_encoding, uint32_t,
                                         uint8_t *, size_t, size_t, size_t *) =
            forward ? treegray_next_columns : treegray_prev_columns;
        treegray_generator *large;
        OK(treegray_new(TREEGRAY_MAX_COLUMN_VERTICES + 1, &large));
        FAILS(NO_COLUMNS, columns(large, SIZES, 1, bytes, 256, 1, &out.size));
        treegray_free(large);
        FAILS(NULL, columns(NULL, SIZES, 1, bytes, 50, 10, &out.size));
        FAILS(NULL, columns(g, SIZES, 1, NULL, 50, 10, &out.size));
        FAILS(NULL, columns(g, SIZES, 1, bytes, 50, 10, NULL));
        FAILS(BUFFER, columns(g, SIZES, 1, bytes, 49, 10, &out.size));
        FAILS(BUFFER, columns(g, SIZES, 1, bytes, 50, 0, &out.size));
        FAILS(BUFFER, columns(g, SIZES, 1, bytes, 50, SIZE_MAX / 5 + 1, &out.size));
        FAILS(ENCODING, columns(g, 6, 1, bytes, 50, 10, &out.size));
    }
    FAILS(ENCODING, treegray_encoding_length(5, -1, &out.size));
    FAILS(VERTICES, treegray_encoding_length(0, SIZES, &out.size));
    FAILS(NULL, treegray_encode(NULL, 5, SIZES, out.depths, 5));
    FAILS(BUFFER, treegray_encode(tree, 5, TREEGRAY_ENCODING_PAIRS, out.depths, 7));
    FAILS(ROOT, treegray_encode(tree + 1, 4, SIZES, out.depths, 5));
    FAILS(NULL, treegray_decode(tree, 5, TREEGRAY_ENCODING_DEPTHS, out.depths, 5, NULL));
    FAILS(BUFFER, treegray_decode(tree, 5, TREEGRAY_ENCODING_DEPTHS, out.depths, 4, &out.size));
    FAILS(NOT_A_TREE, treegray_decode(tree, 5, SIZES, out.depths, 5, &out.size));
    FAILS(BUFFER, treegray_decode_message(tree, 5, SIZES, out.text, 5));
    FAILS(BUFFER, treegray_sample(g, &out.u64, out.depths, 4));
    FAILS(NULL, treegray_sample(g, NULL, out.depths, 5));
}

static void buffers(void) {
    for (size_t size = 0; size < 200; size += 67) {
        unsigned char *buffer = treegray_alloc(size);
        CHECK(buffer && (uintptr_t)buffer % 64 == 0);
        for (size_t i = 0; i < size; i++) CHECK(buffer[i]++ == 0);
        treegray_dealloc(buffer);
    }
    CHECK(treegray_alloc(SIZE_MAX) == NULL && treegray_alloc(SIZE_MAX / 2) == NULL);
    treegray_dealloc(NULL);
}

static void clocks(void) {
    uint64_t *clock;
    FAILS(NULL, treegray_clock(NULL, &clock));
    FAILS(NULL, treegray_clock(g, NULL));
    FAILS(NULL, treegray_current_listing(NULL, &(treegray_listing){0}));
    FAILS(NULL, treegray_current_listing(g, NULL));
    FAILS(NULL, treegray_peek_block(NULL, 1, &out.block));
    FAILS(NULL, treegray_peek_block(g, 1, NULL));
    FAILS(NULL, treegray_jump_since(g, 0, NULL));
    FAILS(NULL, treegray_succeed(NULL, 0));
}

int main(void) {
    memset(&untouched, 0xAB, sizeof untouched);
    null_pointers();
    split_order();
    sizes();
    short_buffers();
    ranks_and_ranges();
    malformed_trees();
    messages();
    buffers();
    encodings();
    clocks();
    treegray_free(g);
    treegray_tracker_free(t);
    return 0;
}
