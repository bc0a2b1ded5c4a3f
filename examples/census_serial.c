/* The census in one thread.
 *
 *     cc -O2 census_serial.c census.c $(pkg-config --cflags --libs treegray) \
 *         -Wl,-rpath,"$(pkg-config --variable=libdir treegray)" && ./a.out 14
 */
#include "census.h"

int main(int argc, char **argv) {
    uint32_t n = census_vertices(argc, argv);
    census total = census_of_worker(n, 0, 1);
    return census_report(&total, n) ? 0 : 1;
}
