import { folder } from '#support/files';
import { allCommands } from '#support/program';
import { typeCheck, userProject } from '#support/tsc';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { loadConfiguration } from '../dist/index.js';
import { testConformance } from '../dist/testing.js';
import { mapBackend } from '../examples/map-backend.js';
import { wordsOf } from '../packages/cli/src/commands/completion/candidates.js';

const project = fileURLToPath(new URL('..', import.meta.url));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(`${project}/docs`, { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((page) => ({ page, text: readFileSync(join(project, page), 'utf8') }));
const samples = (language) =>
  pages.flatMap(({ page, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code], index) => ({
      name: `${page.replace(/\W/g, '-')}-${index}`,
      code,
    })),
  );

it('every TypeScript sample type-checks', async () => {
  const files = Object.fromEntries(samples('ts').map(({ name, code }) => [`${name}.mts`, `${code}\nexport {};`]));
  const cwd = userProject({ ...files, 'map-backend.ts': readFileSync(`${project}/examples/map-backend.ts`) });
  expect(await typeCheck(cwd, 'given.d.ts', ...Object.keys(files))).toMatchObject({ stdout: '', code: 0 });
});

describe('the example backend', () => testConformance(mapBackend, { describe, it }));

it.each(samples('yaml'))('the configuration $name loads', async ({ code }) => {
  const mounts = 'fstabs: { main: { filesystems: { warehouse: { type: aws_s3 } } } }\n';
  const cwd = folder({
    'fstab.yaml': (code.includes('fstabs:') ? '' : mounts) + code,
    'my-backend.js': 'export const factories = [];',
  });
  expect((await loadConfiguration({ config: `${cwd}/fstab.yaml` })).mounts().length).toBeGreaterThan(2);
});

it('every command in the docs and in the help is one that fs takes', async () => {
  const help = allCommands().map((command) => {
    let text = '';
    command.configureOutput({ writeOut: (part) => (text += part) }).outputHelp();
    return text.split('Examples:')[1] ?? '';
  });
  const written = [
    ...samples('sh').map(({ code }) => code),
    ...help,
    ...pages.flatMap(({ page, text }) => (page.includes('coming-from') ? text.match(/(?<=`)fs [^`]+/g) : [])),
  ];
  const lines = written.flatMap((text) => text.match(/(?<![\w-])fs (?!help)(?:'[^']*'|[^|>&#)\n'])+/g) ?? []);
  expect(lines.length).toBeGreaterThan(80);
  for (const line of lines)
    await expect(
      allCommands()[0].parseAsync(wordsOf(line.trim()).slice(1), { from: 'user' }),
      line,
    ).resolves.toBeDefined();
});

it('every link within the docs leads somewhere', () => {
  const broken = pages.flatMap(({ page, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const path = join(project, file ? join(dirname(page), file) : page);
        const headings = () => readFileSync(path, 'utf8').match(/(?<=^#+ ).+/gm);
        return (
          !existsSync(path) ||
          (anchor &&
            !headings().some(
              (title) =>
                title
                  .toLowerCase()
                  .replace(/[^\w -]/g, '')
                  .replaceAll(' ', '-') === anchor,
            ))
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
