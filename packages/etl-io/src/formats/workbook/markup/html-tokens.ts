/** A tag, or with no name a run of text. */
export interface Token {
  /** In lower case, and with a `/` first if it closes an element. */
  name: string;
  /** A tag's attributes, or the text, as written. */
  text: string;
  start: number;
}

const TAG = /<(\/?[a-z][^\s/>]*|!--|[!?])/gi;
const IN_TAG = />|=\s*(["'])/g;
/** Their content is not shown. `xml` holds Excel's settings. */
const HIDDEN = new Set(['script', 'style', 'title', 'xml']);

/** HTML as exports write it: tags in any case, often unclosed, with attributes that may lack quotes. */
export function* tokensOf(page: string, from = 0): Generator<Token> {
  const search = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(page);
  };
  const after = (ending: string, at: number): number => {
    const index = page.indexOf(ending, at);
    return index === -1 ? page.length : index + ending.length;
  };

  for (let at = from; at < page.length;) {
    const tag = search(TAG, at);
    const start = tag?.index ?? page.length;
    if (start > at) yield { name: '', text: page.slice(at, start), start: at };
    if (!tag) return;
    const name = (tag[1] as string).toLowerCase();
    const nameEnd = start + tag[0].length;
    if (/^[!?]/.test(name)) {
      at = after(name === '!--' ? '-->' : '>', nameEnd);
      continue;
    }
    let mark = search(IN_TAG, nameEnd);
    while (mark?.[1]) mark = search(IN_TAG, after(mark[1], mark.index + mark[0].length));
    if (!mark) return;
    at = mark.index + 1;
    if (!HIDDEN.has(name)) yield { name, text: page.slice(nameEnd, mark.index), start };
    else if (page[mark.index - 1] !== '/') at = search(new RegExp(`</${name}`, 'gi'), at)?.index ?? page.length;
  }
}
