/* A strict linked tree, carried through steps and jumps by the tracker's edits alone.
 * Usage: test_catch_up ROUNDS */
#include <stdbool.h>

#include "shuffle.h"

#define NONE TREEGRAY_NO_VERTEX
#define ANY TREEGRAY_UNBOUNDED
enum { MOST = 600, BATCH = 2048 };

/* `t` catches up after each jump, and `twin` only syncs. */
static treegray_generator *g;
static treegray_tracker *t, *twin;
static uint32_t n, max_height, max_degree;
static bool is_split, is_binary;

/* By id. A node's level is its depth in the binary tree that the forest stands for. */
static struct node {
    uint32_t parent, last_child, left, right, children, depth, level;
    bool is_attached;
} nodes[MOST];

/* The last vertex in preorder. */
static uint32_t last_vertex(void) {
    uint32_t v = 0;
    while (nodes[v].last_child != NONE) v = nodes[v].last_child;
    return v;
}

static void detach(uint32_t v, uint32_t parent) {
    struct node *leaf = &nodes[v], *up = &nodes[parent];
    CHECK(leaf->is_attached && leaf->children == 0 && leaf->parent == parent);
    *(leaf->right == NONE ? &up->last_child : &nodes[leaf->right].left) = leaf->left;
    if (leaf->left != NONE) nodes[leaf->left].right = leaf->right;
    leaf->is_attached = false, up->children--;
}

static void attach(uint32_t v, uint32_t parent, uint32_t left) {
    struct node *up = &nodes[parent];
    uint32_t right = NONE;
    CHECK(!nodes[v].is_attached && up->is_attached);
    for (uint32_t child = up->last_child; child != left; child = nodes[child].left) {
        CHECK(child != NONE);
        right = child;
    }
    const uint32_t level = nodes[left == NONE ? parent : left].level + 1;
    nodes[v] = (struct node){parent, NONE, left, right, 0, up->depth + 1, level, true};
    *(right == NONE ? &up->last_child : &nodes[right].left) = v;
    if (left != NONE) nodes[left].right = v;
    CHECK(++up->children <= max_degree && (is_binary ? level : nodes[v].depth) <= max_height);
}

/* Only a step of Nakano's order may move a leaf that is not a last child. */
static void relink(treegray_relink r) {
    CHECK(r.old_parent < n && r.new_parent < n);
    CHECK(!is_split || nodes[r.old_parent].last_child == r.leaf);
    detach(r.leaf, r.old_parent), attach(r.leaf, r.new_parent, r.left_sibling);
    CHECK(!is_split || nodes[r.new_parent].last_child == r.leaf);
}

/* Each half must be at the very end of the tree, so its leaf is its parent's last child. */
static void apply_halves(const treegray_relink *edits, size_t detaches, size_t attaches) {
    for (const treegray_relink *r = edits; r < edits + detaches; r++) {
        CHECK(r->leaf == last_vertex() && r->new_parent == NONE && r->left_sibling == NONE);
        detach(r->leaf, r->old_parent);
    }
    for (const treegray_relink *r = edits + detaches; r < edits + detaches + attaches; r++) {
        CHECK(r->old_parent == NONE && r->left_sibling == nodes[r->new_parent].last_child);
        attach(r->leaf, r->new_parent, r->left_sibling);
        CHECK(r->leaf == last_vertex());
    }
}

/* Writes the ids of a subtree in preorder, so that they end just before `end`. */
static uint32_t *read_ids(uint32_t v, uint32_t *end) {
    for (uint32_t child = nodes[v].last_child; child != NONE; child = nodes[child].left)
        end = read_ids(child, end);
    *--end = v;
    return end;
}

static void check_ids(const treegray_tracker *tracker) {
    uint32_t ids[MOST], preorder[MOST], parents[MOST];
    CHECK(read_ids(0, ids + n) == ids);
    OK(treegray_tracker_preorder(tracker, preorder, n));
    OK(treegray_tracker_parents(tracker, parents, n));
    for (uint32_t i = 0; i < n; i++) CHECK(ids[i] == preorder[i] && parents[i] == nodes[i].parent);
}

/* The first position at which the nodes differ from the generator's tree, or n. */
static uint32_t first_difference(void) {
    uint32_t ids[MOST], depths[MOST], position = 0;
    CHECK(read_ids(0, ids + n) == ids);
    OK(treegray_current_tree(g, depths, n));
    while (position < n && nodes[ids[position]].depth == depths[position]) position++;
    return position;
}

/* An exact buffer, so that valgrind sees an overrun. */
static treegray_relink *room(size_t count) { return malloc(count * sizeof(treegray_relink) + 1); }

static void build(void) {
    treegray_relink *edits = room(n - 1);
    size_t written;
    memset(nodes, 0, sizeof nodes);
    nodes[0] = (struct node){NONE, NONE, NONE, NONE, 0, 0, 0, true};
    OK(treegray_tracker_build(t, edits, n - 1, &written));
    CHECK(written == n - 1);
    apply_halves(edits, 0, written);
    free(edits);
}

static void catch_up(void) {
    const size_t capacity = 2 * (n - 1), changed = n - first_difference();
    treegray_relink *edits = room(capacity);
    size_t written;
    OK(treegray_tracker_catch_up(t, g, edits, capacity, &written));
    OK(treegray_tracker_sync(twin, g));
    CHECK(written == 2 * changed);
    apply_halves(edits, changed, changed);
    free(edits);
}

