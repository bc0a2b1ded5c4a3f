/* The census on MPI processes.
 *
 *     mpicc -O2 census_mpi.c census.c $(pkg-config --cflags --libs treegray) \
 *         -Wl,-rpath,"$(pkg-config --variable=libdir treegray)" && mpirun -n 3 ./a.out 14
 */
#include <mpi.h>

#include "census.h"

int main(int argc, char **argv) {
    int process, processes;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &process);
    MPI_Comm_size(MPI_COMM_WORLD, &processes);

    uint32_t n = census_vertices(argc, argv);
    census own = census_of_worker(n, (uint64_t)process, (uint64_t)processes), total = {0};
    MPI_Reduce(own.with_leaves, total.with_leaves, (int)n, MPI_UINT64_T, MPI_SUM, 0,
               MPI_COMM_WORLD);
    MPI_Reduce(&own.depth_sum, &total.depth_sum, 1, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);

    bool right = process != 0 || census_report(&total, n);
    MPI_Finalize();
    return right ? 0 : 1;
}
