// Times a range-for loop over a whole listing. Usage: ranges moves|words VERTICES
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

int main(int argc, char **argv) {
    CHECK(argc == 3);
    const auto n = static_cast<std::uint32_t>(std::stoul(argv[2]));
    const auto read = std::string(argv[1]) == "moves" ? read_moves : read_words;
    const double begin = now();
    USE(read(n));
    printf("%f\n", (now() - begin) / static_cast<double>(treegray::count(n)));
}
