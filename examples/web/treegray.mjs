// A small binding to treegray's WebAssembly module, which exports the calls of treegray.h and
// imports nothing. A pointer or a size_t is a number there, and a uint64_t is a BigInt.

/** @param {BufferSource} bytes the module */
export async function load(bytes) {
  const c = (await WebAssembly.instantiate(bytes)).instance.exports;

  // Any call may grow the memory, which empties every older view of it. So none is kept.
  /** @type {(address: number, length: number) => Uint32Array} */
  const numbers = (address, length) => new Uint32Array(c.memory.buffer, address >>> 0, length);

  /** @type {(address: number) => string} Reads a NUL-terminated string. */
  const text = (address) => {
    const rest = new Uint8Array(c.memory.buffer, address >>> 0);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  };

  /** @type {(status: number) => boolean} True for OK and false for END. An error throws. */
  const ok = (status) => {
    if (status < 0) throw new Error(text(c.treegray_status_message(status)));
    return status === 0;
  };

  /** @type {<T>(size: number, use: (address: number) => T) => T} Lends `use` so many bytes. */
  const withBuffer = (size, use) => {
    const address = c.treegray_alloc(size);
    if (!address) throw new Error("out of memory");
    try {
      return use(address);
    } finally {
      c.treegray_dealloc(address);
    }
  };

  /** @param {number} vertices */
  function generator(vertices) {
    let g = withBuffer(4, (out) => ok(c.treegray_new(vertices, out)) && numbers(out, 1)[0]);
    const step = (call) => withBuffer(16, (out) => {
      if (!ok(call(g, out))) return null;
      const [from, to, fromDepth, toDepth] = numbers(out, 4);
      return { from, to, fromDepth, toDepth };
    });
    // A rank has fewer digits than its tree has vertices.
    const decimal = (call) =>
      withBuffer(vertices + 2, (out) => ok(call(g, out, vertices + 2)) && BigInt(text(out)));
    return {
      next: () => step(c.treegray_next_move),
      previous: () => step(c.treegray_prev_move),
      rank: () => decimal(c.treegray_rank_decimal),
      count: () => decimal(c.treegray_generator_count_decimal),
      tree: () => withBuffer(4 * vertices, (out) =>
        ok(c.treegray_current_tree(g, out, vertices)) && [...numbers(out, vertices)]),
      // With NULL in its place, a second `free` does nothing, and any other call throws.
      free: () => {
        c.treegray_free(g);
        g = 0;
      },
    };
  }

  return { c, numbers, text, ok, withBuffer, generator };
}
