/** Codes are public: a number keeps its meaning and is never reused. */
export const CODES = {
  // 1xxx: flags, config and files
  badFlag: "MT1001",
  badConfig: "MT1002",
  unreadableFile: "MT1003",
  pathNotFound: "MT1004",
  badTsconfig: "MT1005",
  obsoleteOption: "MT1006",
  notFormatted: "MT1007",

  // 2xxx: reading the schemas
  syntaxError: "MT2001",
  noSchema: "MT2002",
  limitReached: "MT2003",
  unknownType: "MT2004",
  unknownOption: "MT2005",
  unknownFields: "MT2006",
  unknownRef: "MT2007",
  unknownModel: "MT2008",
  duplicateModel: "MT2009",
  unreadablePlugin: "MT2010",
  lateMember: "MT2012",
  unusedOverride: "MT2013",
  unusedAugment: "MT2014",
  garbledText: "MT2015",

  // 3xxx: signatures
  looseSignature: "MT3001",
  outputNotIncluded: "MT3002",
  statedTypeDrift: "MT3003",
  accidentalMixed: "MT3004",
  unsavedProperty: "MT3005",
  mistypedProperty: "MT3006",
  optionalProperty: "MT3007",

  // 4xxx: the output
  unknownSchemaType: "MT4001",
  uncheckedCreation: "MT4002",
  oldTypeScript: "MT4003",
  outputNotBuilt: "MT4004",
  untypedAggregate: "MT4005",

  // 5xxx: the command line
  staleOutput: "MT5001",
  foreignOutput: "MT5002",
  unwritableFile: "MT5003",
  gitFailed: "MT5004",
  replacedOutput: "MT5005",
  internalError: "MT5006",

  // 6xxx: scaffolding
  brokenInput: "MT6001",
  existingModel: "MT6002",
  notCarriedOver: "MT6003",

  // 7xxx: adopting
  uncommittedChanges: "MT7001",
  cannotAdopt: "MT7002",
  blockedMove: "MT7003",

  // 8xxx: queries
  unknownFilterPath: "MT8001",
  unknownWrittenPath: "MT8002",
  unknownReadPath: "MT8003",
  unknownOperator: "MT8004",
  uncastableValue: "MT8005",
  outsideEnum: "MT8006",
  misappliedOperator: "MT8007",
  immutablePath: "MT8008",
  badPopulate: "MT8009",
  unknownStageField: "MT8010",
  unknownForeignField: "MT8011",
} as const;

export type Code = (typeof CODES)[keyof typeof CODES];

/** Whether a code is never given to a warning or a note. */
export function isAlwaysError(code: string): boolean {
  return /^MT(100[1-4]|200[12]|500[1-46]|[67]00[12])$/.test(code);
}
