import { detectAll } from 'jschardet';
import { isOdd } from './odd-words.js';
import { type CodePage, decodeAs } from './pages.js';

/** The detector has to favour the best reading by this factor, and by less as the words grow many. */
const marginFor = (words: number): number => 1.1 + 1 / Math.sqrt(words);

/** Among Latin pages, most files are Western. The letters of Icelandic are likelier another page's, though. */
function priorOf({ name, script, region }: CodePage, text: string): number {
  if (name === 'windows-1252') return /[ðþýû]|õ(?!e)/i.test(text) ? 0.8 : 1.3;
  return script === 'latin' && !region ? 0.8 : 1;
}

/** The pages that read some words alike. */
export interface Reading {
  pages: CodePage[];
  text: string;
}

/**
 * The readings of some words that could be right, the likeliest first. One alone is a clear answer. The detector's
 * scores are near nothing on a few names, so readings that no one would write are taken out first.
 */
export function plausibleReadings(words: readonly Buffer[], pages: readonly CodePage[]): Reading[] {
  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from(' ')]));
  const scores = new Map(
    detectAll(sample, { minimumThreshold: 0 }).map(({ encoding, confidence }) => [encoding?.toLowerCase(), confidence]),
  );
  // A lone byte among Latin letters may be the Russian word for "and", but a file of only those is not Russian.
  const hasRuns = /[\x80-\xff]{2}/.test(sample.toString('latin1'));
  const weighed = pages.flatMap((page) => {
    const text = decodeAs(page, sample);
    if (/[\ufffd\x80-\x9f]/.test(text) || (page.script === 'alphabet' && !hasRuns)) return [];
    const odd = words.filter((word) => isOdd(decodeAs(page, word), word, page)).length;
    const score = Math.max(...page.aliases.map((alias) => scores.get(alias) ?? 0));
    return { page, text, odd, score: score * priorOf(page, text) };
  });
  const least = Math.min(...weighed.map(({ odd }) => odd));
  if (least > words.length / 3) return [];
  // Any long text has some foreign names and slips.
  const tolerated = least + 2 * Math.sqrt(least) + words.length / 25;
  const plausible = weighed.filter(({ odd }) => odd <= tolerated).sort((a, b) => b.score - a.score);
  const needed = (plausible[0]?.score ?? 0) / marginFor(words.length);
  const texts = new Set(plausible.filter(({ score }) => score >= needed).map(({ text }) => text));
  return [...texts].map((text) => ({
    text,
    pages: weighed.filter((each) => each.text === text).map(({ page }) => page),
  }));
}
