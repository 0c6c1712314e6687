import type { PluginTarget } from "./target.js";

export function passportLocal(target: PluginTarget): void {
  const username = target.name("usernameField", "username");
  if (!target.path(username)) target.field(username, "String");
  target.field(target.name("hashField", "hash"), "String", { select: false });
  target.field(target.name("saltField", "salt"), "String", { select: false });
  target.when("limitAttempts", () => {
    target.field(target.name("attemptsField", "attempts"), "Number", { default: 0 });
    target.field(target.name("lastLoginField", "last"), "Date", { default: target.m.create("date") });
    target.functions("methods", { resetAttempts: "(options?: mongoose.SaveOptions): Promise<$document>" });
  });

  target.interfaces({ "AuthenticationResult<User>": ["user: User | false", "error?: Error"] });
  const result = "Promise<#AuthenticationResult<$document>>";
  const verified = "(error: Error | null, user?: $document | false, reason?: Error) => void";
  target.functions("methods", {
    setPassword: "(password: string): Promise<$document>",
    changePassword:
      "(oldPassword: string, newPassword: string, options?: mongoose.SaveOptions): Promise<$document>",
    authenticate: `(password: string): ${result}`,
  });
  target.functions("statics", {
    authenticate: `(): { (username: string, password: string): ${result}; (username: string, password: string, done: ${verified}): void }`,
    serializeUser: "(): (user: object, done: (error: null, username: string) => void) => void",
    deserializeUser:
      "(): (username: string, done: (error: unknown, user?: $document | null) => void) => void",
    register:
      "(user: $document | Partial<$lean>, password: string, options?: mongoose.SaveOptions): Promise<$document>",
    findByUsername:
      "(username: string, options?: boolean | { selectHashSaltFields?: boolean; session?: mongoose.ClientSession }): mongoose.Query<$document | null, $document>",
    createStrategy: "(): { name: string; authenticate(request: unknown, options?: unknown): void }",
  });
}
