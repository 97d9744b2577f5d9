import { catchStrays, PipelineError, type RunRecord, totalsOf } from '@crossmount/etl';
import type { Format } from '../../../arguments.js';
import type { EtlSession } from '../etl-session.js';
import type { InputFlags } from '../flags.js';
import { countsText, exactLine, logTo, summaryOf } from './display.js';
import { runInput } from './input.js';

export interface RunFlags extends InputFlags {
  dryRun?: boolean;
  quiet?: boolean;
  format: Format;
}

export async function runNow(context: EtlSession, name: string, flags: RunFlags): Promise<void> {
  const { session } = context;
  const { terminal, signal } = session;
  const input = runInput(flags);
  const project = await context.project();
  catchStrays((message) => terminal.warn(message));
  const onLog = logTo(terminal, flags.quiet);
  const onProgress =
    terminal.showsStatus && !flags.quiet ? (run: RunRecord) => terminal.setStatus(countsText(run)) : undefined;
  const report = async (run: RunRecord): Promise<void> => {
    terminal.clearStatus();
    const directory = project.store.location.join(run.pipeline, run.id);
    if (flags.format === 'json') await terminal.write(exactLine({ ...run, directory }));
    if (totalsOf(run).rejected > 0)
      terminal.warn(`rows were rejected; see them with: fs etl logs ${run.id} --rejected`);
    if (!flags.quiet && flags.format !== 'json')
      session.closingNote = `${summaryOf(run)}. Its files are in ${directory.uri}`;
  };
  try {
    await report(
      await project.run(await project.pipeline(name), { ...input, dryRun: flags.dryRun, signal, onLog, onProgress }),
    );
  } catch (error) {
    if (!(error instanceof PipelineError) || !error.run) throw error;
    await report(error.run);
    if (signal.aborted) return;
    // The record's stack has had its secrets taken out, and the error's own cause has not.
    throw Object.assign(new Error(error.message + placeOfBug(error.run)), { stack: error.run.error?.stack });
  }
}

/** Where the user's own code made a mistake whose message does not say so. */
function placeOfBug({ error }: RunRecord): string {
  if (error?.name !== 'TypeError' && error?.name !== 'ReferenceError') return '';
  const ours = new URL('.', import.meta.url).pathname;
  const [, place] = /^ +at (?:.* \()?(?:file:\/\/)?(\/.+:\d+):\d+\)?$/m.exec(error.stack ?? '') ?? [];
  return place === undefined || place.startsWith(ours) ? '' : ` (at ${place})`;
}
