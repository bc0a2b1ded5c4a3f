/* Counts against closed forms, uniform samples, the sizes that must work, and refusals. */
#include <string.h>

#include "check.h"
#include "treegray.h"

#define ANY TREEGRAY_ANY
#define FAILS(error, call) CHECK((call) == TREEGRAY_ERROR_##error)

static uint32_t arities[TREEGRAY_MAX_SYMBOLS + 1];

static uint64_t count(const uint32_t *signature, size_t symbols, uint32_t vertices, uint32_t leaves,
                      uint32_t operators) {
    treegray_expressions *e;
    uint64_t found;
    OK(treegray_expressions_new(signature, symbols, vertices, leaves, operators, &e));
    OK(treegray_expressions_count(e, &found));
    treegray_expressions_free(e);
    return found;
}

static uint64_t binomial(uint64_t n, uint64_t k) {
    uint64_t product = 1;
    for (uint64_t i = 1; i <= k; i++) product = product * (n - k + i) / i;
    return product;
}

/* Makes `arities` hold 0, and then every arity from `least` on. */
static void every_arity_from(uint32_t least) {
    for (uint32_t i = 0; i < 1000; i++) arities[i] = i ? least + i - 1 : 0;
}

static void closed_forms(void) {
    for (uint32_t k = 2; k <= 5; k++) /* Fuss-Catalan */
        for (uint32_t n = 0; n <= 12; n++)
            CHECK(count((uint32_t[]){0, k}, 2, ANY, ANY, n) ==
                  binomial(k * n, n) / (k * n - n + 1));
    every_arity_from(1);
    for (uint32_t edges = 1; edges <= 25; edges++) /* Narayana */
        for (uint32_t k = 1; k <= edges; k++)
            CHECK(count(arities, 30, edges + 1, k, ANY) ==
                  binomial(edges, k) * binomial(edges, k - 1) / edges);
    every_arity_from(2);
    uint64_t before = 1, schroeder = 1;
    for (uint64_t n = 2; n <= 24; n++) {
        CHECK(count(arities, 30, ANY, (uint32_t)n, ANY) == schroeder);
        const uint64_t after = (3 * (2 * n - 1) * schroeder - (n - 2) * before) / (n + 1);
        before = schroeder, schroeder = after;
    }
}

static void samples_are_uniform(void) {
    enum { COUNT = 197, EACH = 200 }; /* the Schroeder trees with 6 leaves */
    static uint32_t seen[COUNT];
    treegray_expressions *e;
    uint32_t symbols[11];
    uint64_t state = 1, rank;
    size_t length;
    every_arity_from(2);
    OK(treegray_expressions_new(arities, 6, ANY, 6, ANY, &e));
    for (int i = 0; i < COUNT * EACH; i++) {
        OK(treegray_expressions_sample(e, &state, symbols, 11, &length));
        OK(treegray_expressions_rank(e, symbols, length, &rank));
        seen[rank]++;
    }
    double chi_square = 0; /* its mean is 196, and its deviation 20 */
    for (int i = 0; i < COUNT; i++) chi_square += (seen[i] - 200.0) * (seen[i] - 200.0) / EACH;
    CHECK(136 < chi_square && chi_square < 256);
    treegray_expressions_free(e);
}

/* A sample's rank leads back to it, and the last shard but one stops short of the last. */
static void works(size_t symbols, uint32_t vertices, uint32_t leaves, uint32_t operators) {
    static uint32_t sample[2000];
    static char rank[4000], fence[4000];
    treegray_expressions *e;
    treegray_search *s;
    treegray_expression got;
    size_t length, capacity;
    OK(treegray_expressions_new(arities, symbols, vertices, leaves, operators, &e));
    FAILS(OVERFLOW, treegray_expressions_count(e, &(uint64_t){0}));
    OK(treegray_expressions_decimal_capacity(e, &capacity));
    OK(treegray_expressions_count_decimal(e, rank, capacity));
    FAILS(RANK, treegray_expressions_unrank_decimal(e, rank, sample, 2000, &length));
    OK(treegray_expressions_sample(e, &(uint64_t){7}, sample, 2000, &length));
    OK(treegray_expressions_rank_decimal(e, sample, length, rank, capacity));
    OK(treegray_search_new(e, 0, 1, &s));
    OK(treegray_search_seek_decimal(s, rank));
    OK(treegray_search_next(s, &got));
    CHECK(got.length == length && memcmp(got.symbols, sample, length * sizeof *sample) == 0);
    treegray_search_free(s);

    OK(treegray_search_new(e, 2, 3, &s));
    OK(treegray_search_rank_decimal(s, fence, capacity));
    treegray_search_free(s);
    OK(treegray_search_new(e, 1, 3, &s));
    treegray_expressions_free(e); /* the search keeps it alive */
    FAILS(OUTSIDE_RANGE, treegray_search_seek_decimal(s, fence));
    char *digit = fence + strlen(fence) - 1;
    for (; *digit == '0'; digit--) *digit = '9';
    --*digit;
    OK(treegray_search_seek_decimal(s, fence));
    OK(treegray_search_next(s, &got));
    CHECK(treegray_search_next(s, &got) == TREEGRAY_END);
    treegray_search_free(s);
}

