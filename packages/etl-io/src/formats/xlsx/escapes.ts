import { shown } from '../../contract/errors.js';
import { damagedWorkbook } from './problems.js';

const ENTITIES = new Map(Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" }));
const SPELLINGS = new Map([...ENTITIES, ['&#13;', '\r'] as const].map(([entity, character]) => [character, entity]));

// Markup, what XML cannot hold or would change, and an underscore that a reader would take for an escape.
// eslint-disable-next-line no-control-regex
const UNSAFE = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff\ud800-\udfff]|_(?=x[\da-fA-F]{4}|x[\da-fA-F]{1,3}_)/gu;

/** Text as a cell or a sheet's name holds it. */
export function escapeText(text: string): string {
  return text.replace(
    UNSAFE,
    (character) =>
      SPELLINGS.get(character) ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Undoes `_x000D_` and the like, by which a workbook holds what XML cannot. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export const withPlainLineEnds = (raw: string): string => (raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw);

/** What XML text stands for. Only XML's own five entities are known, so nothing can expand. */
export function decodeXml(raw: string): string {
  const text = withPlainLineEnds(raw);
  return text.includes('&') ? text.replace(/&[#\w]*;?/g, decodeEntity) : text;
}

function decodeEntity(entity: string): string {
  const named = ENTITIES.get(entity);
  if (named !== undefined) return named;
  const code = /^&#(\d+|x[\da-fA-F]+);$/.test(entity) ? Number(`0${entity.slice(2, -1)}`) : NaN;
  if (code <= 0x10ffff) return String.fromCodePoint(code);
  throw damagedWorkbook(`${shown(entity)} is not XML`);
}
