import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { describe, test } from "node:test";
import ts from "typescript";
import { returned } from "./run.mjs";

/** Node is the judge: each body is also run, and the two results must be the same. */
function agreesWithNode(bodies) {
  for (const body of bodies) {
    test(body, () => {
      const compilerOptions = { target: "ES2022", module: "CommonJS", alwaysStrict: false };
      const { outputText } = ts.transpileModule(`function main() { ${body} }`, { compilerOptions });
      const wanted = new Function("require", `${outputText}; return main();`)(createRequire(import.meta.url));
      assert.deepEqual(returned(body, "ts"), wanted);
    });
  }
}

describe("expressions", () =>
  agreesWithNode([
    "return [1 + 2 * 3, 7 % 4, 2 ** 5, 1 << 3, -'3', +true, ~1, 'a' + 1, 1 + null, '2' > '10', 10n]",
    "return [1 == '1', null == undefined, null === undefined, 0 != '', 'a' !== 'b', [] == null]",
    "return [0 || 'a', 0 ?? 'a', null ?? 'b', 1 && 2, '' && 2, (1, 2), void 1, !0, true ? 'y' : 'n']",
    "return [typeof 1, typeof null, typeof undefined, typeof {}, typeof (() => 1), typeof String]",
    "const n = 2; return `a${n}b${[1, 2]}c${null}`",
    "const o = { a: { b: 1 } }; return [o.a?.b, o.x?.b, o.x?.b.c.d, o.x?.(), o['a']['b'], 'a' in o, 'z' in o]",
    "const k = 'x'; const v = 1; return { [k]: 1, [`${k}y`]: 2, v, 3: 'c', 1: 'a', ...{ z: 1 }, ...null, ...false }",
    "return Object.keys({ b: 1, 2: 1, a: 1, 1: 1 })",
    "let a = 1; a += 2; a *= 3; const b = a++; --a; let c; c ??= 4; c ||= 5; c &&= 6; return [a, b, c]",
    "const o = { a: 1, b: 2 }; delete o.a; o.c = 3; return o",
    "const o = { n: 1, get twice() { return this.n * 2 }, set twice(v) { this.n = v / 2 } }; o.twice = 10; return { ...o }",
    "const { a, b: { c = 2 } = {}, ['d']: e, ...rest } = { a: 1, d: 4, f: 5 }; return [a, c, e, rest]",
    "const { a, ...rest } = { a: 1, get b() { return this.a } }; return rest.b",
    "const [a, , b = 3, ...rest] = [1, 2, undefined, 4, 5]; return [a, b, rest]",
    "let a = 1, b = 2, c, r; [a, b] = [b, a]; ({ c = 7, ...r } = { z: 1 }); return [a, b, c, r]",
    "const list = [1]; list[2] = 3; list.length = 2; return [list.length, list[0], 'abc'[1], 'abc'.length]",
    "const o = { a: 1 } as const satisfies object; return (<any>o)!.a",
  ]));

describe("statements", () =>
  agreesWithNode([
    "const out = []; for (let i = 0; i < 5; i++) { if (i === 1) continue; if (i === 4) break; out.push(i) } return out",
    "const fs = []; for (let i = 0; i < 2; i++) fs.push(() => i); for (var j = 0; j < 2; j++) fs.push(() => j); return fs.map((f) => f())",
    "const out = []; outer: for (const a of [1, 2, 3]) { for (const b of 'xy') { if (a === 1) continue outer; if (a === 3) break outer; out.push(a + b) } } return out",
    "const out = []; for (const key in { a: 1, b: 2 }) out.push(key); let n = 0; do n++; while (n < 0); while (n < 3) n++; return [out, n]",
    "const f = (x) => { const out = []; switch (x) { case 1: out.push(1); case 2: out.push(2); break; default: out.push(0); case 3: out.push(3) } return out }; return [1, 2, 3, 4].map(f)",
    "const out = []; try { out.push(1); throw new Error('x') } catch { out.push(2) } finally { out.push(3) } return out",
    "function f() { throw 1 } try { [1].forEach(f); return 'no' } catch (e) { return 'caught' }",
    "const before = [typeof f, v]; function f() {} if (true) { var v = 1; let w = 2 } return [before, v]",
    "let a = 1; { let a = 2; a++ } return a",
    "enum A { X, Y = 5, Z, W = Y | 2 } enum B { P = 'p', 'q-r' = 'q' } return [{ ...A }, Object.values(B)]",
  ]));