static treegray_relink follow(treegray_move move) {
    treegray_relink got, want;
    OK(treegray_tracker_apply(t, &move, &got));
    OK(treegray_tracker_apply(twin, &move, &want));
    CHECK(memcmp(&got, &want, sizeof got) == 0);
    return got;
}

/* With `stops`, it uses only some of the batch, and steps back over the rest as the header says. */
static void batch(bool stops) {
    static treegray_relink got[BATCH], want[BATCH];
    treegray_generator *copy;
    treegray_move move;
    size_t count, wanted;
    const size_t most = 1 + some();
    OK(treegray_clone(g, &copy));
    CHECK(treegray_next_relinks(g, t, got, most, &count) >= 0);
    CHECK(treegray_next_relinks(copy, twin, want, most, &wanted) >= 0);
    CHECK(count == wanted && memcmp(got, want, count * sizeof *got) == 0);
    treegray_free(copy);
    const size_t used = stops ? below((uint32_t)count + 1) : count;
    for (size_t i = 0; i < used; i++) relink(got[i]);
    for (size_t i = used; i < count; i++) {
        OK(treegray_prev_move(g, &move));
        follow(move);
    }
}

static void single_steps(bool forward) {
    treegray_move move;
    for (uint32_t left = some() % 200; left > 0; left--)
        if ((forward ? treegray_next_move : treegray_prev_move)(g, &move) == TREEGRAY_OK)
            relink(follow(move));
}

/* Some of these fail or find no tree, and so leave the generator where it is. */
static void jump(void) {
    static treegray_move unseen[BATCH];
    const uint32_t a = some(), b = some();
    switch (below(9)) {
        case 0: treegray_seek_random(g, a); break;
        case 1: treegray_seek(g, a); break;
        case 2: treegray_seek_last(g); break;
        case 3: treegray_prune(g, n - a % n, &(uint32_t){0}); break;
        case 4: treegray_prune(g, n - a % 5 % n, &(uint32_t){0}); break;
        case 5: treegray_set_shard(g, a, a + b + 1); break;
        case 6: treegray_next_moves(g, unseen, 1 + a, &(size_t){0}); break;
        case 7: treegray_prev_move(g, unseen); break;
        default: treegray_clear_range(g);
    }
}

static void begin(uint32_t vertices, uint32_t order) {
    n = vertices, is_split = order >= 2, is_binary = order == 2;
    max_height = is_split && below(3) ? 9 : ANY, max_degree = order == 3 ? 2 + below(3) : ANY;
    OK(!is_split   ? treegray_new(n, &g)
       : is_binary ? treegray_new_binary(n, max_height, &g)
                   : treegray_new_bounded(n, max_height, max_degree, &g));
    OK(treegray_tracker_new(g, &t));
    OK(treegray_tracker_new(g, &twin));
    build();
}

static void end(void) {
    treegray_tracker_free(t), treegray_tracker_free(twin);
    treegray_free(g);
}

static void mixed_calls(int round) {
    static const uint32_t sizes[] = {1, 2, 3, 5, 9, 12, 18, 32, 33, 34, 60, 257, MOST};
    const uint32_t size = sizes[round % (sizeof sizes / sizeof *sizes)];
    begin(size, size == MOST ? 0 : below(size > 60 ? 3 : 4));
    for (int call = 0; call < 30; call++) {
        const uint32_t choice = below(10);
        switch (choice) {
            case 0: build(); break;
            case 1:
            case 2: single_steps(choice == 1); break;
            case 3:
            case 4: batch(choice == 3); break;
            default: jump(), catch_up();
        }
        CHECK(first_difference() == n);
        check_ids(t), check_ids(twin);
    }
    end();
}

/* The generator has jumped, so a call that went on would change the tracker. */
static void refusals(void) {
    treegray_relink out[10] = {{0}}, blank[10] = {{0}};
    treegray_generator *smaller, *larger;
    size_t written = 99;
    begin(5, 0);
    OK(treegray_new(4, &smaller));
    OK(treegray_new(6, &larger));
    OK(treegray_seek_last(g));
    CHECK(treegray_tracker_catch_up(NULL, g, out, 8, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_tracker_catch_up(t, NULL, out, 8, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_tracker_catch_up(t, g, NULL, 8, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_tracker_catch_up(t, g, out, 8, NULL) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_tracker_catch_up(t, g, out, 7, &written) == TREEGRAY_ERROR_BUFFER);
    CHECK(treegray_tracker_catch_up(t, smaller, out, 10, &written) == TREEGRAY_ERROR_TREE_SIZE);
    CHECK(treegray_tracker_catch_up(t, larger, out, 10, &written) == TREEGRAY_ERROR_TREE_SIZE);
    CHECK(written == 99 && memcmp(out, blank, sizeof out) == 0);
    check_ids(t), catch_up(), check_ids(t);
    const char *advice = treegray_status_message(TREEGRAY_ERROR_UNSYNCED);
    CHECK(strstr(advice, "treegray_tracker_catch_up") && strstr(advice, "nodes must follow"));
    treegray_free(smaller), treegray_free(larger);
    end();
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    refusals();
    for (int round = 0; round < atoi(argv[1]); round++) mixed_calls(round);
    return 0;
}
