/* The checker itself must be able to fail. */
#include "checker.h"

int main(void) {
    enum { N = 7 };
    uint32_t before[N], after[N];
    treegray_generator *g;
    treegray_move m;
    OK(treegray_new(N, &g));
    OK(treegray_current_tree(g, before, N));
    while (treegray_next_move(g, &m) == TREEGRAY_OK) {
        OK(treegray_current_tree(g, after, N));
        CHECK(move_leads_to(before, after, N, m));
        for (uint32_t off = 1; off <= 3; off++) {
            treegray_move wrong[] = {m, m, m, m};
            wrong[0].from += N * off;
            wrong[1].to -= N * off;
            wrong[2].from_depth += off;
            wrong[3].to_depth -= off;
            for (int i = 0; i < 4; i++) CHECK(!move_leads_to(before, after, N, wrong[i]));
        }
        CHECK(!move_leads_to(before, before, N, m));
        memcpy(before, after, sizeof before);
    }
    treegray_free(g);

    /* These give the right depths, but move a vertex that has, or gains, a child. */
    const uint32_t a[] = {0, 1, 1, 2}, b[] = {0, 1, 2, 2};
    CHECK(move_leads_to(a, b, 4, (treegray_move){1, 2, 1, 2}));
    CHECK(!move_leads_to(a, b, 4, (treegray_move){2, 2, 1, 2}));
    CHECK(!move_leads_to(b, a, 4, (treegray_move){2, 2, 2, 1}));
    /* These are leaf moves, but to another tree. */
    CHECK(!move_leads_to(a, b, 4, (treegray_move){3, 2, 2, 2}));
    CHECK(!move_leads_to(a, b, 4, (treegray_move){1, 1, 1, 1}));

    tree_set seen;
    tree_set_init(&seen, 4);
    CHECK(tree_set_add(&seen, a) && tree_set_add(&seen, b) && !tree_set_add(&seen, a));
    free(seen.bits);
    return 0;
}
