import { FilesystemError, localFilesystem, type Path } from '@crossmount/filesystem';
import { join } from 'node:path';
import { requireName } from '../store/keys.js';

const pipelineText = (
  name: string,
): string => `import { pipeline, rowStep, type Sink, type Source, toFile } from 'crossmount/etl';

interface Person {
  id: number;
  name: string;
}

/** A source gives rows in batches. For a file, use fromFile('s3://bucket/people.csv'). */
const people: Source<Person> = {
  label: 'people',
  async *read() {
    yield [
      { id: 1, name: ' Ada ' },
      { id: 2, name: 'Grace' },
    ];
  },
};

/** A step turns rows into others. For one as short as this, .map() is enough. */
const tidy = rowStep<Person, Person>(
  () => (person, out) => {
    out.push({ ...person, name: person.name.trim() });
  },
  { label: 'tidy' },
);

/** A sink takes rows, and publishes them only when the run finishes. */
const headcount: Sink<Person> = {
  label: 'headcount',
  prepare({ log }) {
    let count = 0;
    return {
      write: (rows) => (count += rows.length),
      finish: () => log.info(\`counted \${count} people\`),
    };
  },
};

export default pipeline('${name}', { params: { to: 'run://output/${name}.csv' } })
  .read(people)
  .step(tidy)
  .write(({ params }) => toFile(params.to), headcount);
`;

const testText = (name: string): string => `// Run it with: npx jiti <this file>
import { loadFstab } from 'crossmount';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import subject from './${name}.js';

test('${name} writes tidy names', async () => {
  const table = await loadFstab({ config: {} });
  await subject.run({ table, store: 'memory://runs', params: { to: 'memory://out.csv' } });
  assert.equal(await table.readFrom('memory://out.csv').content(), 'id,name\\n1,Ada\\n2,Grace\\n');
});
`;

/** Writes a pipeline that runs as it is, and its test, into a local folder. It replaces no file. */
export async function makePipeline(folder: string, name: string): Promise<Path[]> {
  requireName(name, 'pipeline');
  const disk = localFilesystem();
  const files = Object.entries({ [`${name}.ts`]: pipelineText(name), [`${name}.test.ts`]: testText(name) }).map(
    ([file, text]) => ({ path: disk.resolve(join(folder, file)), text }),
  );
  for (const { path } of files)
    if (await disk.status(path))
      throw new FilesystemError('ALREADY_EXISTS', 'it already exists', { operation: 'write', uri: path.uri });
  for (const { path, text } of files) await disk.write(path, text, { ifAbsent: true });
  return files.map(({ path }) => path);
}
