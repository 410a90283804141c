// Writes the API reference to api-reference/, from the declarations in dist/. It fails if an export has no doc comment.
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { Application, Converter } from "typedoc";
import ts from "typescript";

const root = resolve(import.meta.dirname, "..");
const manifest = createRequire(import.meta.url)("../package.json");
const entries = Object.entries(manifest.exports).filter(([, { types }]) => types);
const entryPoints = entries.map(([, { types }]) => join(root, types));
/** TypeDoc names a module after its file, and a reader needs the name to import it by. */
const importPaths = new Map(entries.map(([path, { types }]) => [basename(types, ".d.ts"), `fossick${path.slice(1)}`]));

const options = {
  entryPoints,
  includeVersion: true,
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  excludePrivate: true,
  skipErrorChecking: true,
  navigation: { includeFolders: false },
  groupOrder: ["Functions", "Classes", "Variables", "*"],
  useFirstParagraphOfCommentAsSummary: true,
  validation: { invalidLink: true, notExported: false },
};

/** TypeDoc's own check would also ask for a comment on every method, and misses those that come through `Omit`. */
function isDocumented(exported) {
  const declaration = exported.isReference() ? exported.getTargetReflectionDeep() : exported;
  return [declaration, ...(declaration.signatures ?? [])].some(({ comment }) => comment?.summary.length > 0);
}

// With no readers, it leaves tsconfig.json alone, which describes the source.
const app = await Application.bootstrap(options, []);
app.options.setCompilerOptions(entryPoints, { strict: true, module: ts.ModuleKind.NodeNext, types: [] }, undefined);
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const module of project.children) module.name = importPaths.get(module.name);
});

const project = await app.convert();
if (project) {
  app.validate(project);
  const undocumented = project.children.flatMap(({ children }) => children).filter((each) => !isDocumented(each));
  for (const { name, parent } of undocumented) app.logger.error(`${name}, of ${parent.name}, has no doc comment.`);
  await app.generateDocs(project, join(root, "api-reference"));
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
