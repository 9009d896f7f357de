import { parseCommand, Refusal } from '@parkett/protocol';
import { expect, test } from 'vitest';
import { checkMessage } from '../dictionary/check.js';
import { readTerms } from '../orders/terms.js';
import { frame, render } from './encode.js';
import { Framer } from './framer.js';

const SEEDS = Number(process.env.FUZZ_SEEDS ?? 3000);
const HEADER = '49=A|56=PARKETT|34=2|52=20260105-09:00:00.000|';
const SAMPLES = [
  `35=D|${HEADER}11=ü|453=1|448=T|447=D|452=1|55=X|54=1|38=10|40=2|44=99.5|111=2|18=6 Q|354=3|355=a|b|`,
  `35=G|${HEADER}41=a|11=b|55=X|54=2|38=10|40=P|18=a|99=90|211=-150|836=1|386=1|336=D|625=8|`,
  `35=V|${HEADER}262=m|263=1|264=0|267=2|269=0|269=1|146=2|55=X|55=Y|`,
  `35=A|${HEADER}98=0|108=30|95=2|96=|||554=secret|`,
].map((text) => text.replaceAll('|', '\x01'));
const PIECES = [
  '\x01',
  '=',
  '8=FIX.4.4\x019=',
  '10=',
  '-',
  '.',
  '0',
  '99999999999',
  '354=',
  '146=',
  '\xff',
];

/** Whole numbers below a bound, the same for the same seed. */
function chanceOf(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

function mutate(text: string, below: (bound: number) => number) {
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const at = below(text.length + 1);
    const from = below(text.length + 1);
    const put = [
      '',
      PIECES[below(PIECES.length)],
      String.fromCharCode(below(256)),
      text.slice(from, from + 12),
    ];
    text = text.slice(0, at) + put[below(4)] + text.slice(at + below(4));
  }
  return text;
}

function framesOf(bytes: Buffer, nextSize: () => number) {
  const framer = new Framer(1024);
  const frames = [];
  for (let at = 0; at < bytes.length;) {
    framer.push(bytes.subarray(at, (at += nextSize())));
    for (let next; (next = framer.next());) frames.push(next);
    if (framer.waitingBytes > 1024) throw new Error('the framer keeps more than a message');
  }
  return frames.filter((one) => typeof one !== 'string');
}

const textOf = ({ tags, values }) =>
  tags
    .map((tag, index) => `${tag}=${values[index]}\x01`)
    .slice(2)
    .join('');

test('messages come out whole, wherever the stream is cut', () => {
  for (const size of [1, 2, 7, 100, 10_000]) {
    expect(framesOf(frame(SAMPLES), () => size).map(textOf)).toEqual(SAMPLES);
  }
});

test('damaged bytes never stop later messages, however they are cut', () => {
  const later = `35=0\x01${render({ TestReqID: 'later' })}`;
  // A false BodyLength can make the framer wait for up to a whole message more.
  const tail = frame(Array.from({ length: 40 }, () => later));
  for (let seed = 1; seed <= SEEDS; seed++) {
    const below = chanceOf(seed);
    const damaged = mutate(frame([SAMPLES[below(SAMPLES.length)]]).toString('latin1'), below);
    const bytes = Buffer.concat([Buffer.from(damaged, 'latin1'), tail]);
    const whole = framesOf(bytes, () => bytes.length).map(textOf);
    expect(framesOf(bytes, () => 1 + below(90)).map(textOf), `seed ${seed}`).toEqual(whole);
    expect(whole.at(-1), `seed ${seed}`).toBe(later);
  }
});

test('a well-framed message with any content gets a fault, a refusal or a command', () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= SEEDS * 3; seed++) {
    const below = chanceOf(seed);
    const [message] = framesOf(frame([mutate(SAMPLES[below(SAMPLES.length)], below)]), () => 2000);
    const fault = message && checkMessage(message);
    if (fault) {
      expect(
        framesOf(frame([`35=3\x01${fault.render(message)}`]), () => 2000),
        `seed ${seed}`,
      ).toHaveLength(1);
    }
    const terms = message && !fault && readTerms(message);
    const order = { op: 'order', instrument: 'X', id: 'a', quantity: 10, ...terms };
    const result = terms instanceof Refusal || !terms ? terms : parseCommand(order);
    outcomes.add(
      fault ? 'fault' : result instanceof Refusal ? 'refusal' : (result?.op ?? 'garbled'),
    );
  }
  expect([...outcomes].sort()).toEqual(['fault', 'garbled', 'order', 'refusal']);
});

test("a user's text can't end its field", () => {
  expect(render({ Text: 'a\x0135=5' })).toBe('58=a 35=5\x01');
});
