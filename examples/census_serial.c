/* cc census_serial.c census.c $(pkg-config --cflags --libs treegray) && ./a.out 14 */
#include "census.h"

int main(int argc, char **argv) {
    uint32_t n = census_vertices(argc, argv);
    census total = census_of_shard(n, 0, 1);
    return census_report(&total, n) ? 0 : 1;
}
