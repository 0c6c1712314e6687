import assert from "node:assert/strict";
import { test } from "node:test";
import { countInstantiations } from "../../bench/instantiations.mjs";

// A count, unlike a time, is the same on every machine.
test("the generated file adds nothing to tsc's work, and Schema<any> with fastQueries spares nearly all of it", async () => {
  const { alone, generated, untyped, fast } = await countInstantiations({
    models: 30,
    mongoose: 9,
    typescript: 7,
  });
  assert.ok(generated <= alone, `${generated} against ${alone}`);
  // Most of this is paid once, for the variance of the document arrays that a raw type holds.
  assert.ok(untyped * 1.9 <= alone, `${untyped} against ${alone}`);
  assert.ok(fast * 20 <= alone, `${fast} against ${alone}`);
});
