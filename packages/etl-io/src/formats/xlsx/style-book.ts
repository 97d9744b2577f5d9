import type { Limits } from '../../contract/limits.js';
import { escapeText } from './escapes.js';
import type { NumberFormat } from './number-formats.js';
import { StyleReader } from './style-reader.js';
import { XmlEditor } from './xml-edit.js';
import { scanXml } from './xml-scanner.js';

/** Lower ids are for built-in formats. */
const FIRST_FORMAT_ID = 164;

/** A styles part, to which styles are added as cells need them. So it is written after the sheet. */
export class StyleBook {
  /** The number format of each style that the part had. */
  readonly formats: readonly NumberFormat[];
  readonly #editor: XmlEditor;
  readonly #known = new StyleReader();
  readonly #byCode = new Map<string, number>();

  constructor(xml: string, limits: Limits) {
    this.#editor = new XmlEditor(xml, limits);
    scanXml(xml, this.#known, limits);
    this.formats = this.#known.formats();
  }

  get xml(): string {
    return this.#editor.xml;
  }

  /** The index of a plain style with that number format. */
  styleFor(code: string): number {
    let style = this.#byCode.get(code);
    if (style === undefined) this.#byCode.set(code, (style = this.#plainStyle(this.#formatId(code))));
    return style;
  }

  /** Adds a style in the workbook's own font, made bold. A workbook that lists no font gets none. */
  addBold(): number | undefined {
    const { styles, fontCount } = this.#known;
    const font = this.#editor.find('font');
    if (!font || fontCount === 0 || styles.length === 0) return undefined;
    const traits = this.xml.slice(font.open.end, font.close.start).match(/(?<=[<:])(sz|name) val="[^"<]*"/g) ?? [];
    this.#editor.addChildren('fonts', `<font><b/>${traits.map((trait) => `<${trait}/>`).join('')}</font>`);
    this.#editor.setAttribute('fonts', 'count', ++this.#known.fontCount);
    this.#editor.addChildren(
      'cellXfs',
      `<xf numFmtId="0" fontId="${fontCount}" fillId="0" borderId="0" applyFont="1"/>`,
    );
    this.#editor.setAttribute('cellXfs', 'count', styles.push({ formatId: 0, isPlain: false }));
    return styles.length - 1;
  }

  #formatId(code: string): number {
    const { codes } = this.#known;
    let id = FIRST_FORMAT_ID;
    for (const [knownId, knownCode] of codes) {
      if (knownCode === code) return knownId;
      id = Math.max(id, knownId + 1);
    }
    if (!this.#editor.find('numFmts')) this.#editor.addChildren('styleSheet', '<numFmts/>', 'first');
    this.#editor.addChildren('numFmts', `<numFmt numFmtId="${id}" formatCode="${escapeText(code)}"/>`);
    this.#editor.setAttribute('numFmts', 'count', codes.set(id, code).size);
    return id;
  }

  #plainStyle(formatId: number): number {
    const { styles } = this.#known;
    const found = styles.findIndex((style) => style.isPlain && style.formatId === formatId);
    if (found !== -1) return found;
    // The first style is that of every cell that names none.
    for (const id of styles.length === 0 ? [0, formatId] : [formatId]) {
      this.#editor.addChildren(
        'cellXfs',
        `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" applyNumberFormat="1"/>`,
      );
      styles.push({ formatId: id, isPlain: true });
    }
    this.#editor.setAttribute('cellXfs', 'count', styles.length);
    return styles.length - 1;
  }
}
