import { type AnySchema, FILE_DESCRIBING_OPTIONS } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import { type Batches, partOf, type Source } from '../contract/parts.js';
import { INPUT_ROWS } from '../contract/run-context.js';
import { type FileRow, fromFile, type FromFileOptions } from './from-file.js';

/**
 * The rows that the run was given: those of its `--input` files, and its `--row` values.
 *
 * @example
 * ```ts
 * const upload = pipeline('upload').read(fromInput({ schema })).write(toFile('run://output/clean.csv'));
 * await upload.run({ inputs: ['s3://drop/orders.xlsx'] });
 * ```
 */
export function fromInput<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  options: FromFileOptions<S, Name> = {},
): Source<FileRow<S, Name, string>> {
  const { label, before, after, ...ofFiles } = options;
  return {
    ...partOf('fromInput', { label, before, after }, 'read input'),
    async *read(context) {
      if (!(await context.table.status('run://input/')))
        throw invalid('the run has no input; give --input FILE or --row JSON');
      // What describes a file, such as its delimiter, does not hold for the rows, which the run stored itself.
      const ofRows = Object.fromEntries(
        Object.entries(ofFiles).filter(([name]) => !FILE_DESCRIBING_OPTIONS.includes(name)),
      );
      for await (const { path } of context.table.list('run://input/')) {
        const source = fromFile(path, path.basename === INPUT_ROWS ? ofRows : ofFiles);
        yield* source.read(context) as Batches<FileRow<S, Name, string>>;
      }
    },
  };
}
