/** Names that a server, a proxy or a signature is apt to change. */
export const AWKWARD_NAMES = [
  'a b',
  'a+b',
  'a%20b',
  '100%',
  'a#b',
  'a?b=c',
  'a&b',
  'a<b>',
  'a[1]',
  "it's",
  'é😀',
  ' padded ',
  'a;b,c',
  '-dash',
  '$&',
  '{x,y}',
];
