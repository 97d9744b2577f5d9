// Usage: inbox.js run|list FOLDER. Prints the rows that a run with `once` reads from FOLDER/in, or the files there.
const [work, root] = process.argv.slice(2);

if (work === 'run') {
  const { fromFile, pipeline, toFile } = await import('../../dist/etl.js');
  const { steps } = await pipeline('inbox')
    .read(fromFile(`${root}/in/`, { once: true }))
    .write(toFile(`${root}/out/`, { format: 'csv', saveMode: 'add' }))
    .run({ config: {}, store: `${root}/store` });
  console.log(steps[0].out);
} else {
  const { localFilesystem } = await import('../../dist/index.js');
  let files = 0;
  for await (const { type } of localFilesystem().list(`${root}/in/`, { recursive: true })) files += type === 'file';
  console.log(files);
}
