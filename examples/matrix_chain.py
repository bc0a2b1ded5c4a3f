"""Finds the cheapest way to bracket a product of matrices, by listing every bracketing.

Usage: python matrix_chain.py 30 35 15 5 10 20 25

Matrix i has shape (sizes[i], sizes[i + 1]). Dynamic programming checks the answer. Listing is the
slower way here, but it also works for costs that do not split into independent parts.
"""

import sys
from functools import cache

import treegray


def cost(tree: treegray.Tree, sizes: list[int]) -> int:
    """The scalar multiplications that a bracketing takes."""
    position = 1

    def product(depth: int, first: int) -> tuple[int, int]:
        """The cost of the part whose operands start at ``first``, and where they end."""
        nonlocal position
        if position == len(tree) or tree[position] != depth:
            return 0, first + 1
        position += 1
        left, middle = product(depth + 1, first)  # the vertex's children
        right, end = product(depth, middle)  # its later siblings
        return left + right + sizes[first] * sizes[middle] * sizes[end], end

    return product(1, 0)[0]


def least_cost(sizes: list[int]) -> int:
    @cache
    def best(first: int, end: int) -> int:
        splits = range(first + 1, end)
        return min(
            (best(first, k) + best(k, end) + sizes[first] * sizes[k] * sizes[end] for k in splits),
            default=0,
        )

    return best(0, len(sizes) - 1)


def main(sizes: list[int]) -> None:
    cheapest = min(treegray.trees(len(sizes) - 1, binary=True), key=lambda tree: cost(tree, sizes))
    print(treegray.format_tree(cheapest, "binary"), cost(cheapest, sizes))
    if cost(cheapest, sizes) != least_cost(sizes):
        sys.exit(f"dynamic programming finds {least_cost(sizes)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main([int(size) for size in sys.argv[1:]])