static void large_sizes(void) {
    every_arity_from(1);
    works(3, ANY, ANY, 500);
    works(100, 100, 50, ANY);
    every_arity_from(2);
    works(200, ANY, 200, ANY);
    for (uint32_t i = 0; i < 1000; i++) arities[i] = i % 3;
    works(1000, 60, ANY, ANY);
}

static void check_message(const treegray_expressions *e, const uint32_t *symbols, size_t length,
                          const char *want) {
    char message[TREEGRAY_MESSAGE_CAPACITY];
    OK(treegray_expressions_message(e, symbols, length, message, sizeof message));
    CHECK(strcmp(message, want) == 0);
    CHECK(treegray_expressions_rank(e, symbols, length, &(uint64_t){0}) ==
          (*want ? TREEGRAY_ERROR_NOT_AN_EXPRESSION : TREEGRAY_OK));
}

static void bad_listings(void) {
    const uint32_t motzkin[] = {0, 1, 2}, huge[] = {0, 2, UINT32_MAX};
    treegray_expressions *e = NULL;
    FAILS(NULL, treegray_expressions_new(NULL, 0, 1, ANY, ANY, &e));
    FAILS(NULL, treegray_expressions_new(motzkin, 3, 1, ANY, ANY, NULL));
    FAILS(NO_SIZE, treegray_expressions_new(motzkin, 3, ANY, ANY, ANY, &e));
    FAILS(INFINITE, treegray_expressions_new(motzkin, 3, ANY, 4, ANY, &e));
    FAILS(TABLE_SIZE, treegray_expressions_new(motzkin, 3, ANY, ANY, 1000, &e));
    FAILS(TABLE_SIZE, treegray_expressions_new(motzkin, 3, ANY, ANY - 1, ANY - 1, &e));
    FAILS(TABLE_SIZE, treegray_expressions_new(huge, 3, ANY, ANY, ANY - 1, &e));
    FAILS(TABLE_SIZE, treegray_expressions_new(arities, TREEGRAY_MAX_SYMBOLS + 1, 1, ANY, ANY, &e));
    CHECK(e == NULL);
    char message[TREEGRAY_MESSAGE_CAPACITY];
    OK(treegray_expressions_size_message(motzkin, 3, 1999, ANY, ANY, message, sizeof message));
    CHECK(strstr(message, "needs at least 4000000 cells of counts, and the limit is 2000000"));
    OK(treegray_expressions_size_message(motzkin, 3, 1260, ANY, ANY, message, sizeof message));
    CHECK(strstr(message, "4007104920 bits") && strstr(message, "the limit is 4000000000"));
    OK(treegray_expressions_size_message(arities, 65536, 1, ANY, ANY, message, sizeof message));
    CHECK(strstr(message, "65536 symbols, and the limit is 65535"));
    OK(treegray_expressions_size_message(huge, 3, ANY, ANY, ANY - 1, message, sizeof message));
    CHECK(strstr(message, "the limit is 2000000"));
    FAILS(BUFFER, treegray_expressions_size_message(motzkin, 3, 1999, ANY, ANY, message, 9));
    OK(treegray_expressions_size_message(motzkin, 3, 1259, ANY, ANY, message, sizeof message));
    CHECK(*message == 0);
    CHECK(count(huge, 3, 5, ANY, ANY) == 2 && count(huge, 3, ANY, ANY, 0) == 1);
    CHECK(count(motzkin, 0, 1, ANY, ANY) == 0 && count(motzkin, 3, 3, 5, ANY) == 0);
    memset(arities, 0, sizeof arities);
    CHECK(count(arities, TREEGRAY_MAX_SYMBOLS, 1, ANY, ANY) == TREEGRAY_MAX_SYMBOLS);

    uint64_t state = 5;
    OK(treegray_expressions_new(motzkin, 1, 2, ANY, ANY, &e));
    FAILS(NO_EXPRESSION, treegray_expressions_sample(e, &state, arities, 9, &(size_t){0}));
    CHECK(state == 5);
    treegray_expressions_free(e);
    treegray_expressions_free(NULL);
    treegray_search_free(NULL);
}

