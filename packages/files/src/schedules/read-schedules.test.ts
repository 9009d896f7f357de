import { expect, test } from 'vitest';
import { sampleFile } from '../text/testing.js';
import { readSchedules } from './read-schedules.js';

const DAY = {
  id: 'a {day}',
  phases: [
    { at: '09:00', phase: 'continuous' },
    { at: '17:00', phase: 'closed' },
  ],
};

test('a schedule may stand on one line or on many', async () => {
  const second = { op: 'schedule', ...DAY, id: 'another {day}' };
  const text = `# two days\n${JSON.stringify(DAY, null, 2)}\n${JSON.stringify(second)}`;
  expect(await readSchedules(sampleFile(text))).toEqual([{ op: 'schedule', ...DAY }, second]);
});

test.each([
  [JSON.stringify({ ...DAY, timeZone: 'Mars' }), 'line 2: timeZone Mars is unknown'],
  [JSON.stringify(DAY, null, 2).slice(0, -1), 'line 2: the schedule lacks its closing brace'],
  ['{"op":"phase","phase":"halted"}', 'line 2: this is no schedule'],
  ['', 'the file holds no schedule'],
])('a bad file gives its cause (%#)', async (text, message) => {
  await expect(readSchedules(sampleFile(`\n${text}`))).rejects.toThrow(message);
});

test('a name that is given twice is refused, since only the later one would count', async () => {
  const text = [DAY, { ...DAY, id: 'other' }, DAY].map((day) => JSON.stringify(day)).join('\n');
  await expect(readSchedules(sampleFile(text))).rejects.toThrow(
    'line 3: the schedule "a {day}" is on line 1 already',
  );
});

test.each([
  ['"17:00"', "'17:00'", /line 10: not valid JSON.*straight double quotes/],
  ['"closed"', 'closed', /line 11: not valid JSON/],
  ['}\n  ]', '},\n  ]', /line 13: not valid JSON.*no comma may stand/],
  ['},', '}', /line 9: not valid JSON.*a comma must stand between/],
  ['"phase": "closed"', '"at": "18:00"', /line 11: the field "at" is given twice/],
])('a fault of JSON is named on its own line (%#)', async (sound, damaged, message) => {
  const text = `# a day\n${JSON.stringify(DAY, null, 2).replace(sound, damaged)}`;
  await expect(readSchedules(sampleFile(text))).rejects.toThrow(message);
});
