// The examples in the comments of the public calls, as an editor shows them.
import { typeCheck, userProject } from '#support/tsc';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Beside every function, these methods need an example. */
const MAIN_METHODS = {
  FileOperations: 'status list glob readFrom write writeTo appendTo cp mv sync rm signedUrl',
  Filesystem: 'within withLayer',
  FilesystemTable: 'mount for',
  Path: 'join partition',
  Rows: 'batches toArray',
  RowDestination: 'append prepare',
  RowMatcher: 'learn match',
  CachePool: 'get set getOrSet',
  Chain: `step map filter flatMap split batch log lookup rename columns convert match request repeat failSafe
    onError write`,
  PipelineStart: 'read',
  Pipeline: 'describe run',
  Project: 'pipelines pipeline run',
  RunStore: 'directory get list log rejected cancel prune',
  Jobs: 'enqueue retry runPending work',
  Schedules: 'add list',
};

const entries = Object.entries(JSON.parse(readFileSync(inProject('package.json'), 'utf8')).exports)
  .filter(([, { types }]) => types)
  .map(([entry, { types }]) => ({ from: `crossmount${entry.slice(1)}`, file: inProject(types) }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: ['node'] },
);
const checker = program.getTypeChecker();
const exported = entries.flatMap(({ from, file }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return { from, name: alias.name, symbol };
  }),
);

it('every function and every main method has an example', () => {
  const functions = exported.filter(({ symbol }) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0);
  const methods = Object.entries(MAIN_METHODS).flatMap(([owner, names]) => {
    const type = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === owner).symbol);
    return (names.match(/\w+/g) ?? []).map((name) => ({ name: `${owner}.${name}`, symbol: type.getProperty(name) }));
  });
  const lacksOne = ({ symbol }) => !symbol.getJsDocTags(checker).some(({ name }) => name === 'example');
  expect(functions.length).toBeGreaterThan(40);
  expect([...functions, ...methods].filter(lacksOne).map(({ name }) => name)).toEqual([]);
});

it('every example type-checks, given all exports and the names in given.d.ts', async () => {
  const declarations = readdirSync(inProject('dist'))
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => readFileSync(inProject(`dist/${name}`), 'utf8').replace(/^ *\* ?/gm, ''))
    .join('');
  const examples = [...declarations.matchAll(/@example\n```ts\n([^]*?)```/g)].map(([, code]) => code);
  expect(examples).toHaveLength(declarations.split('@example').length - 1);

  const all = new Map(exported.map(({ from, name }) => [name, `import { ${name} } from '${from}';`]));
  const files = examples.map((code, index) => {
    const own = code.match(/^(?:import|declare) .*$/gm) ?? [];
    const used = [...all].filter(([name]) => code.includes(name)).map(([, line]) => line);
    const body = code.replace(/^(?:import|declare) .*$/gm, '').replace(/^export default /m, 'void ');
    return [`${/\w+(?=[(<])/.exec(body)}-${index}.mts`, `${[...used, ...own].join('\n')}\n{\n${body}}\nexport {};`];
  });
  const cwd = userProject(Object.fromEntries(files));
  expect(await typeCheck(cwd, 'given.d.ts', ...files.map(([name]) => name))).toMatchObject({ stdout: '', code: 0 });
});