describe("functions and classes", () =>
  agreesWithNode([
    "function f(a, b = a + 1, { c } = { c: 3 }, ...rest) { return [a, b, c, rest, arguments.length] } return [f(1), f(1, 0, {}, ...[4, 5])]",
    "const counter = () => { let n = 0; return () => ++n }; const a = counter(); a(); return [a(), counter()()]",
    "const fact = function self(n) { return n ? n * self(n - 1) : 1 }; return [fact(10), fact.name]",
    "function f(this: any, a, b) { return [this.x, a, b] } const o = { x: 1 }; return [f.call(o, 2), f.apply(o, [2, 3]), f.bind(o, 4)(5)]",
    "const o = { x: 1, f() { return (() => this.x)() } }; return o.f()",
    "class A { a = 1; static s = 2; constructor(public p) {} m() { return this.a + this.p } static make() { return new this(5) } } class B extends A { b = this.a + 1; constructor(p) { super(p * 2) } m() { return super.m() + 1 } } const b = B.make(); return [{ ...b }, b.m(), B.s, b instanceof A, {} instanceof A]",
    "class A { #n = 1; static list = []; static { this.list.push(A.name) } get n() { return this.#n } } return [new A().n, A.list, Object.keys(new A())]",
    "function P(n) { this.n = n } P.prototype.get = function () { return this.n }; function Q() { P.call(this, 2) } require('util').inherits(Q, P); return new Q().get()",
  ]));

describe("built-ins", () =>
  agreesWithNode([
    "const o = Object.freeze({ a: 1, b: 2 }); return [Object.values(o), Object.entries(o), Object.assign({ c: 3 }, o, undefined), Object.hasOwn(o, 'a'), o.hasOwnProperty('toString')]",
    "return Object.fromEntries(Object.entries({ a: 1 }).map(([k, v]) => [k.toUpperCase(), v + 1]))",
    "const o = Object.create({ up: 1 }); Object.defineProperty(o, 'h', { value: 2 }); Object.defineProperties(o, { g: { get: () => 3, enumerable: true } }); return [o.up, o.h, { ...o }, Object.getOwnPropertyNames(o)]",
    "return [[], {}, null, 'a', () => 1].map((v) => Object.prototype.toString.call(v))",
    "const a = [3, 1, 2]; return [a.map((v, i) => v * i), a.filter((v) => v > 1), a.find((v) => v < 3), a.findIndex((v) => v === 2), a.some((v) => v > 5), a.every(Boolean), a.reduce((s, v) => s + v), a.reduce((s, v) => [...s, v], [])]",
    "const a = [3, 1, 2]; return [a.slice(1), a.slice(0, -1), a.concat([4], 5), a.includes(1), a.indexOf(2), a.join('-'), a.at(-1), [...a.entries()], [...a.keys()], [1, [2, [3]]].flat(), a.flatMap((v) => [v, v]), a.toSorted()]",
    "const a = [3, 1, 2]; const r = [a.push(4, 5), a.pop(), a.shift(), a.unshift(0), a.splice(1, 1, 7, 8)]; return [r, [...a], [...a.sort((x, y) => y - x)], [...a.reverse()], a.fill(0, 3)]",
    "const a = [null, null]; return [a.pop(), a.shift(), a.pop()]",
    "return [Array.from({ length: 3 }, (_, i) => i), Array.from('ab'), Array.of(1), Array(2).fill('x'), Array.isArray([]), Array.isArray({})]",
    "const s = ' Ab-cd '; return [s.trim().toLowerCase(), s.split('-'), s.slice(1, 3), s.includes('b'), s.padEnd(9, '.'), s.repeat(2), s.replace('b', 'x'), s.replaceAll(' ', ''), s.charAt(1), (1.5).toFixed(2)]",
    "return ['a_b_c'.replace(/_(\\w)/g, (_, c) => c.toUpperCase()), 'a1b22'.split(/\\d+/), /^a.c$/.test('abc'), 'x.js'.match(/\\w+/g), new RegExp('b', 'i').test('B')]",
    "const s = new Set([1, 1, 2]); s.add(3); s.delete(1); return [[...s], s.size, s.has(2), s.has(1)]",
    "const m = new Map([['a', 1]]); m.set('b', 2); m.set('a', 3); const seen = []; m.forEach((v, k) => seen.push(k + v)); return [m.get('a'), m.get('z'), m.has('b'), [...m.keys()], [...m.values()], Object.fromEntries(m), seen]",
    "return [Number('3'), String(4), Boolean(''), parseInt('12px', 10), Math.max(1, 2), Number.isInteger(1.5), JSON.parse('{\"a\":[1,null]}'), structuredClone({ a: [{ b: 1 }] })]",
    "const path = require('node:path'); return [path.join('a', '..', 'b'), path.basename('/x/user.js', '.js'), path.extname('a.ts')]",
  ]));

