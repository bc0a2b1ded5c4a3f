/* Listings and searches against the reference. Usage: test_expressions RANDOM_LISTINGS */
#include "expression_reference.h"
#include "shuffle.h"

#define ANY TREEGRAY_ANY

typedef struct {
    problem p;
    treegray_expressions *e;
    postfix *all;
    size_t count, longest;
} listing;

/* What a search must do, told by ranks in the reference's array. */
typedef struct {
    size_t start, end, next;
    /* The last expression handed over, and the last that `changed` may refer to, or NULL. */
    const postfix *handed, *lent;
} model;

static uint32_t shared_length(const postfix *a, const postfix *b) {
    uint32_t i = 0;
    while (i < a->length && i < b->length && a->symbols[i] == b->symbols[i]) i++;
    return i;
}

static void check_same(const postfix *want, const uint32_t *symbols, size_t length) {
    CHECK(length == want->length);
    for (size_t i = 0; i < length; i++) CHECK(symbols[i] == want->symbols[i]);
}

static void next(const listing *l, model *m, treegray_search *s) {
    treegray_expression got;
    CHECK(treegray_search_next(s, &got) == (m->next < m->end ? TREEGRAY_OK : TREEGRAY_END));
    if (m->next == m->end) return;
    const postfix *want = &l->all[m->next++];
    check_same(want, got.symbols, got.length);
    CHECK(got.changed == (m->lent ? shared_length(m->lent, want) : 0));
    m->handed = m->lent = want;
}

static void skip(const listing *l, model *m, treegray_search *s) {
    if (!m->handed) {
        CHECK(treegray_search_skip(s, below(3)) == TREEGRAY_ERROR_NOTHING_TO_SKIP);
        return;
    }
    /* Long prefixes are likelier, so that a search lasts. */
    const uint32_t most = m->handed->length, length = most - below(1 + below(1 + below(most + 1)));
    CHECK(treegray_search_skip(s, most + 1) == TREEGRAY_ERROR_PREFIX);
    OK(treegray_search_skip(s, length));
    while (m->next < m->end && shared_length(m->handed, &l->all[m->next]) >= length) m->next++;
}

static void seek(const listing *l, model *m, treegray_search *s) {
    const size_t near_end = m->end - below(1 + (uint32_t)(m->end < 30 ? m->end : 30));
    const size_t rank = below(2) ? near_end : below((uint32_t)l->count + 1);
    char digits[24];
    snprintf(digits, sizeof digits, "%u", (unsigned)rank);
    const treegray_status want = rank >= l->count                    ? TREEGRAY_ERROR_RANK
                                 : rank < m->start || rank >= m->end ? TREEGRAY_ERROR_OUTSIDE_RANGE
                                                                     : TREEGRAY_OK;
    CHECK(want ==
          (below(2) ? treegray_search_seek(s, rank) : treegray_search_seek_decimal(s, digits)));
    if (want == TREEGRAY_OK) *m = (model){m->start, m->end, rank, NULL, NULL};
}

static void columns(const listing *l, model *m, treegray_search *s) {
    const size_t stride = 1 + some(), capacity = stride * l->longest, left = m->end - m->next;
    size_t written;
    uint8_t *out = malloc(capacity + !capacity); /* exact, so that valgrind sees an overrun */
    const treegray_status status = treegray_search_columns(s, out, capacity, stride, &written);
    if (l->p.symbols > 255) {
        CHECK(status == TREEGRAY_ERROR_NO_COLUMNS);
    } else {
        CHECK(status == (left ? TREEGRAY_OK : TREEGRAY_END));
        CHECK(written == (left < stride ? left : stride));
        for (size_t t = 0; t < written; t++) {
            const postfix *want = m->handed = &l->all[m->next++];
            for (size_t j = 0; j < l->longest; j++)
                CHECK(out[j * stride + t] == (j < want->length ? want->symbols[j] : 255));
        }
        m->lent = NULL;
    }
    free(out);
}

static void check_rank(const model *m, const treegray_search *s) {
    uint64_t rank;
    CHECK(treegray_search_rank(s, &rank) == (m->next < m->end ? TREEGRAY_OK : TREEGRAY_END));
    CHECK(m->next == m->end || rank == m->next);
}

static treegray_search *open_shard(const listing *l, uint64_t shard, uint64_t shards, model *m) {
    treegray_search *s;
    OK(treegray_search_new(l->e, shard, shards, &s));
    const size_t start = (size_t)(l->count * shard / shards);
    *m = (model){start, (size_t)(l->count * (shard + 1) / shards), start, NULL, NULL};
    return s;
}

static void mixed_calls(const listing *l) {
    const uint32_t shards = 1 + some();
    model m;
    treegray_search *s = open_shard(l, below(shards), shards, &m), *copy;
    for (int call = 0; call < 100; call++) {
        switch (below(12)) {
            case 0: seek(l, &m, s); break;
            case 1: columns(l, &m, s); break;
            case 2:
                OK(treegray_search_clone(s, &copy));
                next(l, &(model[]){m}[0], s); /* this must not move the copy */
                treegray_search_free(s);
                s = copy;
                break;
            case 3:
            case 4:
            case 5:
            case 6: skip(l, &m, s); break;
            default: next(l, &m, s);
        }
        check_rank(&m, s);
    }
    treegray_search_free(s);
}

