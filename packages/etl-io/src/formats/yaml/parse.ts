import { messageOf } from '@crossmount/filesystem/support';
import { isScalar, parseDocument, visit } from 'yaml';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { type Limits, nestedTooDeep } from '../../contract/limits.js';
import { countLineEnds } from '../../text/parse-text.js';
import { exactNumber } from '../../values/exact-numbers.js';

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const OPTIONS = { merge: true, prettyErrors: false, logLevel: 'error' } as const;
const MOST_ALIASES = 10_000;

/** One YAML document that starts on `firstLine`. No digit is lost, so `007` and `+4930123` stay text. */
export function parseYaml(
  text: string,
  firstLine: number,
  context: ReadContext,
  onAnchor?: (name: string, offset: number) => void,
): unknown {
  const document = parseDocument(text, OPTIONS);
  const [error] = document.errors;
  if (error) {
    const line = Math.max(1, firstLine + countLineEnds(text.trimEnd().slice(0, error.pos[0])));
    throw new RowError(`it is not valid YAML: ${error.message}`, { line, cause: error });
  }
  if (document.warnings.some(({ code }) => code === 'TAG_RESOLVE_FAILED'))
    context.warn('a tag is unknown, and the value is read as if it had no tag');
  let value: unknown;
  try {
    visit(document, {
      Value(_key, node) {
        if (node.anchor) onAnchor?.(node.anchor, node.range?.[0] ?? 0);
        if (!isScalar(node) || typeof node.value !== 'number') return;
        const { source = '' } = node;
        if (/^0[xo]/.test(source) && !Number.isSafeInteger(node.value)) node.value = BigInt(source);
        if (!DECIMAL.test(source)) return;
        node.value = /^-?0\d+$|^\+\d{6,}$/.test(source) ? source : exactNumber(source, context.warn);
      },
    });
    value = document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (cause) {
    throw new RowError(`it is not valid YAML: ${messageOf(cause)}`, { cause });
  }
  // The list that holds the rows does not count.
  requireNesting(value, context.limits, 0);
  return value;
}

function requireNesting(value: unknown, limits: Limits, depth: number): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth > limits.nesting) throw nestedTooDeep(limits);
  for (const item of Object.values(value)) requireNesting(item, limits, depth + 1);
}

/** The keys, in their order, of each row at `path` in a document that `parseYaml` has taken. */
export function keysOfRows(text: string, path: readonly string[]): string[][] {
  const entriesOf = (value: unknown): [string, unknown][] =>
    value instanceof Map ? Array.from(value, ([key, item]) => [String(key), item]) : Object.entries(value ?? {});
  const document: unknown = parseDocument(text, OPTIONS).toJS({ mapAsMap: true, maxAliasCount: MOST_ALIASES });
  const rows = path.reduce((value, key) => new Map(entriesOf(value)).get(key), document);
  return [rows].flat().map((row) => entriesOf(row).map(([key]) => key));
}
