// The jobs of expressions.c through C++'s evaluate. Usage: evaluate cheap|pruned
#include <cinttypes>
#include <string>
#include <treegray.hpp>

#include "formulas.h"
#include "timing.h"

template <bool pruned>
static std::uint64_t count_near() {
    std::uint64_t found = 0;
    treegray::search(treegray::expressions({arities, arities + SYMBOLS}, N))
        .evaluate(
            [](std::uint32_t s, auto x) -> std::optional<double> {
                const double y = x.size() == 2   ? binary(s, x[0], x[1])
                                 : x.size() == 1 ? unary(s, x[0])
                                                 : leaf(s);
                if (pruned && !(y > 0)) return std::nullopt;
                return y;
            },
            [&](const treegray::expression &, double y) { found += is_near(y); });
    return found;
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    const auto job = argv[1] == std::string("pruned") ? count_near<true> : count_near<false>;
    const double begin = now();
    const std::uint64_t answer = job();
    printf("%f %" PRIu64 "\n", (now() - begin) / COUNT, answer);
}
