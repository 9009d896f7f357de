import { parseCommand, Rejection, type ScheduleInput } from '@parkett/schema';
import { BadInput, FileError, placed, quoted } from '../errors/file-error.js';
import { parseObject } from '../text/json.js';
import { isBlank, MAX_LINE_BYTES, readLines } from '../text/lines.js';

function readSchedule(text: string, line: number): ScheduleInput {
  const raw: Record<string, unknown> = { op: 'schedule', ...parseObject(text, line) };
  if (raw.op !== 'schedule') throw new BadInput('this is no schedule; is it for "parkett send"?');
  const parsed = parseCommand(raw);
  if (parsed instanceof Rejection) throw new BadInput(parsed.message);
  return raw as ScheduleInput;
}

/** How many more braces a line opens than it closes, outside its strings. */
function depthChange(line: string): number {
  const bare = line.replace(/"(?:[^"\\]|\\.)*"?/g, '');
  return bare.split('{').length - bare.split('}').length;
}

/** JSON objects one after another, each on as many lines as it likes. */
export async function readSchedules(path: string): Promise<ScheduleInput[]> {
  const schedules: ScheduleInput[] = [];
  let open = { line: 0, text: '', depth: 0 };
  let length = 0;
  const lineOfName = new Map<string, number>();
  const add = (schedule: ScheduleInput): void => {
    const earlier = lineOfName.get(schedule.id);
    if (earlier !== undefined) {
      const name = quoted(schedule.id);
      throw new BadInput(
        `the schedule ${name} is on line ${earlier} already; rename or remove one`,
      );
    }
    lineOfName.set(schedule.id, open.line);
    schedules.push(schedule);
  };
  try {
    for await (const { first, lines } of readLines(path)) {
      lines.forEach((line, index) => {
        const text = line.trim();
        const skipped = isBlank(text) || text.startsWith('#');
        if (open.depth === 0 && skipped) return;
        if (open.depth === 0) open = { line: first + index, text, depth: 0 };
        // Skipped lines stay as empty ones, so that a fault keeps its line.
        else open.text += `\n${skipped ? '' : text}`;
        length += skipped ? 1 : text.length;
        if (length > MAX_LINE_BYTES) {
          throw new BadInput(
            `the schedules are longer than the limit of ${MAX_LINE_BYTES} characters`,
          );
        }
        if (!skipped) open.depth = Math.max(0, open.depth + depthChange(text));
        if (open.depth === 0) add(readSchedule(open.text, open.line));
      });
    }
    if (open.depth > 0) throw new BadInput('the schedule lacks its closing brace; is it cut off?');
  } catch (error) {
    throw placed(error, path, open.line);
  }
  if (schedules.length === 0) throw new FileError(path, undefined, 'the file holds no schedule');
  return schedules;
}
