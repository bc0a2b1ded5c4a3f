"""Finds the cheapest way to bracket a product of matrices, by listing every bracketing.

Usage: python matrix_chain.py 30 35 15 5 10 20 25

Matrix i has shape (sizes[i], sizes[i + 1]). Dynamic programming checks the answer. Listing is the
slower way here, but it also works for costs that do not split into independent parts.
"""

import sys
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import treegray


class Product(NamedTuple):
    rows: int
    columns: int
    cost: int = 0  # in scalar multiplications


def multiply(a: Product, b: Product) -> Product:
    return Product(a.rows, b.columns, a.cost + b.cost + a.rows * a.columns * b.columns)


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
    matrices = [Product(*shape) for shape in pairwise(sizes)]

    def cost(tree: treegray.Tree) -> int:
        return treegray.bracket(tree, matrices, multiply).cost

    cheapest = min(treegray.trees(len(matrices), binary=True), key=cost)
    print(treegray.format_tree(cheapest, binary=True), cost(cheapest))
    if cost(cheapest) != least_cost(sizes):
        sys.exit(f"dynamic programming finds {least_cost(sizes)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main([int(size) for size in sys.argv[1:]])
