// Times and durations as text: rounded, and as dates and in units if the run has a calendar.

const SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

const { calendar } = run;

/** A model that counts in parts of a second is better told in its unit. */
const hasDates = calendar?.start !== undefined && calendar.milliseconds >= SECOND;

/** Times are shown to about a hundredth of the usual gap between events. */
const timeStep = ((run.cutAt ?? run.end) - run.start) / (events.length || 1) / 100;

function roundedTime(time) {
  const needed = time > 0 && timeStep > 0 ? Math.floor(Math.log10(time)) - Math.floor(Math.log10(timeStep)) : 0;
  return number(time, clamp(needed, 6, 15));
}

const inUnit = text => calendar ? `${text} ${calendar.unit}` : text;
const durationText = (duration, digits = 6) => duration === Infinity ? "∞" : inUnit(number(duration, digits));

/** A length of time in the largest unit of which it has at least two, if that is larger than the model's. */
function roughDuration(duration) {
  const length = duration * calendar?.milliseconds;
  const [unit, symbol] = [[DAY, "days"], [HOUR, "h"], [MINUTE, "min"], [SECOND, "s"]].find(([size]) => length >= 2 * size) ?? [];
  return unit > calendar?.milliseconds ? `${grouped(length / unit, 3)} ${symbol}` : inUnit(grouped(duration, 3));
}

/** What the zone's clocks read at a time, as a date whose UTC parts are those readings. */
function wallClock(time, step = 1) {
  const { start, milliseconds, offsets } = calendar, instant = Math.round((start + time * milliseconds) / step) * step;
  return new Date(instant + offsets[Math.max(0, countWhile(offsets, ([since]) => since <= instant) - 1)][1]);
}

/** The first time at which the clocks read so, or undefined if they skip it. */
function timeOfWallClock(reading) {
  const { start, milliseconds, offsets } = calendar;
  return [...new Set(offsets.map(([, offset]) => offset))].map(offset => (reading - offset - start) / milliseconds)
    .filter(time => wallClock(time).getTime() === reading).sort((a, b) => a - b)[0];
}

const isDated = time => hasDates && wallClock(time).getUTCFullYear() <= 9999;
const dayText = date => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

/** A time as the clock's box shows and takes it. */
function timeText(time) {
  if (!isDated(time)) return inUnit(roundedTime(time));
  const isFine = 100 * timeStep * calendar.milliseconds < SECOND / 10;
  return wallClock(time, isFine ? 1 : SECOND).toISOString().slice(0, isFine ? 23 : 19).replace("T", " ");
}

/** Rounds the time at the end of a process's step, as in "waits until 12.333333333". */
const withRoundedTime = step => step.replace(/(?<= until )\d+(\.\d+)?$/, time => timeText(Number(time)));

/** A time within a sentence. */
function momentText(time) {
  if (!isDated(time)) return inUnit(grouped(time, 6));
  const date = wallClock(time, SECOND), clock = date.toISOString().slice(11, (run.end - run.start) * calendar.milliseconds < 3 * HOUR ? 19 : 16);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.toISOString().slice(0, 10)} ${clock}`;
}

function parseDate([, ...parts]) {
  const [year, month, day, hour, minute, second] = parts.map(part => Number(part ?? 0));
  const reading = new Date(Date.UTC(year, month - 1, day, hour, minute));
  const exists = reading.getUTCMonth() === month - 1 && reading.getUTCDate() === day && minute < 60 && second < 60;
  return exists ? timeOfWallClock(reading.getTime() + Math.round(second * SECOND)) : undefined;
}

/** The time that a reader has typed, or undefined. Commas may only group thousands, since 1,5 could mean two things. */
function parseTime(typed) {
  const text = typed.trim(), date = /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)?$/.exec(text);
  if (date) return hasDates ? parseDate(date) : undefined;
  const digits = calendar && text.endsWith(calendar.unit) ? text.slice(0, -calendar.unit.length).trim() : text;
  const isNumber = /^(\d+\.?\d*|\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)(e[+-]?\d+)?$/i.test(digits);
  return isNumber ? Number(digits.replaceAll(",", "")) : undefined;
}

const CLOCK_STEPS = [
  ...[1, 2, 5, 15, 30].map(n => n * SECOND), ...[1, 2, 5, 15, 30].map(n => n * MINUTE),
  ...[1, 2, 3, 6, 12].map(n => n * HOUR), ...[1, 2, 7, 14].map(n => n * DAY),
];

/** Round readings of the clocks from one on, each with its label. */
function roundReadings(first, rough, most) {
  const step = CLOCK_STEPS.find(size => size >= rough), A_MONDAY = 4 * DAY;
  if (step) {
    return Array.from({ length: most }, (_, i) => new Date(A_MONDAY + (Math.ceil((first - A_MONDAY) / step) + i) * step))
      .map(date => [date, date % DAY === 0 ? dayText(date) : date.toISOString().slice(11, step < MINUTE ? 19 : 16)]);
  }
  const months = [1, 2, 3, 6].find(size => 30 * DAY * size >= rough) ?? 12 * Math.ceil(rough / (365 * DAY));
  const firstMonth = Math.ceil((12 * first.getUTCFullYear() + first.getUTCMonth()) / months) * months;
  return Array.from({ length: most }, (_, i) => new Date(Date.UTC(2000, firstMonth + i * months - 24000)))
    .map(date => [date, months < 12 ? `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}` : `${date.getUTCFullYear()}`]);
}

/** An axis of time: its title, and about as many marks as asked for. */
function timeAxis(from, to, wanted) {
  const rough = hasDates && (to - from) * calendar.milliseconds / wanted;
  if (!isDated(to) || rough < SECOND / 2) {
    return {
      title: calendar ? `Time (${calendar.unit})` : "Time",
      marks: ticks(from, to, wanted).map(at => ({ at, label: grouped(at, 12) })),
    };
  }
  const marks = roundReadings(wallClock(from), rough, wanted + 2).map(([date, label]) => ({ at: timeOfWallClock(date.getTime()), label }));
  return { title: `From ${dayText(wallClock(from))} ${wallClock(from).getUTCFullYear()}, ${calendar.zone}`, marks: marks.filter(({ at }) => at >= from && at <= to) };
}
