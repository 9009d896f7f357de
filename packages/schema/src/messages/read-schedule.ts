import { DateTime, IANAZone } from 'luxon';
import { readDuration, readTime } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { BERLIN_OFFSETS } from '../values/zone-offsets.js';
import { WEEKDAYS } from '../vocabulary.js';
import { zoneOffsetsOf } from './read-zone.js';
import type { ScheduleCommand, ScheduleInput } from './trading-day.js';

export const DEFAULT_TIME_ZONE = 'Europe/Berlin';

export const XETRA_HOLIDAYS = [
  '01-01',
  'easter-2',
  'easter+1',
  '05-01',
  '12-24',
  '12-25',
  '12-26',
  '12-31',
];

/** Xetra's trading day. An instrument takes it with `"schedule": "xetra"`. */
export const XETRA_SCHEDULE: ScheduleInput = {
  op: 'schedule',
  id: 'xetra',
  timeZone: DEFAULT_TIME_ZONE,
  holidays: ['xetra'],
  randomEnd: '30s',
  phases: [
    { at: '07:30', phase: 'pre-trading' },
    { at: '08:50', phase: 'opening-auction' },
    { at: '09:00', phase: 'continuous' },
    { at: '13:00', phase: 'intraday-auction' },
    { at: '13:02', phase: 'continuous' },
    { at: '17:30', phase: 'closing-auction' },
    { at: '17:35', phase: 'trade-at-close' },
    { at: '17:45', phase: 'post-trading' },
    { at: '20:30', phase: 'closed' },
  ],
  specialDays: [
    {
      date: 'last-of-year',
      phases: [
        { at: '07:30', phase: 'pre-trading' },
        { at: '08:50', phase: 'opening-auction' },
        { at: '09:00', phase: 'continuous' },
        { at: '13:00', phase: 'intraday-auction' },
        { at: '13:02', phase: 'continuous' },
        { at: '14:00', phase: 'closing-auction' },
        { at: '14:05', phase: 'trade-at-close' },
        { at: '14:15', phase: 'post-trading' },
        { at: '20:30', phase: 'closed' },
      ],
    },
  ],
};

export const BUILT_IN_SCHEDULES: readonly string[] = [XETRA_SCHEDULE.id];

function invalid(message: string): Rejection {
  return new Rejection('invalid-schedule', message);
}

function isDay(day: string): boolean {
  // A yearly one is tried in a leap year, so that 02-29 passes.
  const date = day.length === 5 ? `2024-${day}` : day;
  return day.startsWith('easter') || DateTime.fromISO(date, { zone: 'utc' }).isValid;
}

function readHoliday(holiday: string): string[] {
  if (holiday === 'xetra') return XETRA_HOLIDAYS;
  if (isDay(holiday)) return [holiday];
  throw invalid(`holiday ${holiday} is not a date; write YYYY-MM-DD, or MM-DD for every year`);
}

function readPhases(input: Pick<ScheduleInput, 'phases'>): ScheduleCommand['phases'] {
  const phases = input.phases.map(({ at, phase }) => ({ at: readTime(at), phase }));
  phases.forEach(({ at, phase }, index) => {
    const before = phases[index - 1];
    if (before && at <= before.at) {
      throw invalid(`the times must rise within one day, but ${at} follows ${before.at}`);
    }
    if (phase === before?.phase) throw invalid(`${phase} follows itself at ${at}; leave one out`);
    if ((phase === 'closed') !== (index === phases.length - 1)) {
      throw invalid('the last phase of a schedule, and no other, must be closed');
    }
    if (phase === 'trade-at-close' && before?.phase !== 'closing-auction') {
      throw invalid(`trade-at-close at ${at} must follow closing-auction`);
    }
  });
  return phases;
}

function readSpecialDays({ specialDays }: ScheduleInput): ScheduleCommand['specialDays'] {
  return specialDays?.map((day, index) => {
    const { date } = day;
    if (specialDays.findIndex((other) => other.date === date) < index)
      throw invalid(`the special day ${date} is given twice`);
    if (date !== 'last-of-year' && !isDay(date))
      throw invalid(`the special day ${date} is not a date`);
    return { date, phases: readPhases(day) };
  });
}

function readCalendar(input: ScheduleInput): Omit<ScheduleCommand, 'offsets'> {
  const { timeZone = DEFAULT_TIME_ZONE, weekdays = WEEKDAYS.slice(0, 5), holidays = [] } = input;
  return {
    op: 'schedule',
    id: input.id,
    timeZone,
    weekdays: weekdays.map((weekday) => WEEKDAYS.indexOf(weekday) + 1),
    holidays: holidays.flatMap(readHoliday),
    randomEndMs: readDuration('randomEnd', input.randomEnd ?? '0s'),
    phases: readPhases(input),
    ...(input.specialDays && { specialDays: readSpecialDays(input) }),
  };
}

/** Gives a schedule the offsets that this Node knows for its zone. */
export function withZoneOffsets(schedule: Omit<ScheduleCommand, 'offsets'>): ScheduleCommand {
  return { ...schedule, offsets: zoneOffsetsOf(schedule.timeZone) };
}

export function readSchedule(input: ScheduleInput): ScheduleCommand {
  const { timeZone = DEFAULT_TIME_ZONE } = input;
  if (!IANAZone.isValidZone(timeZone)) {
    throw invalid(`timeZone ${timeZone} is unknown; give an IANA name like Europe/Berlin or UTC`);
  }
  return {
    ...readCalendar(input),
    // A new zone's table takes milliseconds. Found only when the command is stored, it costs nothing
    // for a sender who may not give the command.
    get offsets() {
      return zoneOffsetsOf(timeZone);
    },
  };
}

export function presentSchedule(schedule: ScheduleCommand): ScheduleInput {
  const { op, id, timeZone, weekdays, holidays, randomEndMs, phases } = schedule;
  return {
    op,
    id,
    timeZone,
    weekdays: weekdays.map((weekday) => WEEKDAYS[weekday - 1]!),
    holidays: [...holidays],
    randomEnd: `${randomEndMs}ms`,
    phases: phases as ScheduleInput['phases'],
    specialDays: schedule.specialDays as ScheduleInput['specialDays'],
  };
}

/** `xetra` as every market has it before any command. */
export const BUILT_IN_XETRA: ScheduleCommand = {
  ...readCalendar(XETRA_SCHEDULE),
  offsets: BERLIN_OFFSETS,
};
