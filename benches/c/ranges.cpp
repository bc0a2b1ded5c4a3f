// Times a range-for loop over a whole listing. Usage: ranges moves|words|trees VERTICES
#include <string>
#include <treegray.hpp>

#include "timing.h"

static std::uint64_t read_moves(std::uint32_t n) {
    std::uint32_t sum = 0;
    for (auto move : treegray::moves(n)) sum += move.to_depth;
    return sum;
}

static std::uint64_t read_words(std::uint32_t n) {
    std::uint64_t sum = 0;
    for (auto word : treegray::words(n)) sum += word;
    return sum;
}

static std::uint64_t read_trees(std::uint32_t n) {
    for (const auto &tree : treegray::trees(n))
        USE_ARRAY(*reinterpret_cast<const std::uint32_t(*)[40]>(tree.data()));
    return 0;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    const auto n = static_cast<std::uint32_t>(std::stoul(argv[2]));
    const std::string name = argv[1];
    const auto read = name == "moves" ? read_moves : name == "words" ? read_words : read_trees;
    const double begin = now();
    USE(read(n));
    printf("%f\n", (now() - begin) / static_cast<double>(treegray::count(n)));
}
