import { expect, test } from 'vitest';
import { sampleFile } from '../files/testing.js';
import { readSchedules } from './load-schedules.js';

const DAY = {
  id: 'a {day}',
  phases: [
    { at: '09:00', phase: 'continuous' },
    { at: '17:00', phase: 'closed' },
  ],
};

test('a schedule may stand on one line or on many', async () => {
  const text = `# two days\n${JSON.stringify(DAY, null, 2)}\n${JSON.stringify({ op: 'schedule', ...DAY })}`;
  const schedule = { op: 'schedule', ...DAY };
  expect(await readSchedules(sampleFile(text))).toEqual([schedule, schedule]);
});

test.each([
  [JSON.stringify({ ...DAY, timeZone: 'Mars' }), 'line 2: timeZone Mars is unknown'],
  [JSON.stringify(DAY, null, 2).slice(0, -1), 'line 2: the schedule lacks its closing brace'],
  ['{"op":"phase","phase":"halted"}', 'line 2: this is no schedule'],
  ['', 'the file holds no schedule'],
])('a bad file gives its cause (%#)', async (text, message) => {
  await expect(readSchedules(sampleFile(`\n${text}`))).rejects.toThrow(message);
});
