import { damagedWorkbook } from '../../xlsx/problems.js';

const HEADER_SECTORS = 109;
const ENTRY = 128;
const SMALL_SECTOR = 64;
/** A shorter stream lies in small sectors, within the root's stream. */
const LARGE_STREAM = 4096;
/** Higher numbers mark the end of a chain, or no sector. */
const LAST_SECTOR = 0xfffffffa;
const STREAM = 2;

const damaged = (): Error => damagedWorkbook('it is cut short, or its sectors are out of order');

/** The container of an .xls, and of any workbook with a password: a small file system, held whole. */
export class CompoundFile {
  readonly #sectorSize: number;
  readonly #table: Buffer;
  readonly #directory: Buffer;
  /** The entries of the top folder, by their names in lower case. Folders below it hold embedded workbooks. */
  readonly #entries = new Map<string, Buffer>();

  constructor(private readonly bytes: Buffer) {
    if (bytes.length < 512 || ![9, 12].includes(bytes.readUInt16LE(30))) throw damaged();
    this.#sectorSize = 2 ** bytes.readUInt16LE(30);
    this.#table = Buffer.concat(this.#tableSectors().map((sector) => this.#sector(sector)));
    this.#directory = this.#large(bytes.readUInt32LE(48));
    const waiting = new Set([this.#directory.readUInt32LE(76)]);
    for (const index of waiting) {
      const entry = this.#directory.subarray(index * ENTRY, (index + 1) * ENTRY);
      if (entry.length < ENTRY) continue;
      waiting.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
      const [name = ''] = entry.toString('utf16le', 0, 64).split('\0');
      if (entry[66] === STREAM) this.#entries.set(name.toLowerCase(), entry);
    }
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  stream(name: string): Buffer | undefined {
    const entry = this.#entries.get(name);
    if (!entry) return undefined;
    const [first, size] = [entry.readUInt32LE(116), entry.readUInt32LE(120)];
    const content = size >= LARGE_STREAM ? this.#large(first) : this.#small(first);
    if (content.length < size) throw damaged();
    return content.subarray(0, size);
  }

  #tableSectors(): number[] {
    const count = this.bytes.readUInt32LE(44);
    if (count * this.#sectorSize > this.bytes.length) throw damaged();
    const sectors: number[] = [];
    let list = this.bytes.subarray(76, 76 + HEADER_SECTORS * 4);
    for (let next = this.bytes.readUInt32LE(68); ;) {
      for (let at = 0; at < list.length && sectors.length < count; at += 4) sectors.push(list.readUInt32LE(at));
      if (sectors.length === count) return sectors;
      const sector = this.#sector(next);
      [list, next] = [sector.subarray(0, -4), sector.readUInt32LE(this.#sectorSize - 4)];
    }
  }

  #sector(index: number): Buffer {
    const start = (index + 1) * this.#sectorSize;
    if (start >= this.bytes.length) throw damaged();
    return this.bytes.subarray(start, start + this.#sectorSize);
  }

  #large(first: number): Buffer {
    return follow(first, this.#table, this.bytes.subarray(this.#sectorSize), this.#sectorSize);
  }

  #small(first: number): Buffer {
    const [table, store] = [this.#large(this.bytes.readUInt32LE(60)), this.#large(this.#directory.readUInt32LE(116))];
    return follow(first, table, store, SMALL_SECTOR);
  }
}

/** The sectors of a chain. Those that lie in one run, as most do, are not copied. */
function follow(first: number, table: Buffer, store: Buffer, size: number): Buffer {
  const runs: { start: number; end: number }[] = [];
  for (let sector = first, count = 0; sector <= LAST_SECTOR; sector = table.readUInt32LE(sector * 4)) {
    const [start, run] = [sector * size, runs.at(-1)];
    if (start >= store.length || count++ * size >= store.length || sector * 4 + 4 > table.length) throw damaged();
    // Only the last sector of a chain may be one that the file's end cuts.
    if (run && run.end > store.length) throw damaged();
    if (run?.end === start) run.end += size;
    else runs.push({ start, end: start + size });
  }
  const pieces = runs.map(({ start, end }) => store.subarray(start, end));
  return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
}
