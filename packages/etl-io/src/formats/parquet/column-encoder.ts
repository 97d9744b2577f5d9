import { RowError } from '../../contract/errors.js';
import { limitsOf } from '../../contract/limits.js';
import type { Column } from '../../contract/schema.js';
import { Utf8Column } from '../../contract/utf8-column.js';
import { listOf, type Vector } from '../../contract/vectors.js';
import { ChunkWriter, type EncodedChunk } from './chunk-writer.js';
import type { Codec } from './codecs.js';
import { schemaElements } from './elements.js';
import { encoderOf } from './encode-value.js';
import type { EncodeSettings } from './encoder.js';
import { type Field, fieldsOf, type Leaf, leavesOf } from './fields.js';
import { type LeafTarget, type Shredder, shredder } from './shred.js';

export interface ColumnSettings extends EncodeSettings {
  codec: Codec;
  /** What to do about a value that does not fit. */
  fix: string;
}

/** A value that its column cannot hold, and its index among those given. */
export interface Refusal {
  index: number;
  error: RowError;
}

/** The field that a column of ours is written as. */
export function fieldFor(column: Column): Field {
  return fieldsOf(schemaElements([column]), [column], limitsOf({ columns: Infinity, nesting: Infinity }))[0] as Field;
}

/** Turns the values of one column, in one type, into the chunks of its leaves. */
export class ColumnEncoder {
  readonly #chunks: ChunkWriter[];
  readonly #add: Shredder;

  constructor(
    readonly field: Field,
    settings: ColumnSettings,
  ) {
    const targets = new Map<Leaf, LeafTarget>();
    for (const leaf of leavesOf(field)) {
      const encoder = encoderOf(leaf, settings);
      if (!encoder) {
        const problem = `its type (${leaf.scalar.kind} as ${leaf.element.type}) cannot be appended to`;
        throw new RowError(`${problem}; write the rows to a new file`, { column: field.name });
      }
      targets.set(leaf, { encoder, chunk: new ChunkWriter(leaf, settings.codec) });
    }
    this.#chunks = [...targets.values()].map(({ chunk }) => chunk);
    this.#add = shredder(field, (leaf) => targets.get(leaf) as LeafTarget, settings.fix);
  }

  /** After a refusal, the encoder is of no more use. */
  add(vector: Vector, start = 0, end = vector.length): Refusal | undefined {
    const [add, { field }] = [this.#add, this];
    let index = start;
    try {
      if (vector instanceof Utf8Column && field.kind === 'leaf' && field.scalar.kind === 'string') {
        const [chunk, { view }] = [this.#chunks[0] as ChunkWriter, vector.block];
        for (; index < end; index++) {
          const from = vector.startOf(index);
          if (from < 0) add(null, 0, vector, index);
          else chunk.addBytes(view, from, vector.endOf(index));
        }
      } else for (const values = listOf(vector); index < end; index++) add(values[index], 0, values, index);
      return undefined;
    } catch (error) {
      if (error instanceof RowError) return { index, error };
      throw error;
    }
  }

  /** Ends a row group. */
  flush(): EncodedChunk[] {
    return this.#chunks.map((chunk) => chunk.flush());
  }
}
