import { isDeclarationFile } from "../files/index.js";
import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { comment, HEADER, type DtsFile, type Statement } from "../dts/index.js";
import { type Schema, type SchemaId, type SchemaModel, childrenOf } from "../model/index.js";
import type { Project } from "../project/index.js";
import { declareCompatSupport, declareCompatTypes } from "./compat/declarations.js";
import { declareAugmentation } from "./declarations/augmentation.js";
import { declareDataTypes } from "./declarations/data-types.js";
import { declareDocumentTypes } from "./declarations/documents.js";
import { declareModelTypes } from "./declarations/models.js";
import { declareSupportTypes, GUARD } from "./declarations/support-types.js";
import { annotatesVariance } from "./declarations/variance.js";
import type { Purpose } from "./dependency-tracker.js";
import { legend } from "./legend.js";
import type { NameTable } from "./name-table.js";
import { Output } from "./output.js";
import { declaresDocuments } from "./toolchain.js";

export function emitDeclarations(
  model: SchemaModel,
  given: Settings,
  project: Project,
  purpose: Purpose = "output",
): { file: DtsFile; names: NameTable; diagnostics: Diagnostic[] } {
  // A draft is for mtgen's own compiler, however old the project's is.
  const settings =
    purpose === "draft" && !declaresDocuments(given) ? { ...given, typescriptVersion: undefined } : given;
  const output = new Output(model, settings, project, purpose);
  const body = inReadingOrder(output).map((id) => declareSection(output.schema(id), output));
  const aggregates =
    settings.typedAggregates && purpose === "output" ? declareAggregates(model, project, output) : [];
  const shared = declaresDocuments(settings) ? declareShared(output) : [];
  const carried = output.fileScope.carriedDeclarations();
  const isUnchecked = !isDeclarationFile(settings.output) && annotatesVariance(output);
  const mongoose: DtsFile["imports"] = [{ specifier: "mongoose", names: [["*", "mongoose"]] }];
  const file: DtsFile = {
    header: [
      `// ${HEADER}`,
      "/* eslint-disable */",
      ...(isUnchecked ? ["// @ts-nocheck: as skipLibCheck does for a .d.ts"] : []),
    ],
    imports: [...(settings.importMongoose ? mongoose : []), ...output.fileScope.imports()],
    importLines: settings.imports,
    sections: [legend(settings), ...body, aggregates, ...carried.map((each) => [each]), shared],
  };
  return { file, names: output.names, diagnostics: output.diagnostics };
}

function declareAggregates(model: SchemaModel, project: Project, output: Output): Statement[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only under the flag
  return (require("./aggregates/index.js") as typeof import("./aggregates/index.js")).declareAggregates(
    model,
    project,
    output,
  );
}

/** Each top-level schema, followed by the subdocuments that are first met in it. */
function inReadingOrder(output: Output): SchemaId[] {
  const { roots, families } = output.names;
  const ordered = new Set<string>();
  for (const first of [...roots, ...families.keys()]) {
    if (ordered.has(first)) continue;
    const group = new Set([first]);
    for (const id of group) {
      ordered.add(id);
      for (const child of childrenOf(output.schema(id)))
        if (!roots.has(child) && !ordered.has(child)) group.add(child);
    }
  }
  return [...ordered];
}

function declareSection(schema: Schema, output: Output): Statement[] {
  const heading = output.isRoot(schema) ? [comment(`---- ${output.family(schema).lean} ----`)] : [];
  return [...heading, ...declareSchema(schema, output), ...output.declarePending(schema)];
}

function declareSchema(schema: Schema, output: Output): Statement[] {
  if (output.settings.compat) return output.part("all", schema, () => declareCompatTypes(schema, output));
  const data = output.part("data", schema, () => declareDataTypes(schema, output));
  if (!declaresDocuments(output.settings)) return data;
  const documents = declareDocumentTypes(schema, output);
  if (!output.isRoot(schema)) return [...data, ...documents];
  return [...data, ...documents, ...output.part("model", schema, () => declareModelTypes(schema, output))];
}

function declareShared(output: Output): Statement[] {
  const { compat } = output.settings;
  return [
    comment("---- Shared by all models ----"),
    ...(compat ? [] : declareAugmentation(output)),
    ...(isDeclarationFile(output.settings.output) ? [] : [GUARD]),
    ...(compat ? declareCompatSupport(output) : declareSupportTypes(output)),
  ];
}
