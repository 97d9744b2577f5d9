import { invalid } from '@crossmount/filesystem/support';
import iconv from 'iconv-lite';
import { RowError, shown } from '../../contract/errors.js';
import { asBuffer } from '../../support/bytes.js';

/** Writes text in an encoding other than UTF-8. */
export class TextEncoding {
  /** The characters that are known to come back as they were. */
  readonly #held = new Set<string>();

  /** What the text has to fit. To the web `ascii` and `latin1` are windows-1252, but a partner who asks for them means less. */
  readonly #repertoire: string;

  constructor(
    readonly name: string,
    label: string,
  ) {
    this.#repertoire = /^(?:windows|gbk)/.test(name) && iconv.encodingExists(label) ? label : name;
    if (!iconv.encodingExists(name)) throw invalid(`${this.name} can be read, but not written`);
  }

  /** Refuses a character that would be stored as another, or as a question mark. */
  require(text: string): void {
    if (!/[^\0-\x7f]/.test(text)) return;
    for (const character of text) {
      if (this.#held.has(character)) continue;
      const back = iconv.decode(iconv.encode(character, this.#repertoire), this.name, { stripBOM: false });
      if (back !== character || (character === '\ufffd' && !this.name.startsWith('utf'))) {
        const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
        throw new RowError(
          `${this.#repertoire} has no ${shown(character)} (U+${code}); to write UTF-8 that Excel can read, leave out encoding (--to-encoding) and set bom (--bom)`,
          { value: text },
        );
      }
      this.#held.add(character);
    }
  }

  /** Takes whole characters that have passed `require`. */
  encode(text: string | Uint8Array): Uint8Array {
    return iconv.encode(typeof text === 'string' ? text : asBuffer(text).toString(), this.name);
  }
}
