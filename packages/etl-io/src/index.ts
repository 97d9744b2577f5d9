export type { RowBatch } from './contract/batch.js';
export { RowError, type RowPlace } from './contract/errors.js';
export type { Format, ReadContext, WriteContext } from './contract/format.js';
export type { Input, SeekableInput } from './contract/input.js';
export type { Limits } from './contract/limits.js';
export type { MatchOptions } from './contract/options.js';
export type { DecodeOptions, ReadRowsOptions } from './contract/read-options.js';
export type { Rows, RowSource } from './contract/row-stream.js';
export type { Row } from './contract/row.js';
export type { AnySchema, Column, RowOf, Schema, StandardSchema, ValueType } from './contract/schema.js';
export type { EncodeOptions, SaveMode, WriteRowsOptions } from './contract/write-options.js';
export { registerFormat } from './formats/registry.js';
export type { ByteStream } from './read/inputs.js';
export { listSheets, type ListSheetsOptions, type SheetInfo } from './read/list-sheets.js';
export { type ChosenRow, decodeRows, readCsv, readJson, readRows } from './read/read-rows.js';
export { dateFormatter } from './schema/date-format.js';
export { defineSchema, parseSchema, type TypeSpec, type ValueOf } from './schema/define.js';
export { type EmitOptions, emitTypeScript } from './schema/emit.js';
export { type InferOptions, inferSchema } from './schema/infer.js';
export { type RowMatcher, rowMatcher } from './schema/matcher.js';
export { parseJson } from './values/parse-json.js';
export { stringifyJson } from './values/stringify-json.js';
export { encodeRows, writeCsv, writeJson } from './write/encode.js';
export type { RowsWritten } from './write/result.js';
export { type RowDestination, writeRows, writeRowsTo } from './write/write-rows.js';

// For Crossmount's other packages. `crossmount/etl-io` leaves it out.
export type { SourcePlace } from './contract/errors.js';
export { factsOf, type RowFacts, withFacts } from './contract/facts.js';
export { copyJsonTexts, fineTimeOf, keepJsonText, keptJsonTexts } from './contract/originals.js';
export { FILE_DESCRIBING_OPTIONS, FOR_APPEND, NEVER_GUESSES } from './contract/read-options.js';
export { batchFrom, describedBatches, RowStream } from './contract/row-stream.js';
export { sizesOf, type TypeSizes } from './contract/schema.js';
export { Utf8Block, Utf8Column } from './contract/utf8-column.js';
export { amended, columnBatch, lengthOf, type Vector, vectorsOf } from './contract/vectors.js';
export { requireKinds } from './formats/check-options.js';
export { type InputFile, inputFiles } from './read/files.js';
export type { Divert, Outlet, PlannedFile } from './write/outlet.js';
export { Feed } from './support/feed.js';
export { matchedFacts } from './schema/matcher.js';
export { pushedRows } from './write/write-rows.js';
export { jsonTextOf } from './values/json-text.js';
export { packRows, unpackRows } from './values/pack-rows.js';
export { isoText } from './values/stringify-json.js';

// For the command.
export { flattenRows } from './read/flatten.js';
export { joinRows, type Outline, outlineOf } from './read/join.js';
export { pickRows, refineRows, watchRows } from './read/reshape.js';
export { type Spool, spool } from './read/spool.js';
export { inferTextTypes, type TextTypes } from './read/text-types.js';

// For queries.
export { listed, shown } from './contract/errors.js';
export { withFineTime } from './contract/originals.js';
export { FOR_WRITER, TYPED_LATER, WANTS } from './contract/read-options.js';
export { batchesOf, requireRow } from './contract/row-stream.js';
export { setValue } from './contract/row.js';
export { listOf, vectorOf } from './contract/vectors.js';
export { keepKeyOrder } from './formats/parquet/kept.js';
export type { ParquetOutline } from './formats/parquet/outline.js';
export { dateText, timeText } from './formats/parquet/times.js';
export { parquetOutline } from './read/parquet-outline.js';
export { TextSurvey } from './read/text-types.js';
export { type Shape, valueSurvey } from './schema/infer.js';
export { decimalText } from './values/exact-numbers.js';
export { formatOfName } from './formats/registry.js';
export { peek } from './support/peek.js';
export { ScratchFile } from './support/scratch-file.js';
