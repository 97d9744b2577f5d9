import { dateFormatter, defineSchema, RowError, rowMatcher } from '@crossmount/etl-io';
import { invalid, messageOf, requireInteger } from '@crossmount/filesystem/support';
import { Cron } from 'croner';

/** When a schedule is due. Times are ISO text. */
export interface Timing {
  cron?: string;
  /** In seconds, counted from `start`, or else from `created`. */
  every?: number;
  timeZone: string;
  start?: string;
  end?: string;
  created: string;
}

const HOUR = 3_600_000;

/** The first tick after a time, if there is one. */
export function tickAfter(timing: Timing, after: Date): Date | undefined {
  const { cron, every = 0, start, end, created } = timing;
  const from = Math.max(after.getTime(), start === undefined ? -Infinity : Date.parse(start) - 1);
  const anchor = Date.parse(start ?? created);
  const tick =
    cron === undefined
      ? anchor + Math.max(0, Math.floor((from - anchor) / (every * 1000)) + 1) * every * 1000
      : cronTickAfter(cron, timing.timeZone, from);
  return tick === undefined || (end !== undefined && tick > Date.parse(end)) ? undefined : new Date(tick);
}

/**
 * As in cron, a time of day runs once, also on a day when the clocks show it twice or skip it, and a pattern for
 * every hour keeps its pace. The answer must not depend on when it is asked.
 */
function cronTickAfter(pattern: string, timeZone: string, from: number): number | undefined {
  const spellOffset = dateFormatter('Z', timeZone);
  /** The milliseconds that the zone's clocks are ahead of UTC. */
  const offsetAt = (time: number): number => -Date.parse(`1970-01-01T00:00${spellOffset(new Date(time))}`);
  // The pattern is matched on a clock that never changes, and its times are then placed in the zone.
  const cron = new Cron(pattern, { utcOffset: 0 });
  const isHourly = /^(?:\S+\s+){1,2}\*(?:\/1)?(?:\s+\S+){3}$|^@hourly$/.test(pattern.trim());
  const around = (time: number): number[] => [offsetAt(time - 24 * HOUR), offsetAt(time + 24 * HOUR)];
  const offsets = around(from);
  let best: number | undefined;
  for (let shown = cron.nextRun(new Date(from + Math.min(...offsets))); shown; shown = cron.nextRun(shown)) {
    const clock = shown.getTime();
    const candidates = around(clock).map((offset) => clock - offset);
    if (best !== undefined && Math.min(...candidates) >= best) break;
    const real = candidates.filter((time) => time + offsetAt(time) === clock);
    const ticks = isHourly ? real : [real[0] ?? candidates[0] ?? clock];
    for (const tick of ticks) if (tick > from) best = Math.min(best ?? Infinity, tick);
  }
  return best;
}

type Bound = Date | string | undefined;

/** Checks what a user gave. A date alone, as an end, means the end of that day. */
export function timingOf(
  given: { cron?: string; every?: number; timeZone?: string; start?: Bound; end?: Bound },
  now: Date,
): Timing {
  const { cron, every, timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone } = given;
  if ((cron === undefined) === (every === undefined))
    throw invalid('a schedule needs either cron (--cron) or every (--every)');
  requireInteger('every, in seconds,', every, 1);
  const matcher = rowMatcher(defineSchema({ start: 'datetime?', end: 'datetime?' }), { timeZone });
  const end = typeof given.end === 'string' && !given.end.includes(':') ? `${given.end} 23:59:59.999` : given.end;
  let timing: Timing, first: Date | undefined;
  try {
    const bounds = matcher.match({ start: given.start, end }) as Record<'start' | 'end', Date | null>;
    timing = {
      cron,
      every,
      timeZone,
      start: bounds.start?.toISOString(),
      end: bounds.end?.toISOString(),
      created: now.toISOString(),
    };
    if (cron?.includes(':')) throw new Error('it is not a pattern');
    first = tickAfter(timing, now);
  } catch (error) {
    if (error instanceof RowError) throw invalid(`the ${error.column} is wrong: ${error.problem}`);
    throw invalid(
      `the cron pattern is wrong; give five fields, such as "0 6 * * 1-5". ${messageOf(error).replace(/^CronPattern: (invalid configuration format.*)?/, '')}`.trim(),
    );
  }
  if (!first) throw invalid('the schedule would never run; check its pattern, start and end');
  return timing;
}
