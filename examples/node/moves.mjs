// npm install && node moves.mjs [path to libtreegray.so]
import koffi from "koffi";

const lib = koffi.load(process.argv[2] ?? "libtreegray.so");
koffi.opaque("generator");
const create = lib.func("int32_t treegray_new(uint32_t vertices, _Out_ generator **out)");
const free = lib.func("void treegray_free(generator *g)");
const nextMoves = lib.func(
  "int32_t treegray_next_moves(generator *g, void *out, size_t capacity, _Out_ size_t *written)",
);
const message = lib.func("const char *treegray_status_message(int32_t status)");

function ok(status) {
  if (status < 0) throw new Error(message(status));
  return status === 0;
}

// A call through an FFI is slow, so fetch many moves at once. Each is four 32-bit numbers.
const [g, written, moves] = [[null], [0], new Uint32Array(4 * 1024)];
ok(create(4, g));
while (ok(nextMoves(g[0], moves, 1024, written))) {
  for (let i = 0; i < written[0]; i++) console.log(moves.subarray(4 * i, 4 * i + 4).join(" "));
}
free(g[0]);
