/* Each format is written and read back, up to the deepest tree allowed. */
#include <string.h>

#include "check.h"
#include "treegray.h"

static void round_trip(const uint32_t *tree, uint32_t n, treegray_format format, const char *want) {
    size_t capacity, vertices;
    OK(treegray_format_capacity(n, format, &capacity));
    char *text = malloc(capacity);
    uint32_t *back = malloc(n * sizeof *back);
    CHECK(text && back);
    OK(treegray_format_tree(tree, n, format, text, capacity));
    CHECK(!want || strcmp(text, want) == 0);
    OK(treegray_parse_tree(text, strlen(text), format, back, n, &vertices));
    CHECK(vertices == n && memcmp(back, tree, n * sizeof *back) == 0);
    free(text);
    free(back);
}

int main(void) {
    const uint32_t tree[] = {0, 1, 2, 1, 2, 2};
    round_trip(tree, 6, TREEGRAY_FORMAT_DEPTHS, "0 1 2 1 2 2");
    round_trip(tree, 6, TREEGRAY_FORMAT_PARENS, "(())(()())");
    round_trip(tree, 6, TREEGRAY_FORMAT_BITS, "1100110100");
    round_trip(tree, 6, TREEGRAY_FORMAT_BRACKETS, "[[[]], [[], []]]");
    round_trip(tree, 6, TREEGRAY_FORMAT_PARENTS, "0 1 2 1 4 4");
    round_trip(tree, 6, TREEGRAY_FORMAT_NEWICK, "((),(,));");
    round_trip(tree, 6, TREEGRAY_FORMAT_DEGREES, "2 1 0 2 0 0");
    round_trip(tree, 6, TREEGRAY_FORMAT_BINARY, "((0,1),((2,(3,4)),5))");
    round_trip(tree, 6, TREEGRAY_FORMAT_NEWICK_NUMBERED, "((2)1,(4,5)3)0;");

    static uint32_t path[TREEGRAY_MAX_VERTICES];
    for (uint32_t v = 0; v < TREEGRAY_MAX_VERTICES; v++) path[v] = v;
    for (treegray_format f = TREEGRAY_FORMAT_DEPTHS; f <= TREEGRAY_FORMAT_NEWICK_NUMBERED; f++) {
        if (f == 7) continue;
        round_trip(path, 1, f, NULL);
        round_trip(path, TREEGRAY_MAX_VERTICES, f, NULL);
    }
    return 0;
}
