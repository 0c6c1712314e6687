import type { PluginTarget } from "./target.js";

const RESULT = "Promise<#AuthenticationResult<$document>>";
const VERIFIED = "(error: Error | null, user?: $document | false, reason?: Error) => void";
const FOUND = "(error: Error | null, user?: $document | null) => void";
const SAVED = "(error: Error | null, user: $document) => void";

export function passportLocal(target: PluginTarget): void {
  const takesCallbacks = target.isOlderThan([9, 0, 0]);
  const signatures = (parameters: string[], result: string, callback: string, options?: string): string[] => {
    const list = (...rest: string[]): string => `(${[...parameters, ...rest].join(", ")})`;
    if (takesCallbacks) return [`${list()}: ${result}`, `${list(`callback: ${callback}`)}: void`];
    return [`${options ? list(options) : list()}: ${result}`];
  };
  const saving = (...parameters: string[]): string[] =>
    signatures(parameters, "Promise<$document>", SAVED, "options?: mongoose.SaveOptions");

  const username = target.name("usernameField", "username");
  if (!target.path(username)) target.field(username, "String");
  target.field(target.name("hashField", "hash"), "String", { select: false });
  target.field(target.name("saltField", "salt"), "String", { select: false });
  target.when("limitAttempts", () => {
    target.field(target.name("attemptsField", "attempts"), "Number", { default: 0 });
    target.field(target.name("lastLoginField", "last"), "Date", { default: target.m.create("date") });
    target.functions("methods", { resetAttempts: saving() });
  });

  target.objectTypes({ "AuthenticationResult<User>": ["user: User | false", "error?: Error"] });
  target.functions("methods", {
    setPassword: signatures(["password: string"], "Promise<$document>", SAVED),
    changePassword: saving("oldPassword: string", "newPassword: string"),
    authenticate: signatures(["password: string"], RESULT, VERIFIED),
  });
  const lookup = "options?: boolean | { selectHashSaltFields?: boolean; session?: mongoose.ClientSession }";
  target.functions("statics", {
    authenticate: `(): { (username: string, password: string): ${RESULT}; (username: string, password: string, done: ${VERIFIED}): void }`,
    serializeUser: "(): (user: object, done: (error: null, username: string) => void) => void",
    deserializeUser: `(): (username: string, done: ${FOUND}) => void`,
    register: saving("user: $document | Partial<$lean>", "password: string"),
    findByUsername: [
      `(username: string, ${lookup}): mongoose.Query<$document | null, $document>`,
      ...(takesCallbacks
        ? [
            `(username: string, callback: ${FOUND}): void`,
            `(username: string, ${lookup.replace("?", "")}, callback: ${FOUND}): void`,
          ]
        : []),
    ],
    createStrategy: "(): { name: string; authenticate(request: unknown, options?: unknown): void }",
  });
}
