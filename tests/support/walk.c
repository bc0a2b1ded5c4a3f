/* A user's program, in C that is also C++. It sums all depths, from columns and from moves. */
#include <stdio.h>
#include <treegray.h>

int main(void) {
    enum { N = 13, STRIDE = 1088 };
    static uint8_t depths[N][STRIDE];
    unsigned long long total = 0;
    size_t count;
    treegray_generator *g;
    if (treegray_new(N, &g) != TREEGRAY_OK) return 1;
    for (uint32_t with_current = 1;
         treegray_next_columns(g, TREEGRAY_ENCODING_DEPTHS, with_current, depths[0], sizeof depths,
                               STRIDE, &count) == TREEGRAY_OK;
         with_current = 0)
        for (int v = 0; v < N; v++)
            for (size_t t = 0; t < count; t++) total += depths[v][t];
    printf("%llu from trees, ", total);
    treegray_move m;
    uint32_t sum = N - 1;
    treegray_seek_first(g);
    for (total = sum; treegray_next_move(g, &m) == TREEGRAY_OK; total += sum)
        sum = sum - m.from_depth + m.to_depth;
    printf("%llu from moves\n", total);
    treegray_free(g);
}
