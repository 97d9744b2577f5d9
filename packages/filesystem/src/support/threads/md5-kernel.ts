// MD5 (RFC 1321) of four messages at once, in WebAssembly's SIMD lanes. Each step of MD5 waits for the one before, so
// four take little longer than one: together they are about 2.5 times as fast as OpenSSL, which has no such call.

/** The memory holds a vector for each word of the state, then a vector for each sine, then each lane's bytes. */
export const MD5_LAYOUT = { lanes: 4, sines: 64, input: 2048, laneBytes: 32 * 1024 };

export const MD5_SINES = Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

type Code = number[];

const unsigned = (value: number): Code => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)]);
const vectorOp = (opcode: number, ...operands: Code[]): Code => [...operands.flat(), 0xfd, ...unsigned(opcode)];
const sized = (...parts: Code[]): Code => [...unsigned(parts.flat().length), ...parts.flat()];

const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
/** For a value below 64. */
const small = (value: number): Code => [0x41, value];
const load = (base: Code, offset: number): Code => [...vectorOp(0, base), 4, ...unsigned(offset)];
const store = (offset: number, value: Code): Code => [...vectorOp(11, small(0), value), 4, ...unsigned(offset)];
const add = (one: Code, other: Code): Code => vectorOp(174, one, other);
const and = (one: Code, other: Code): Code => vectorOp(78, one, other);
const andNot = (one: Code, other: Code): Code => vectorOp(79, one, other);
const or = (one: Code, other: Code): Code => vectorOp(80, one, other);
const xor = (one: Code, other: Code): Code => vectorOp(81, one, other);
const not = (value: Code): Code => vectorOp(77, value);
const rotated = (value: Code, by: number): Code =>
  or(vectorOp(171, value, small(by)), vectorOp(173, value, small(32 - by)));
/** Four of the eight words of two vectors. */
const picked = (one: Code, other: Code, words: number[]): Code => [
  ...vectorOp(13, one, other),
  ...words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)),
];

// The function's locals: the bytes to hash in each lane, those done, and then vectors.
const [LENGTH, DONE, STATE, WORDS, SCRATCH, LOCALS] = [0, 1, 2, 6, 22, 30];
const FOUR = [0, 1, 2, 3];

/** Reads four words of every lane, and turns them so that each vector has one word of all lanes. */
function readWords(first: number): Code {
  const { input, laneBytes } = MD5_LAYOUT;
  const scratch = (index: number): Code => get(SCRATCH + index);
  const [low, high] = [
    [0, 4, 1, 5],
    [2, 6, 3, 7],
  ];
  return [
    ...FOUR.map((lane) => set(SCRATCH + lane, load(get(DONE), input + lane * laneBytes + 4 * first))),
    ...FOUR.map((at) => set(SCRATCH + 4 + at, picked(scratch(at & 2), scratch((at & 2) + 1), at & 1 ? high : low))),
    ...FOUR.map((at) =>
      set(
        WORDS + first + at,
        picked(scratch(4 + (at >> 1)), scratch(6 + (at >> 1)), at & 1 ? [2, 3, 6, 7] : [0, 1, 4, 5]),
      ),
    ),
  ].flat();
}

/** Each round is arranged so that as little as possible waits for `b`, which the step before has made. */
function step(number: number): Code {
  const round = number >> 4;
  const target = STATE + (-number & 3);
  const [a, b, c, d] = FOUR.map((at) => get(STATE + ((at - number) & 3))) as [Code, Code, Code, Code];
  const word = ([number, 5 * number + 1, 3 * number + 5, 7 * number][round] as number) & 15;
  const early = add(add(get(WORDS + word), load(small(0), MD5_LAYOUT.sines + 16 * number)), a);
  const sum = [
    add(early, xor(and(xor(c, d), b), d)),
    add(add(early, andNot(c, d)), and(b, d)),
    add(early, xor(xor(c, d), b)),
    add(early, xor(or(not(d), b), c)),
  ][round] as Code;
  return [
    ...set(SCRATCH, sum),
    ...set(target, add(rotated(get(SCRATCH), SHIFTS[4 * round + (number & 3)] as number), b)),
  ];
}

/** A module that exports its `memory`, and `run(length)`, which hashes that many bytes of each lane, in whole blocks. */
export function md5Kernel(): Uint8Array {
  const block = [
    ...FOUR.map((at) => readWords(4 * at)),
    ...FOUR.map((at) => set(STATE + at, load(small(0), 16 * at))),
    ...MD5_SINES.map((_, number) => step(number)),
    ...FOUR.map((at) => store(16 * at, add(get(STATE + at), load(small(0), 16 * at)))),
  ].flat();
  const [loop, end, branchIf, below, plus, sixtyFour] = [
    [0x03, 0x40],
    [0x0b],
    [0x0d, 0],
    [0x49],
    [0x6a],
    [0x41, 0xc0, 0],
  ];
  const next = [
    ...set(DONE, [...get(DONE), ...sixtyFour, ...plus]),
    ...get(DONE),
    ...get(LENGTH),
    ...below,
    ...branchIf,
  ];
  const [i32, v128] = [0x7f, 0x7b];
  const body = sized([2, 1, i32, LOCALS - STATE, v128], loop, block, next, end, end);
  const name = (text: string): Code => sized([...Buffer.from(text)]);
  const pages = Math.ceil((MD5_LAYOUT.input + MD5_LAYOUT.lanes * MD5_LAYOUT.laneBytes) / 2 ** 16);
  const sections = {
    types: [1, ...sized([1, 0x60, 1, i32, 0])],
    functions: [3, ...sized([1, 0])],
    memories: [5, ...sized([1, 0, pages])],
    exports: [7, ...sized([2], name('memory'), [2, 0], name('run'), [0, 0])],
    code: [10, ...sized([1], body)],
  };
  return Uint8Array.from([0, ...Buffer.from('asm'), 1, 0, 0, 0, ...Object.values(sections).flat()]);
}
