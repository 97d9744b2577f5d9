import type { Stats } from 'node:fs';
import { fromSystemError } from '../backends/disk/system-errors.js';
import { upwardFrom } from '../support/ancestors.js';
import { fileURLToPath, nodeFs, nodePath, resolve } from '../support/builtins.js';
import { configError, isSection, type Section } from './check.js';

const NAMES = ['fstab.yaml', 'fstab.yml', 'fstab.json'];

/** A configuration as it was read, not yet checked. */
export interface Document {
  content: Section;
  file: string | undefined;
  /** Names it in messages. */
  source: string;
  directory: string;
  /** It was named by the user rather than found, so it may load code. */
  isTrusted: boolean;
  /** It was written for Flow PHP's Symfony bundle. */
  isFlow: boolean;
}

export async function readDocument(
  config: string | URL | object | undefined,
  warn: (message: string) => void,
): Promise<Document> {
  const named =
    config instanceof URL ? fileURLToPath(config) : (config ?? (process.env.CROSSMOUNT_CONFIG || undefined));
  const file = typeof named === 'string' ? resolve(named) : named === undefined ? discover(warn) : undefined;
  const source = file ?? 'configuration';
  const parsed = (file === undefined ? named : await parse(file)) ?? {};
  const isFlow = isSection(parsed) && 'flow_filesystem' in parsed;
  const content = isFlow ? (parsed.flow_filesystem ?? {}) : parsed;
  if (!isSection(content)) throw configError(source, '', 'expected a map of keys, such as fstabs');
  for (const key of isFlow ? Object.keys(parsed) : []) {
    if (key !== 'flow_filesystem') warn(`${source}: ${key} is ignored, as only flow_filesystem is read`);
  }
  const directory = file === undefined ? process.cwd() : nodePath.dirname(file);
  return { content, file, source, directory, isTrusted: named !== undefined, isFlow };
}

/** Another user's file could send data and credentials anywhere, so it is passed over. */
function discover(warn: (message: string) => void): string | undefined {
  const user = process.getuid?.();
  for (const directory of upwardFrom(process.cwd())) {
    for (const path of NAMES.map((name) => nodePath.join(directory, name))) {
      if (!nodeFs.existsSync(path)) continue;
      const isOwn = ({ uid }: Stats): boolean => user === undefined || uid === user;
      if (isOwn(nodeFs.lstatSync(path)) && isOwn(nodeFs.statSync(path))) return path;
      warn(`${path} is ignored, as it belongs to another user; name it with --config to use it`);
    }
  }
  return undefined;
}

async function parse(file: string): Promise<unknown> {
  let text: string;
  try {
    const bytes = nodeFs.readFileSync(file);
    text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
  } catch (error) {
    throw configError(file, '', fromSystemError(error).reason);
  }
  // JSON is YAML too, and this parser also refuses a key that is given twice.
  const { LineCounter, parseDocument } = await import('yaml');
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const { line, col } = lineCounter.linePos(error.pos[0]);
    // What follows a colon in the parser's message is quoted from the file, and may be a secret.
    const hint = error.code === 'DUPLICATE_KEY' ? '; this key appears twice, so merge the two blocks' : '';
    throw configError(file, `line ${line}, column ${col}`, error.message.replace(/: .*/s, '') + hint);
  }
  try {
    return document.toJS();
  } catch {
    throw configError(file, '', 'it has an alias with no anchor, or too many aliases');
  }
}
