/** The sort of value that a shape holds, null and missing aside. Undefined where there are several. */
function sortOf(shape, catalog) {
  const present = catalog.expand(shape).filter(({ kind, value }) => kind !== "missing" && value !== null);
  const sorts = new Set(
    present.map((each) => {
      if (each.kind === "array") return `${sortOf(each.of, catalog)}[]`;
      return each.kind === "literal" ? "String" : (each.name ?? each.kind);
    }),
  );
  return sorts.size === 1 ? [...sorts][0] : undefined;
}

/** The paths of a row, two deep, each with the sort of value that `"$path"` gives. */
function pathsOf(shape, catalog, depth = 2) {
  return catalog.expand(shape).flatMap((option) => {
    if (option.kind === "array")
      return pathsOf(option.of, catalog, depth).map(({ path, sort }) => ({
        path,
        sort: `${sort}[]`,
        isInArray: true,
      }));
    if (option.kind !== "object" || depth === 0) return [];
    return [...option.fields].flatMap(([name, field]) => [
      { path: name, sort: sortOf(field, catalog) },
      ...pathsOf(field, catalog, depth - 1).map((each) => ({ ...each, path: `${name}.${each.path}` })),
    ]);
  });
}

/** Makes expressions over these paths whose operands are of the sorts that a server accepts. */
function expressionsOver(paths, { pick, below }) {
  const field = (test) => {
    const found = paths.filter(({ sort }) => test(sort ?? ""));
    return found.length > 0 ? `$${pick(found).path}` : undefined;
  };
  const of =
    (sort, fallback, operators) =>
    (depth = 2) =>
      depth > 0 && below(3) > 0
        ? pick(operators)(depth - 1)
        : (field((each) => each.match(sort)) ?? fallback);
  const either = (make) => [
    (d) => ({ $ifNull: [make(d), make(d)] }),
    (d) => ({ $cond: [boolean(d), make(d), make(d)] }),
    (d) => ({ $switch: { branches: [{ case: boolean(d), then: make(d) }], default: make(d) } }),
    (d) => ({ $let: { vars: { kept: make(d) }, in: "$$kept" } }),
  ];
  const one = (names, operand) => (d) => ({ [pick(names.split(" "))]: operand(d) });
  const two = (names, operand) => one(names, (d) => [operand(d), operand(d)]);
  const number = of(/^Number$/, { $literal: 3 }, [
    two("$add $subtract $multiply $max $min $sum $avg", (d) => number(d)),
    one("$abs $ceil $floor $toInt $toDouble", (d) => number(d)),
    one("$divide $mod $round $pow", (d) => [number(d), 2]),
    one("$sum $avg $min $max $first $last", (d) => ({ $concatArrays: [numbers(d)] })),
    one("$year $month $dayOfWeek $hour $isoWeek", (d) => date(d)),
    two("$subtract", (d) => date(d)),
    (d) => ({ $size: { $ifNull: [array(d), []] } }),
    (d) => ({ $arrayElemAt: [numbers(d), below(3) - 1] }),
    (d) => ({ $indexOfArray: [numbers(d), 1] }),
    (d) => ({ $dateDiff: { startDate: date(d), endDate: date(d), unit: "day" } }),
    (d) => ({ $reduce: { input: numbers(d), initialValue: 0, in: { $add: ["$$value", "$$this"] } } }),
    ...either((d) => number(d)),
  ]);
  const string = of(/^String$/, "plain", [
    two("$concat", (d) => string(d)),
    one("$toLower $toUpper", (d) => string(d)),
    one("$toString $type", (d) => number(d)),
    (d) => ({ $trim: { input: string(d) } }),
    (d) => ({ $substrCP: [string(d), 0, 2] }),
    (d) => ({ $replaceAll: { input: string(d), find: "a", replacement: "o" } }),
    (d) => ({ $dateToString: { date: date(d), format: "%Y", ...pick([{}, { onNull: "never" }]) } }),
    (d) => ({ $convert: { input: number(d), to: "string", ...pick([{}, { onNull: "none" }]) } }),
    (d) => ({ $arrayElemAt: [{ $split: [string(d), " "] }, below(2)] }),
    ...either((d) => string(d)),
  ]);
  const date = of(/^Date$/, "$$NOW", [
    (d) => ({ $add: [date(d), number(0)] }),
    (d) => ({ $dateAdd: { startDate: date(d), unit: "day", amount: 1 } }),
    (d) => ({ $dateTrunc: { date: date(d), unit: "month" } }),
    ...either((d) => date(d)),
  ]);
  const boolean = of(/^Boolean$/, { $literal: true }, [
    two("$eq $ne $gt $lte", number),
    two("$and $or", (d) => boolean(d)),
    (d) => ({ $isArray: [anything(d)] }),
  ]);
  const numbers = of(/^Number\[\]$/, { $range: [0, 2] }, [
    two("$concatArrays $setUnion $setIntersection", (d) => numbers(d)),
    (d) => [{ $ifNull: [number(d), null] }, 1],
    (d) => ({ $map: { input: array(d), in: number(d) } }),
  ]);
  const array = of(/\[\]$/, { $literal: ["a"] }, [
    numbers,
    (d) => ({ $slice: [array(d), 1] }),
    (d) => ({ $reverseArray: array(d) }),
    (d) => ({ $filter: { input: array(d), cond: boolean(d) } }),
    (d) => ({ $map: { input: array(d), as: "each", in: { each: "$$each", other: anything(0) } } }),
    (d) => ({ $objectToArray: object(d) }),
  ]);
  const literalObject = (d) => ({ [pick(["name", "x"])]: anything(d), y: anything(d) });
  const object = of(/^object$/, "$$ROOT", [
    literalObject,
    two("$mergeObjects", (d) => object(d)),
    ...either((d) => object(d)),
  ]);
  const anything = (depth = 2) =>
    pick([
      number,
      number,
      string,
      date,
      boolean,
      array,
      object,
      () => field(() => true),
      (d) => ({ $arrayElemAt: [array(d), 0] }),
      (d) => ({ $cond: [boolean(d), string(d), "$$REMOVE"] }),
    ])(depth) ?? "$$NOW";
  const accumulator = () =>
    pick([
      one("$sum $avg $min $max $stdDevPop", number),
      one("$min $max", date),
      one("$first $last $push $addToSet", (d) => ({ $let: { vars: {}, in: anything(d) } })),
      one("$mergeObjects", object),
      () => ({ $count: {} }),
    ])(1);
  return { anything, accumulator, literalObject, object };
}

