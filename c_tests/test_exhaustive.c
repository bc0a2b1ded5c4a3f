/* Checks a whole listing on the tuned path, with no reference to compare with: each step is a
 * leaf move, no tree repeats, and none is missing. Usage: test_exhaustive VERTICES [binary] */
#include <inttypes.h>

#include "checker.h"

enum { BATCH = 1024 };

int main(int argc, char **argv) {
    CHECK(argc == 2 || argc == 3);
    uint32_t n = (uint32_t)atoi(argv[1]), depth[CHECKER_MAX_VERTICES];
    tree_set seen;
    tree_set_init(&seen, n);
    treegray_generator *by_moves, *by_words, *one_by_one;
    OK(argc == 2 ? treegray_new(n, &by_moves)
                 : treegray_new_binary(n, TREEGRAY_UNBOUNDED, &by_moves));
    OK(treegray_clone(by_moves, &by_words));
    OK(treegray_clone(by_moves, &one_by_one));
    OK(treegray_current_tree(by_moves, depth, n));
    CHECK(tree_set_add(&seen, depth));

    treegray_move moves[BATCH], single;
    uint64_t words[BATCH];
    size_t written, as_many;
    while (treegray_next_moves(by_moves, moves, BATCH, &written) == TREEGRAY_OK) {
        OK(treegray_next_words(by_words, words, BATCH, &as_many));
        CHECK(as_many == written);
        for (size_t i = 0; i < written; i++) {
            CHECK(apply_leaf_move(depth, n, moves[i]));
            CHECK(tree_set_add(&seen, depth));
            CHECK(words[i] == word_of(depth, n));
            OK(treegray_next_move(one_by_one, &single));
            CHECK(memcmp(&single, &moves[i], sizeof single) == 0);
        }
    }
    CHECK(seen.count == catalan(n - 1));
    CHECK(treegray_next_words(by_words, words, BATCH, &as_many) == TREEGRAY_END);
    CHECK(treegray_next_move(one_by_one, &single) == TREEGRAY_END);
    printf("%" PRIu64 " distinct trees\n", seen.count);
    treegray_free(by_moves);
    treegray_free(by_words);
    treegray_free(one_by_one);
    free(seen.bits);
    return 0;
}