static void every_shard(const listing *l, uint64_t shards) {
    for (uint64_t shard = 0; shard < shards; shard++) {
        model m;
        treegray_search *s = open_shard(l, shard, shards, &m);
        for (size_t calls = m.end - m.start + 2; calls > 0; calls--) next(l, &m, s);
        treegray_search_free(s);
    }
}

static void one_expression(const listing *l, size_t rank) {
    uint32_t symbols[REFERENCE_LONGEST], got[REFERENCE_LONGEST], want[2][REFERENCE_LONGEST];
    size_t length;
    uint64_t found;
    OK(treegray_expressions_unrank(l->e, rank, symbols, l->longest, &length));
    check_same(&l->all[rank], symbols, length);
    OK(treegray_expressions_rank(l->e, symbols, length, &found));
    CHECK(found == rank);
    reference_preorder(l->p, &l->all[rank], want[0], want[1]);
    OK(treegray_expressions_tree(l->e, symbols, length, got, length));
    CHECK(memcmp(got, want[0], length * sizeof *got) == 0);
    OK(treegray_expressions_prefix(l->e, symbols, length, got, length));
    CHECK(memcmp(got, want[1], length * sizeof *got) == 0);
    OK(treegray_expressions_postfix(l->e, want[1], length, got, length));
    check_same(&l->all[rank], got, length);
}

/* The expressions from `rank` to `end` are all that start with the same `length` symbols. */
static void check_choices(const listing *l, size_t rank, size_t end, uint32_t length) {
    uint32_t prefix[REFERENCE_LONGEST] = {0}, *got = malloc(l->p.symbols * sizeof *got);
    size_t written;
    for (uint32_t i = 0; i < length; i++) prefix[i] = l->all[rank].symbols[i];
    OK(treegray_expressions_choices(l->e, prefix, length, got, l->p.symbols, &written));
    for (size_t i = 0; i < written; i++) {
        const size_t first = rank;
        while (rank < end && l->all[rank].symbols[length] == got[i]) rank++;
        CHECK(rank > first);
        check_choices(l, first, rank, length + 1);
    }
    CHECK(rank == end || (rank + 1 == end && l->all[rank].length == length));
    free(got);
}

static size_t check_listing(problem p, int searches) {
    listing l = {.p = p};
    uint64_t count;
    size_t longest = 0;
    l.all = reference_expressions(p, &l.count);
    for (size_t i = 0; i < l.count; i++)
        if (l.all[i].length > longest) longest = l.all[i].length;
    OK(treegray_expressions_new(p.arities, p.symbols, p.vertices, p.leaves, p.operators, &l.e));
    OK(treegray_expressions_count(l.e, &count));
    OK(treegray_expressions_longest(l.e, &l.longest));
    CHECK(count == l.count && l.longest == longest);
    check_choices(&l, 0, l.count, 0);
    every_shard(&l, 1);
    every_shard(&l, 2 + below(40));
    for (size_t rank = 0; rank < l.count; rank += 1 + l.count / 100) one_expression(&l, rank);
    while (searches--) mixed_calls(&l);
    treegray_expressions_free(l.e);
    free(l.all);
    return l.count;
}

static size_t check_random_listing(void) {
    uint32_t arities[5], has_unary = 0;
    problem p = {arities, 1 + below(5), ANY, ANY, ANY};
    for (size_t i = 0; i < p.symbols; i++) has_unary |= (arities[i] = below(3) ? below(4) : 0) == 1;
    const uint32_t fixed = 1 + below(7);
    if (fixed & 1) p.vertices = below(9);
    if (fixed & 2) p.leaves = below(6);
    if (fixed & 4 || (fixed == 2 && has_unary)) p.operators = below(4);
    if (fixed == 7 && below(4)) p.vertices = p.leaves + p.operators;
    return check_listing(p, 3);
}

#define SIGNATURE(...) (const uint32_t[]){__VA_ARGS__}, sizeof(uint32_t[]){__VA_ARGS__} / 4

int main(int argc, char **argv) {
    CHECK(argc == 2);
    const int rounds = atoi(argv[1]);
    int with_expressions = 0;
    for (int round = 0; round < rounds; round++) with_expressions += check_random_listing() > 0;
    CHECK(with_expressions > rounds / 5);

    /* These are too large for the library to store whole, so their searches change stems. */
    static uint32_t many[300];
    for (size_t i = 0; i < 300; i++) many[i] = i % 100 == 99 ? 2 : i == 7;
    const problem large[] = {
        {SIGNATURE(0, 0, 1, 1, 1, 2, 2, 2, 2), 7, ANY, ANY},
        {SIGNATURE(2, 0, 1, 0, 2), ANY, ANY, 4},
        {SIGNATURE(0, 2, 3, 4, 5, 6, 7, 8, 9), ANY, 9, ANY},
        {SIGNATURE(0, 1, 2, 3, 4, 5), 12, 6, ANY},
        {SIGNATURE(3, 0), ANY, ANY, 8},
        {many, 255, 3, ANY, ANY},
        {many, 256, 3, ANY, ANY},
    };
    for (size_t i = 0; i < sizeof large / sizeof *large && i <= (size_t)rounds / 50; i++)
        CHECK(check_listing(large[i], rounds) > 10000);
    return 0;
}
