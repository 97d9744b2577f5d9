// Loads the files that partners have dropped since the last run, each exactly once, whenever a run is killed.
import { branch, fromFile, pipeline, toFile } from 'crossmount/etl';
import { defineSchema } from 'crossmount/etl-io';
import { queryRows } from 'crossmount/etl-query';

const schema = defineSchema({
  id: 'integer',
  day: 'date',
  amount: { type: 'decimal', metadata: { precision: 12, scale: 2 } },
});

export default pipeline('nightly-orders', {
  params: { drop: 'var/drop', lake: 'var/lake', settle: 60 },
  rejects: { to: 'var/rejects/', max: '5%' },
})
  .read(({ params: { drop, settle } }) =>
    fromFile(`${drop}/incoming/*.{csv,xlsx}`, {
      schema,
      once: true,
      settle,
      fileColumn: 'file',
      archive: `${drop}/archive/`,
      quarantine: `${drop}/bad/`,
    }),
  )
  .onError('skip')
  .write(
    ({ params }) => toFile(`${params.lake}/orders/`, { format: 'parquet', partitionBy: ['day'], saveMode: 'add' }),
    branch(queryRows('select day, sum(amount) as total from rows group by day'), toFile('run://output/totals.xlsx')),
  );
