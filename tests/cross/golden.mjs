// Checks the WebAssembly module against the known answers. Usage: node golden.mjs MODULE
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

import { load } from "../../examples/web/treegray.mjs";

const bytes = readFileSync(process.argv[2]);
const { c, numbers, text, ok, withBuffer, generator: wrapped } = await load(bytes);
const ANY = 0xffffffff, ROOM = 1 << 20;
const [out, word, state, digits] = [4 * ROOM, 8, 8, ROOM].map(c.treegray_alloc);
let checked = 0;

function each(table, check) {
  const lines = readFileSync(new URL(`../${table}.tsv`, import.meta.url), "utf8").trimEnd().split("\n");
  const [names, ...rows] = lines.map((line) => line.split("\t"));
  assert(rows.length > 0);
  for (const row of rows) check(Object.fromEntries(names.map((name, i) => [name, row[i]])));
  checked += rows.length;
}

const result = (status) => (ok(status), numbers(word, 1)[0]);
const line = (address, length) => numbers(address, length).join(" ");
const put = (string) => (new Uint8Array(c.memory.buffer).set(Buffer.from(`${string}\0`), digits), digits);
const seed = (value) => (new BigUint64Array(c.memory.buffer, state, 1)[0] = BigInt(value));

function generator({ vertices, flags = "" }) {
  const bound = (name) => Number(flags.match(`--max-${name} (\\d+)`)?.[1] ?? ANY);
  if (flags.includes("--binary")) return result(c.treegray_new_binary(vertices, bound("height"), word));
  if (flags) return result(c.treegray_new_bounded(vertices, bound("height"), bound("degree"), word));
  return result(c.treegray_new(vertices, word));
}

function expressions(row) {
  const arities = row.arities.split(" ").map(Number);
  const sizes = [row.vertices, row.leaves, row.operators].map((size) => (size === "any" ? ANY : size));
  numbers(out, arities.length).set(arities);
  return result(c.treegray_expressions_new(out, arities.length, ...sizes, word));
}

for (const table of ["digests", "split_digests"])
  each(`golden/${table}`, (row) => {
    const g = generator(row), n = Number(row.vertices), stride = 1000;
    const [trees, moves] = [createHash("sha256"), createHash("sha256")];
    for (let first = 1; ok(c.treegray_next_columns(g, 0, first, out, ROOM, stride, word)); first = 0) {
      const columns = new Uint8Array(c.memory.buffer, out);
      for (let t = 0; t < numbers(word, 1)[0]; t++)
        trees.update(`${Array.from({ length: n }, (_, v) => columns[v * stride + t]).join(" ")}\n`);
    }
    ok(c.treegray_seek_first(g));
    while (ok(c.treegray_next_move(g, out))) moves.update(`${line(out, 4)}\n`);
    assert.deepEqual([trees.digest("hex"), moves.digest("hex")], [row.depths_sha256, row.moves_sha256]);
    c.treegray_free(g);
  });

for (const table of ["ranks", "split_ranks"])
  each(`golden/${table}`, (row) => {
    const g = generator(row);
    ok(c.treegray_seek_decimal(g, put(row.rank)));
    ok(c.treegray_current_tree(g, out, ROOM));
    assert.equal(line(out, Number(row.vertices)), row.depths);
    ok(c.treegray_rank_decimal(g, out, ROOM));
    assert.equal(text(out), row.rank);
    c.treegray_free(g);
  });

const released = new URL("../released/", import.meta.url);
for (const name of readdirSync(released).filter((name) => name.startsWith("seeds_"))) {
  const lines = readFileSync(new URL(name, released), "utf8");
  for (const [flags, digest] of lines.trimEnd().split("\n").map((line) => line.split("\t"))) {
    const [, vertices, start, count] = flags.match(/^(\d+) .*--seed (\d+) --count (\d+)/);
    const g = generator({ vertices, flags: flags.match(/--binary|--max-\w+ \d+/g)?.join(" ") });
    const hash = createHash("sha256");
    seed(start);
    for (let i = 0; i < count; i++) {
      ok(c.treegray_sample(g, state, out, ROOM));
      hash.update(`${line(out, Number(vertices))}\n`);
    }
    assert.equal(hash.digest("hex"), digest, flags);
    c.treegray_free(g);
    checked++;
  }
}

each("golden/expression_digests", (row) => {
  const e = expressions(row), search = result(c.treegray_search_new(e, 0n, 1n, word));
  const hash = createHash("sha256");
  while (ok(c.treegray_search_next(search, out))) hash.update(`${line(...numbers(out, 2))}\n`);
  assert.equal(hash.digest("hex"), row.sha256_of_lines);
  c.treegray_search_free(search);
  c.treegray_expressions_free(e);
});

each("golden/expression_ranks", (row) => {
  const e = expressions(row);
  const length = result(c.treegray_expressions_unrank_decimal(e, put(row.rank), out, ROOM, word));
  assert.equal(line(out, length), row.postfix);
  c.treegray_expressions_free(e);
});

each("golden/expression_seeds", (row) => {
  const e = expressions(row);
  seed(row.seed);
  for (const want of [row.first, row.second])
    assert.equal(line(out, result(c.treegray_expressions_sample(e, state, out, ROOM, word))), want);
  c.treegray_expressions_free(e);
});

assert.deepEqual(WebAssembly.Module.imports(new WebAssembly.Module(bytes)), []);
assert.throws(() => withBuffer(2 ** 32 - 1, assert.fail), /out of memory/);
assert.throws(() => generator({ vertices: 0 }), /from 1 to 100000/);
const freed = wrapped(5);
freed.free();
freed.free();
assert.throws(freed.next, /NULL/);
console.log(`${checked} rows`);
