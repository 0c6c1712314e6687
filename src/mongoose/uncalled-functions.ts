import { ts } from "@ts-morph/common";
import {
  attempt,
  call,
  construct,
  get,
  Obj,
  parametersOf,
  Unknown,
  type Machine,
  type Value,
} from "../evaluate/index.js";
import { segmentsOf } from "../names/index.js";
import { nameOf } from "../project/index.js";
import { libraryOf } from "./library/library.js";
import { mentions } from "./mentions.js";
import type { SiteIndex } from "./site-index.js";

/** A factory may make further providers, without end. */
const MAX_PROVIDERS = 5_000;

/**
 * Runs the functions that build a schema or register a model but that nobody was seen to call, and gives what those
 * without parameters returned.
 */
export function enterUncalled(m: Machine, siteIndex: SiteIndex): Value[] {
  const results: Value[] = [];
  const instances = new Map<Obj, Value>();
  const done = new Map<ts.Node, number>();
  // Wrappers and factories come last, since the others may call them with real arguments.
  for (let turn = 0; turn < 3; turn++) {
    let entered = false;
    for (const [node, made] of m.functions) {
      const { fileName } = node.getSourceFile();
      // A helper makes one provider for each model, and Nest calls the factory of each.
      const isFactory = isProviderFactory(node);
      const callees = isFactory ? made.slice(done.get(node), MAX_PROVIDERS) : made.slice(-1);
      const isCalled = m.entered.has(node) && !(isFactory && done.has(node));
      if (isCalled || callees.length === 0 || !(isFactory || siteIndex.entries.has(fileName))) continue;
      if (turnOf(node, siteIndex) > turn) continue;
      m.entered.add(node);
      done.set(node, made.length);
      entered = true;
      for (const callee of callees) {
        const run = (): undefined => {
          const result = enter(m, node, callee, instances);
          if (ts.isFunctionLike(node) && node.parameters.length === 0) results.push(result);
        };
        if (m.at(fileName, () => m.independently(() => attempt(run)))) m.thrown.push(node);
      }
    }
    // The functions that just ran may have defined others, so start over.
    if (entered && turn > 0) turn = -1;
  }
  return results;
}

function isProviderFactory(node: ts.Node): boolean {
  return nameOf(ts.isMethodDeclaration(node) ? node : node.parent) === "useFactory";
}

/** The pass of `enterUncalled` in which to run a function: 0 if it registers a model, 1 a wrapper, 2 a schema factory. */
function turnOf(node: ts.Node, siteIndex: SiteIndex): number {
  const sites = siteIndex.sitesIn(node);
  // A class's decorators have run, and it need not be constructed for them.
  if (ts.isClassLike(node) && sites.every((site) => ts.findAncestor(site.node, ts.isDecorator)))
    return Infinity;
  if (sites.every(({ kind }) => kind === "schema" || kind === "class")) return 2;
  return sites.some(({ wrapper }) => wrapper === node || wrapper?.parent === node) ? 1 : 0;
}

function enter(m: Machine, node: ts.Node, callee: Obj, instances: Map<Obj, Value>): Value {
  if (ts.isClassLike(node)) return instanceOf(m, callee, instances);
  const home = callee.closure?.home;
  const owner = home?.kind === "object" && ts.isClassLike(node.parent) && get(m, home, "constructor", node);
  const self = owner instanceof Obj ? instanceOf(m, owner, instances) : (home ?? given("this", node));
  return call(m, callee, { self, args: argumentsFor(m, node), node });
}

export function instanceOf(m: Machine, maker: Obj, instances: Map<Obj, Value>): Value {
  const node = maker.closure?.node;
  if (node && ts.isClassLike(node) && !instances.has(maker)) {
    const declared = node.members.filter(ts.isConstructorDeclaration).at(-1);
    instances.set(
      maker,
      construct(m, maker, { self: undefined, args: declared ? argumentsFor(m, declared) : [], node }),
    );
  }
  return instances.get(maker);
}

function given(name: string, node: ts.Node): Unknown {
  const reason = `it depends on "${name}", which no visible call gives`;
  return new Unknown({ cause: "parameter", reason, node }, { name });
}

/** Stand-in arguments for a function that has no visible call. */
export function argumentsFor(m: Machine, node: ts.Node): Value[] {
  if (!ts.isFunctionLike(node)) return [];
  const library = libraryOf(m);
  return parametersOf(node).map((parameter) => {
    const name = nameOf(parameter) ?? "a parameter";
    const type = typeNameOf(parameter);
    if (name === "mongoose" || type === "Mongoose" || type === "mongoose") return library.mongoose;
    if (type === "Connection" && mentions(node.getSourceFile(), /mongoose/)) return library.connection;
    const value = given(name, parameter);
    return parameter.dotDotDotToken ? value.derive({ count: "many" }) : value;
  });
}

/** The last name in `mongoose.Connection` or `typeof mongoose`. */
function typeNameOf({ type }: ts.ParameterDeclaration): string | undefined {
  if (type && ts.isTypeQueryNode(type)) return segmentsOf(type.exprName)?.at(-1);
  return type && ts.isTypeReferenceNode(type) && !type.typeArguments
    ? segmentsOf(type.typeName)?.at(-1)
    : undefined;
}
