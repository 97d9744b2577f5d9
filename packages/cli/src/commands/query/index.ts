import type { Command } from 'commander';
import { byteSize, formatOption, pairs, withExamples } from '../../arguments.js';
import { type ReaderFlags, withReaderFlags } from '../../common/rows/flags.js';
import { withWriterFlags } from '../../common/rows/writer-flags.js';
import type { Session } from '../../session/session.js';
import type { QueryFlags } from './query.js';

export function addQuery(program: Command, session: Session): void {
  const command: Command = program
    .command('query')
    .description('join, group and sort files on any mount with SQL')
    .argument(
      '<sql>',
      "one SELECT statement in DuckDB's SQL; a quoted name in FROM or JOIN is a file, a folder, a pattern or 'sql://NAME/table'",
    )
    .option(
      '--source <name=uri>',
      'make a source available as the table NAME; may be repeated. The query can then read only these tables. Reading flags after a --source apply to that source alone',
      pairs,
    )
    .option('-p, --param <name=value>', 'the value for $name in the query; may be repeated', pairs)
    .option(
      '--memory <size>',
      'how much memory DuckDB may use before it spills to the temporary folder (default: 1GiB)',
      byteSize(2 ** 26, '64MiB'),
    )
    .option('-o, --output <destination>', 'write the result to this file or database, instead of printing a table')
    .addOption(formatOption('one row per line').conflicts(['output', 'to']))
    .option('-q, --quiet', 'print no progress and no summary');
  const ownCount = withWriterFlags(command).options.length;
  const readerFlags = withReaderFlags(command)
    .options.slice(ownCount)
    .map((option) => option.attributeName());

  // Each --source ends the flags of the one before it. Those before the first are for every source.
  const groups: Partial<ReaderFlags>[] = [];
  const usual = { ...command.opts() };
  const endGroup = (): void => {
    const given = readerFlags.filter((name) => command.getOptionValueSource(name) === 'cli');
    groups.push(Object.fromEntries(given.map((name) => [name, command.getOptionValue(name)])));
    for (const name of given) command.setOptionValueWithSource(name, usual[name], 'default');
  };
  command.on('option:source', endGroup).action(async (sql: string) => {
    endGroup();
    const [common, ...own] = groups;
    const { query } = await import('./query.js');
    await query(session, command, sql, { ...command.opts<QueryFlags>(), ...common }, own);
  });
  withExamples(
    command,
    `fs query "select city, sum(amount) from 's3://acme/orders/' join 'crm.xlsx' using (id) group by city"`,
    `fs query "from 'orders.csv' order by day" --output az://lake/orders.parquet`,
    "fs query 'from prices where year = $year' -p year=2026 --source prices=book.xlsx --sheet Retail",
  );
}