describe("lodash", () =>
  agreesWithNode(
    [
      "const a = { x: { y: 1 }, l: [1, 2] }; const b = { x: { z: { w: 1 } }, l: [3], u: undefined }; _.merge(a, b); a.x.z.w = 2; return [a, b]",
      "const o = { a: 1, b: { c: 2, d: 3 }, e: 4 }; return [_.pick(o, 'a', ['b.c', 'nope']), _.omit(o, ['a', 'b.c']), o]",
      "const o = { a: 1, b: 2 }; return [_.keys(o), _.values(o), _.map(o, (v, k) => k + v), _.map([{ n: 1 }], 'n'), _.mapValues(o, (v) => v + 1), _.mapKeys(o, (v) => v), _.toPairs(o)]",
      "const o = { a: { b: [1] } }; const deep = _.cloneDeep(o); const flat = _.clone(o); o.a.b.push(2); return [deep, flat]",
      "return [_.defaults({ a: 1 }, { a: 2, b: 2 }), _.defaultsDeep({ a: { b: 1 } }, { a: { b: 2, c: 3 } }), _.extend({}, { a: 1 })]",
      "return [_.uniq([1, 1, 2]), _.union([1], [1, 2]), _.without([1, 2], 1), _.difference([1, 2], [2]), _.compact([0, 1]), _.flatten([[1], 2]), _.concat([1], 2), _.flatMap([1], (n) => [n, n]), _.includes({ a: 1 }, 1)]",
      "return [_.pickBy({ a: 0, b: 1 }), _.omitBy({ a: 0, b: 1 }, (v) => v), _.keyBy([{ id: 'x' }], 'id'), _.filter({ a: 1, b: 2 }, (v) => v > 1), _.reduce({ a: 1 }, (s, v, k) => s + k + v, '')]",
      "const o = {}; _.set(o, 'a.b', 1); return [o, _.get(o, 'a.b'), _.get(o, 'x.y', 2), _.has(o, 'a.b'), _.isPlainObject(o), _.isString(o), _.isNil(null)]",
      "return ['user_profile', 'HTTPServer', 'a-b c'].flatMap((s) => [_.camelCase(s), _.snakeCase(s), _.kebabCase(s), _.upperFirst(s), _.capitalize(s)])",
      "return require('lodash/merge')({}, { a: 1 })",
    ].map((body) => `const _ = require('lodash'); ${body}`),
  ));
