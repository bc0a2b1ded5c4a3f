#include "expression_reference.h"

#include "check.h"

typedef struct {
    problem p;
    uint32_t widest;
    postfix prefix, *found;
    size_t count, capacity;
} lister;

static int is_met(uint32_t size, uint32_t wanted) { return wanted == UINT32_MAX || size == wanted; }

static void extend(lister *l, uint32_t height, uint32_t leaves) {
    const problem p = l->p;
    const uint32_t length = l->prefix.length, operators = length - leaves;
    if (length > p.vertices || leaves > p.leaves || operators > p.operators) return;
    /* Each later operator takes at most `widest` - 1 operands off the stack. */
    const uint64_t by_vertices = p.vertices - length, by_operators = p.operators - operators;
    if (height > 1 + (by_vertices < by_operators ? by_vertices : by_operators) * (l->widest - 1))
        return;

    if (height == 1 && is_met(length, p.vertices) && is_met(leaves, p.leaves) &&
        is_met(operators, p.operators)) {
        if (l->count == l->capacity)
            CHECK(l->found = realloc(l->found, (l->capacity *= 2) * sizeof *l->found));
        l->found[l->count++] = l->prefix;
    }
    for (size_t symbol = 0; symbol < p.symbols; symbol++) {
        const uint32_t arity = p.arities[symbol];
        if (arity > height) continue;
        CHECK(length < REFERENCE_LONGEST);
        l->prefix.symbols[length] = (uint16_t)symbol;
        l->prefix.length = length + 1;
        extend(l, height - arity + 1, leaves + (arity == 0));
    }
}

postfix *reference_expressions(problem p, size_t *count) {
    lister l = {.p = p, .widest = 1, .found = malloc(sizeof(postfix)), .capacity = 1};
    CHECK(l.found);
    for (size_t symbol = 0; symbol < p.symbols; symbol++)
        if (p.arities[symbol] > l.widest) l.widest = p.arities[symbol];
    extend(&l, 0, 0);
    *count = l.count;
    return l.found;
}

/* The position at which the subexpression starts whose root is at `root`. */
static uint32_t start_of(problem p, const postfix *e, uint32_t root) {
    for (uint32_t lacking = p.arities[e->symbols[root]]; lacking > 0; lacking--)
        root = start_of(p, e, root - 1);
    return root;
}

/* Writes the subexpression whose root is at `root`, from preorder position `at` on. */
static void visit(problem p, const postfix *e, uint32_t root, uint32_t at, uint32_t depth,
                  uint32_t *depths, uint32_t *symbols) {
    const uint32_t start = start_of(p, e, root);
    depths[at] = depth;
    symbols[at] = e->symbols[root];
    for (uint32_t end = root; end > start; end = start_of(p, e, end - 1))
        visit(p, e, end - 1, at + 1 + start_of(p, e, end - 1) - start, depth + 1, depths, symbols);
}

void reference_preorder(problem p, const postfix *e, uint32_t *depths, uint32_t *symbols) {
    visit(p, e, e->length - 1, 0, 0, depths, symbols);
}