static void bad_calls(void) {
    const uint32_t motzkin[] = {0, 1, 2};
    treegray_expressions *e;
    treegray_search *s = NULL;
    uint32_t out[5] = {9, 9, 9, 9, 9};
    uint8_t bytes[10];
    uint64_t state = 5, rank;
    size_t size = 9;
    OK(treegray_expressions_new(motzkin, 3, ANY, ANY, 2, &e));
    check_message(e, (uint32_t[]){0, 1, 1}, 3, "");
    check_message(e, out, 0, "position 0: the expression is empty");
    check_message(e, (uint32_t[]){0, 3}, 2,
                  "position 1: unknown symbol 3: the signature has 3, numbered from 0");
    check_message(e, (uint32_t[]){0, 2, 0}, 3,
                  "position 1: too few operands: this symbol takes 2, and finds 1");
    check_message(e, (uint32_t[]){0, 1, 0, 1}, 4,
                  "position 4: an operator is missing: 2 operands are left over");
    check_message(e, (uint32_t[]){0, 1}, 2,
                  "position 2: wrong size: the number of operators is 1, and must be 2");
    FAILS(NOT_AN_EXPRESSION, treegray_expressions_tree(e, motzkin, 3, out, 5));
    FAILS(BUFFER, treegray_expressions_prefix(e, motzkin, 2, out, 1));
    FAILS(NOT_AN_EXPRESSION, treegray_expressions_postfix(e, motzkin, 3, out, 5));
    FAILS(BUFFER, treegray_expressions_postfix(e, (uint32_t[]){1, 0}, 2, out, 1));
    char message[TREEGRAY_MESSAGE_CAPACITY];
    OK(treegray_expressions_postfix_message(e, motzkin, 3, message, sizeof message));
    CHECK(strncmp(message, "position 1: ", 12) == 0);
    FAILS(NOT_AN_EXPRESSION, treegray_expressions_choices(e, motzkin, 3, out, 5, &size));
    FAILS(NOT_AN_EXPRESSION, treegray_expressions_choices(e, (uint32_t[]){3}, 1, out, 5, &size));
    FAILS(NOT_AN_EXPRESSION, treegray_expressions_choices(e, (uint32_t[4]){0}, 4, out, 5, &size));
    FAILS(BUFFER, treegray_expressions_choices(e, motzkin, 1, out, 1, &size));
    FAILS(NULL, treegray_expressions_choices(e, motzkin, 1, out, 5, NULL));
    FAILS(BUFFER, treegray_expressions_unrank(e, 0, out, 4, &size));
    FAILS(RANK, treegray_expressions_unrank(e, 6, out, 5, &size));
    FAILS(RANK_SYNTAX, treegray_expressions_unrank_decimal(e, "-1", out, 5, &size));
    FAILS(NULL, treegray_expressions_unrank(e, 0, out, 5, NULL));
    FAILS(NULL, treegray_expressions_sample(e, NULL, out, 5, &size));
    FAILS(BUFFER, treegray_expressions_sample(e, &state, out, 2, &size));
    FAILS(SHARD, treegray_search_new(e, 0, 0, &s));
    FAILS(SHARD, treegray_search_new(e, 3, 3, &s));
    FAILS(NULL, treegray_search_new(NULL, 0, 1, &s));
    CHECK(s == NULL && state == 5 && size == 9 && out[0] == 9);

    OK(treegray_search_new(e, 0, 1, &s));
    FAILS(NULL, treegray_search_next(s, NULL));
    FAILS(NULL, treegray_search_next(NULL, &(treegray_expression){0}));
    FAILS(NULL, treegray_search_skip(NULL, 1));
    FAILS(NULL, treegray_search_columns(s, NULL, 10, 2, &size));
    FAILS(NULL, treegray_search_columns(s, bytes, 10, 2, NULL));
    FAILS(BUFFER, treegray_search_columns(s, bytes, 9, 2, &size));
    FAILS(BUFFER, treegray_search_columns(s, bytes, 10, 0, &size));
    FAILS(BUFFER, treegray_search_columns(s, bytes, 10, SIZE_MAX / 5 + 1, &size));
    FAILS(NULL, treegray_search_seek_decimal(s, NULL));
    OK(treegray_search_rank(s, &rank));
    CHECK(rank == 0 && size == 9);
    treegray_search_free(s);
    treegray_expressions_free(e);
}

int main(void) {
    closed_forms();
    samples_are_uniform();
    large_sizes();
    bad_listings();
    bad_calls();
    return 0;
}