/** A pipeline whose stages each fit the rows of the one before, which `rowOf` gives. */
export function seededPipeline(random, catalog, rowOf, length) {
  const { pick, below, some } = random;
  const pipeline = [];
  for (let count = 0; count < length; count++) {
    const all = pathsOf(rowOf(pipeline), catalog);
    // mingo keeps the whole `_id` in a projection that names a part of it.
    const paths = all.filter(
      ({ path, sort }) =>
        !path.startsWith("_id.") && all.every((each) => each.path !== path || each.sort === sort),
    );
    if (paths.length === 0) break;
    const { anything, accumulator, literalObject, object } = expressionsOver(paths, random);
    const path = () => pick(paths).path;
    const plainPath = () => pick(paths.filter(({ isInArray }) => !isInArray))?.path ?? "_id";
    const pathOf = (wanted) => pick(paths.filter(({ sort }) => sort === wanted))?.path ?? "none";
    const name = () => pick(["a", "b", "c"]) + count;
    const fields = (make) => Object.fromEntries(some(1, 3, () => [name(), make()]));
    const flagged = (flag) =>
      Object.fromEntries(
        new Map(some(1, 3, path).map((each) => [each.split(".")[0], [each, flag]])).values(),
      );
    const inner = (start) => seededPipeline(random, catalog, start, below(length));
    const ofDepots = () => inner((stages) => rowOf(stages, "Depot"));
    const stages = [
      () => ({ $match: { [path()]: pick([{ $ne: null }, { $exists: true }]) } }),
      () => pick([{ $sort: { [plainPath()]: 1 } }, { $limit: 9 }, { $skip: 1 }]),
      () => ({ $project: { ...flagged(1), ...fields(anything), ...pick([{}, { _id: 0 }]) } }),
      () => ({ $project: flagged(pick([0, 1])) }),
      () => ({ [pick(["$set", "$addFields"])]: fields(anything) }),
      // mingo sets no path through an array or a null, as a server does.
      () => ({ $set: { [`${name()}d.inner`]: { $ifNull: [anything(1), "none"] } } }),
      () => ({ $unset: path() }),
      () => ({ $group: { _id: pick([anything, literalObject, () => null])(1), ...fields(accumulator) } }),
      () => ({ $unwind: `$${plainPath()}` }),
      () => ({
        $unwind: {
          path: `$${plainPath()}`,
          preserveNullAndEmptyArrays: below(2) > 0,
          includeArrayIndex: name(),
        },
      }),
      () => ({ $lookup: { from: "depots", localField: pathOf("Number"), foreignField: "_id", as: name() } }),
      () => ({ $lookup: { from: "depots", pipeline: ofDepots(), as: name() } }),
      () => ({
        $graphLookup: {
          from: "depots",
          startWith: 1,
          connectFromField: "parent",
          connectToField: "_id",
          depthField: "depth",
          as: name(),
        },
      }),
      () => ({ $replaceRoot: { newRoot: { $mergeObjects: [{ z: 1 }, object(1)] } } }),
      () => pick([{ $count: name() }, { $sortByCount: `$${plainPath()}` }]),
      () => ({ $unionWith: { coll: "depots", pipeline: ofDepots() } }),
    ];
    // A facet cannot hold another.
    if (length > 2)
      stages.push(() => ({
        $facet: fields(() =>
          seededPipeline(
            random,
            catalog,
            (more, from) => (from ? rowOf(more, from) : rowOf([...pipeline, ...more])),
            1 + below(2),
          ),
        ),
      }));
    pipeline.push(pick(stages)());
  }
  return pipeline;
}
