/* The README's loop: one call for the tree and one for the step. The arguments are those of
 * cases.h. Above 22 vertices, a walk starts from a random tree. */
#define _POSIX_C_SOURCE 200809L
#include "baselines.h"
#include "cases.h"

enum { MOST_STEPS = 10000000 };

static _Alignas(64) uint32_t tree[TREEGRAY_MAX_SPLIT_VERTICES], kept[TREEGRAY_MAX_SPLIT_VERTICES];
static treegray_generator *g;
static hand_generator by_hand;

/* Times `read` and then `step`, until that fails or enough steps are taken. */
#define WALK(name, read, step)                               \
    static void name(void) {                                 \
        const uint32_t size = n;                             \
        treegray_move m;                                     \
        uint64_t steps = 0, sum = 0;                         \
        do read;                                             \
        while (++steps < MOST_STEPS && step == TREEGRAY_OK); \
        trees = steps, answer = sum;                         \
    }
#define READ(call, from) call(from, tree, size), sum += tree[size / 2] + tree[size - 1]

WALK(forward, READ(treegray_current_tree, g), treegray_next_move(g, &m))
WALK(backward, READ(treegray_current_tree, g), treegray_prev_move(g, &m))
WALK(plain, READ(plain_current_tree, &by_hand), plain_next(&by_hand, &m.to))
WALK(tuned, READ(tuned_current_tree, &by_hand), tuned_next(&by_hand, &m.to))
WALK(empty, READ(empty_current_tree, &by_hand), empty_next(&by_hand, &m.to))
WALK(alone, (void)size, treegray_next_move(g, &m))
WALK(empty_alone, (void)size, empty_next(&by_hand, &m.to))

/* The same job with no library: a lexicographic step, on an array that stays current in memory. */
static void inlined(void) {
    enum { N = 18 };
    uint32_t depths[N];
    uint64_t steps = 0, sum = 0;
    CHECK(n == N);
    memcpy(depths, kept, sizeof depths);
    while (steps < MOST_STEPS) {
        const uint32_t deepest = depths[N - 2] + 1;
        for (uint32_t depth = 1; depth <= deepest; depth++) {
            depths[N - 1] = depth;
            USE_ARRAY(depths);
            sum += depths[N / 2] + depths[N - 1];
        }
        size_t v = N - 2;
        while (depths[v] > depths[v - 1]) depths[v--] = 1;
        depths[v]++, steps += deepest;
    }
    trees = steps, answer = sum;
}

static const timed_case cases[] = {
    CASE(forward), CASE(backward), CASE(plain),       CASE(tuned),
    CASE(empty),   CASE(alone),    CASE(empty_alone), CASE(inlined),
};

int main(int argc, char **argv) {
    const job run = chosen_case(cases, sizeof cases / sizeof *cases, argc, argv);
    CHECK(10 <= n && n <= TREEGRAY_MAX_SPLIT_VERTICES);
    g = start();
    if (n > 22) OK(treegray_seek_random(g, 1));
    if (n <= 22 && run == backward) OK(treegray_seek_last(g));
    OK(treegray_current_tree(g, kept, n));
    by_hand = (hand_generator){n, kept, kept[n - 2], kept[n - 1]};
    const double begin = now();
    run();
    printf("%f\n", (now() - begin) / (double)trees);
    USE(answer);
    treegray_free(g);
}
