import assert from "node:assert/strict";
import { test } from "node:test";
import { countInstantiations } from "../../bench/instantiations.mjs";

// A count, unlike a time, is the same on every machine.
test("the generated file adds little to tsc's work, and Schema<any> with fastQueries spares nearly all of it", async () => {
  const { alone, generated, untyped, fast } = await countInstantiations({
    models: 30,
    mongoose: 9,
    typescript: 7,
  });
  assert.ok(generated <= alone * 1.1, `${generated} against ${alone}`);
  assert.ok(untyped * 8 <= alone, `${untyped} against ${alone}`);
  assert.ok(fast * 20 <= alone, `${fast} against ${alone}`);
});
