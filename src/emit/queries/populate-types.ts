export const PATH_SEGMENTS = `type Head<Paths> = Paths extends \`\${infer First}.\${string}\` ? First : Paths;

type Below<Paths, Key> = Paths extends \`\${Key & string}.\${infer Rest}\` ? Rest : never;`;
