import { localFilesystem, type Path, type WriteData } from '@crossmount/filesystem';
import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Awaitable } from '../contract/awaitable.js';
import { replaceFile } from '../contract/commit.js';
import { type Part, PART_OPTIONS, type PartContext, type Sink, type SinkWriter } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { inParallel } from '../values/in-parallel.js';
import { fillPath } from '../values/path-template.js';
import { shown } from '../values/shown.js';
import { clean, requireOwnFolder } from './clean.js';
import { outputsOf } from './outputs.js';

/** Options of `toFiles`. */
export interface ToFilesOptions extends Part {
  /** The file name to add to a path that ends in `/`. Default `index.html`. */
  index?: string;
  /**
   * After publishing, removes the files that this run did not write from the template's fixed folder (`site/` in
   * `site/{slug}/`). Hidden files stay.
   */
  clean?: boolean;
  /** With `clean`: keeps the files whose path, relative to that folder, matches this pattern. */
  keep?: RegExp;
}

const TO_FILES_OPTIONS: OptionKinds<ToFilesOptions> = {
  index: 'string',
  clean: 'boolean',
  keep: 'checked',
  ...PART_OPTIONS,
};

type Render<R> = (row: R, context: RunContext) => Awaitable<WriteData>;

/**
 * Writes a file for each row, at a path such as `site/{category}/{slug}/`. The files are held in the temporary folder
 * until the run succeeds.
 *
 * @example
 * ```ts
 * pipeline('posts')
 *   .read([{ slug: 'hello', title: 'Hello' }])
 *   .write(toFiles('site/{slug}/', (post) => `<h1>${escapeHtml(post.title)}</h1>`, { clean: true }));
 * ```
 */
export function toFiles<R>(template: string, render: Render<R>, options: ToFilesOptions = {}): Sink<R> {
  requireOptions('toFiles', options, TO_FILES_OPTIONS);
  const { label = `write ${template}`, before, after, keep } = options;
  if (keep !== undefined && !(keep instanceof RegExp)) throw invalid('keep is a RegExp, such as /^CNAME$/');
  const fixed = template.slice(0, template.split('{', 1).join().lastIndexOf('/') + 1);
  const pattern = template.slice(fixed.length) + (template.endsWith('/') ? (options.index ?? 'index.html') : '');
  return {
    ...{ label, before, after },
    canRehearse: true,
    async prepare(context) {
      const folder = context.table.resolve(fixed || './');
      const paths: Path[] = [];
      if (options.clean) {
        requireOwnFolder(folder);
        context.addHook('after_load', () => clean(folder, paths.length, keep, context));
      }
      return writer(folder, pattern, render, context, paths);
    },
  };
}

/** It adds the path of each file to `paths`. */
async function writer<R>(
  folder: Path,
  pattern: string,
  render: Render<R>,
  context: PartContext,
  paths: Path[],
): Promise<SinkWriter<R>> {
  const { table, signal, commit } = context;
  const outputs = await outputsOf(context);
  const scratch = await mkdtemp(join(tmpdir(), 'crossmount-'));
  const staging = localFilesystem({ root: scratch });
  const discard = (): Promise<void> => rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  async function send(): Promise<void> {
    await inParallel(paths, (path, index) => replaceFile(table, commit, path, staging.readFrom(String(index))));
    await discard();
  }
  return {
    async write(rows) {
      for (const row of rows) {
        let path: Path, content: WriteData;
        try {
          path = folder.join(fillPath(pattern, row, (segment) => segment));
          if (outputs.has(path.uri)) throw new Error(`an earlier row has the same path, ${path.uri}`);
          content = await render(row, context);
          if (!content && content !== '')
            throw new TypeError(`render must give text, bytes or a stream, not ${shown(content)}`);
        } catch (error) {
          await context.fail(row, error);
          continue;
        }
        outputs.add(path.uri);
        await staging.write(String(paths.push(path) - 1), content, { signal });
      }
    },
    flush: () => commit?.divert && send(),
    finish: () => commit?.divert ?? send(),
    abort: discard,
  };
}
