// Jobs of jobs.c and steps.c through the C++ interface. Usage: ranges CASE VERTICES
#include <cinttypes>
#include <map>
#include <string>
#include <treegray.hpp>

#include "baselines.h"
#include "timing.h"

constexpr std::uint64_t steps = 10000000;
static std::uint64_t answer, histogram[1024];

// Each case returns the number of trees that it read.
static std::uint64_t lengths(std::uint32_t n) {
    std::size_t length = n - 1;
    histogram[length]++;
    for (auto move : treegray::moves(n))
        histogram[length += std::size_t{move.to_depth} - move.from_depth]++;
    for (length = 0; length < std::size(histogram); length++) answer += length * histogram[length];
    return treegray::count(n);
}

static std::uint64_t trees(std::uint32_t n) {
    for (const auto &tree : treegray::trees(n))
        USE_ARRAY(*reinterpret_cast<const std::uint32_t(*)[40]>(tree.data()));
    return treegray::count(n);
}

static std::uint64_t current_tree(std::uint32_t n) {
    auto g = treegray::generator::binary(n);
    for (std::uint64_t i = 0; i < steps && g.next_move(); i++) {
        const treegray::tree tree = g.current_tree();
        USE(tree[n / 2] + tree[n - 1]);
    }
    return steps;
}

static std::uint64_t vector_by_hand(std::uint32_t n) {
    treegray::tree kept = treegray::generator(n).current_tree();
    hand_generator g{n, kept.data(), 1, 1};
    for (std::uint32_t i = 0, changed; i < steps && tuned_next(&g, &changed) == 0; i++) {
        treegray::tree tree(n);
        tuned_current_tree(&g, tree.data(), n);
        USE(tree[n / 2] + tree[n - 1]);
    }
    return steps;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    const std::map<std::string, std::uint64_t (*)(std::uint32_t)> cases = {
        {"lengths", lengths},
        {"trees", trees},
        {"current_tree", current_tree},
        {"vector_by_hand", vector_by_hand}};
    const double begin = now();
    const auto items = cases.at(argv[1])(static_cast<std::uint32_t>(std::stoul(argv[2])));
    printf("%f %" PRIu64 "\n", (now() - begin) / static_cast<double>(items), answer);
}
