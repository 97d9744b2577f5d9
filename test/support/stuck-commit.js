// A project whose pipeline `stuck` remembers, and a way to kill it at a request of one's choice.
import { jobsProject } from './jobs.js';

export const INPUT = 'n\n1\nx\n<b>\n2\n1,2\n';

const PIPELINE = `import { fromFile, pipeline, toFile } from 'crossmount/etl';
export default pipeline('stuck')
  .read(fromFile('job://in/', { schema: { n: 'integer' }, once: true, archive: 'job://done/' }))
  .onError('skip')
  .write(toFile('job://all.csv', { saveMode: 'append' }), toFile('run://output/n.csv'));`;

const PLUGIN = `import { localFilesystem } from '${new URL('../../dist/index.js', import.meta.url)}';
import { intercepting } from '${new URL('layers.js', import.meta.url)}';

const dying = intercepting((send, { method, key }) =>
  \`\${method} \${key}\` === process.env.DIE_AT ? process.kill(process.pid, 'SIGKILL') : send());
let disk;
await localFilesystem({ root: process.cwd() }).withLayer((backend) => (disk = backend)).status('in');
export const factories = [{ type: 'dying', create: () => dying(disk) }];`;

export async function stuckProject(etl = {}) {
  const configWith = (job, rest) => JSON.stringify({ etl, fstabs: { default: { filesystems: { job } } }, ...rest });
  const project = await jobsProject(etl, {
    'fstab.json': configWith({ type: 'file', root: '.' }),
    'dying.json': configWith({ type: 'dying' }, { plugins: ['./dying.mjs'] }),
    'dying.mjs': PLUGIN,
    'etl/stuck.ts': PIPELINE,
    'in/a.csv': INPUT,
  });
  /** Runs a command of `fs etl` that is killed before a request such as `put all.csv`, and gives how it ended. */
  const dieAt = (request, args = ['run', 'stuck']) =>
    project.serve(args, { DIE_AT: request, CROSSMOUNT_CONFIG: 'dying.json' }).done;
  return { ...project, dieAt };
}
