/* The README's loop: one call for the tree and one for the step. The arguments are those of
 * cases.h. Above 22 vertices, a walk starts from a random tree. */
#define _POSIX_C_SOURCE 200809L
#include "baselines.h"
#include "cases.h"

enum { MOST_STEPS = 10000000 };

static _Alignas(64) uint32_t tree[TREEGRAY_MAX_SPLIT_VERTICES], kept[TREEGRAY_MAX_SPLIT_VERTICES];
static treegray_generator *g;
static plain_generator plain;

/* Times `read` and then `step`, until that fails or enough steps are taken. */
#define WALK(name, read, step)                               \
    static void name(void) {                                 \
        const uint32_t size = n;                             \
        treegray_move m;                                     \
        uint64_t steps = 0;                                  \
        do read;                                             \
        while (++steps < MOST_STEPS && step == TREEGRAY_OK); \
        trees = steps;                                       \
    }
#define READ(call, from) call(from, tree, size), answer += tree[size / 2] + tree[size - 1]

WALK(forward, READ(treegray_current_tree, g), treegray_next_move(g, &m))
WALK(backward, READ(treegray_current_tree, g), treegray_prev_move(g, &m))
WALK(by_hand, READ(plain_current_tree, &plain), plain_next(&plain, &m.to))
WALK(alone, (void)size, treegray_next_move(g, &m))
WALK(empty, (void)size, empty_call(&plain, &m.to))

static const timed_case cases[] = {
    CASE(forward), CASE(backward), CASE(by_hand), CASE(alone), CASE(empty),
};

int main(int argc, char **argv) {
    const job run = chosen_case(cases, sizeof cases / sizeof *cases, argc, argv);
    CHECK(n <= TREEGRAY_MAX_SPLIT_VERTICES);
    g = start();
    if (n > 22) OK(treegray_seek_random(g, 1));
    if (n <= 22 && run == backward) OK(treegray_seek_last(g));
    OK(treegray_current_tree(g, kept, n));
    plain = (plain_generator){n, kept};
    const double begin = now();
    run();
    printf("%f\n", (now() - begin) / (double)trees);
    USE(answer);
    treegray_free(g);
}
