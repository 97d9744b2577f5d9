const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The content of each element of a name. S3's elements never hold another of their own name, nor have attributes. */
export function elementsOf(xml: string, name: string): string[] {
  const [opening, closing] = [`<${name}>`, `</${name}>`];
  const found: string[] = [];
  for (let start = xml.indexOf(opening); start >= 0;) {
    const end = xml.indexOf(closing, start);
    if (end < 0) break;
    found.push(xml.slice(start + opening.length, end));
    start = xml.indexOf(opening, end);
  }
  return found;
}

/** The text of the first element of a name. */
export function textOf(xml: string, name: string): string | undefined {
  const start = xml.indexOf(`<${name}>`);
  const end = start < 0 ? -1 : xml.indexOf(`</${name}>`, start);
  if (end < 0) return undefined;
  const text = xml.slice(start + name.length + 2, end);
  if (!text.includes('&') && !text.includes('<')) return text;
  return text.replace(
    /<!\[CDATA\[(.*?)\]\]>|&#(x?)([\da-f]+);|&(\w+);/gis,
    (whole, literal?: string, hex?: string, code?: string, entity?: string) => {
      if (code !== undefined) return String.fromCodePoint(parseInt(code, hex ? 16 : 10));
      return literal ?? ENTITIES[entity ?? ''] ?? whole;
    },
  );
}
