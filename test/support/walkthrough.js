// Follows a page of the manual as a reader would, block by block:
// - A `ts` or `yaml` block is saved as the file that the comment on its first line names.
// - An `sh` block is run, with the working directory and the variables that the last one left. It has to succeed.
// - A `text` block is all that the `sh` block before it prints.
// - A worker or the dashboard is left running, and its `text` block is how its output starts.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { run, start, succeeds } from './command.js';
import { folder } from './files.js';

const UNTIL_STOPPED = /^fs etl (worker|ui)\b/;

/** What differs from run to run, and the padding of tables, which follows from it. */
const MASKS = [
  [/\b\d{8}T\d{9}Z-\w{8}/g, 'ID'],
  [/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'TIME'],
  [/\b(\d+ min )?[\d.]+ s\b/g, 'DURATION'],
  [/([ ─])\1+/g, '$1'],
];
const masked = (text) => MASKS.reduce((result, [pattern, mask]) => result.replace(pattern, mask), text);

export const readPage = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

/** The text under each `##` heading, by that heading. */
export const sectionsOf = (page) =>
  Object.fromEntries(
    page
      .split(/^## /m)
      .slice(1)
      .map((section) => [section.split('\n', 1)[0], section]),
  );

/**
 * `replacements` maps words of the page, such as a bucket's name, to the test's own. `install(cwd, name)` is called in
 * place of `npm install`. Gives the folder in which the reader ends up, and all that was printed.
 */
export async function follow(page, { cwd, env, install, replacements = {} }) {
  const text = Object.entries(replacements).reduce((result, [from, to]) => result.replaceAll(from, to), page);
  const blocks = [...text.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code }));
  const state = folder({ variables: '' });
  const bash = (code) => ['-euo', 'pipefail', '-c', `exec 2>&1; source '${state}/variables'\n${code}`];

  async function runToEnd(code) {
    let output = '';
    for (const part of code.split(/^(npm install .*\n)/m).filter(Boolean)) {
      const names = /^npm install ([^#\n]+)/.exec(part)?.[1].trim().split(' ');
      if (names) for (const name of names) install(cwd, name);
      else {
        const script = `${part}\nexport -p > '${state}/variables'; pwd > '${state}/cwd'`;
        output += await succeeds(run('bash', bash(script), { cwd, env }));
        cwd = readFileSync(`${state}/cwd`, 'utf8').trimEnd();
      }
    }
    return output;
  }

  async function leaveRunning(code, shown) {
    const { child, done, until } = start('bash', bash(`exec ${code}`), { cwd, env });
    onTestFinished(async () => void (child.kill(), await done));
    const lines = shown.split('\n').length;
    let output;
    await until((sofar) => (output = sofar.split('\n')).length >= lines || child.exitCode !== null);
    return `${output.slice(0, lines - 1).join('\n')}\n`;
  }

  let printed = '';
  for (let block; (block = blocks.shift());) {
    const { language, code } = block;
    if (language === 'sh') {
      const shown = blocks[0]?.language === 'text' ? blocks.shift().code : undefined;
      const output = await (UNTIL_STOPPED.test(code) ? leaveRunning(code, shown) : runToEnd(code));
      if (shown !== undefined) expect(masked(output), code).toBe(masked(shown));
      printed += output;
    } else {
      const name = /^(?:\/\/|#) (\S+\.\w+)\n/.exec(code)?.[1];
      if (!name) throw new Error(`This block is neither a command, its output nor a named file:\n${code}`);
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), code);
    }
  }
  return { cwd, output: printed };
}
