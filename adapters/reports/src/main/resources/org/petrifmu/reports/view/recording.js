'use strict';

// Looks up what the engine recorded. Nothing here knows when a transition is enabled or what a firing does.
/* exported Recording */

/**
 * Marks a value that the page's structure guarantees.
 * @template T
 * @param {T} value
 */
const required = value => /** @type {NonNullable<T>} */ (value);

/**
 * The last index of a sorted array whose element is at most the value, or -1.
 * @param {number[]} sorted
 * @param {number} value
 */
function lastAtMost(sorted, value) {
  let low = -1;
  let high = sorted.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** @param {number | null} value */
function format(value, digits = 6) {
  if (value === null) return '–';
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e12 || Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** @type {Record<string, number>} */
const SECONDS = {s: 1, min: 60, h: 3600, d: 86400, years: 365.25 * 86400};

/** A long time gets a larger unit. @param {number} time @param {string} unit */
function duration(time, unit) {
  const seconds = time * SECONDS[unit];
  const shown = time < 1000 ? unit : Object.keys(SECONDS).find(each => seconds / SECONDS[each] < 1000) ?? 'years';
  return `${format(Number((seconds / SECONDS[shown]).toPrecision(3)))} ${shown}`;
}

class Series {
  /** @param {SeriesData} data @param {number[]} times */
  constructor([steps, values, slopes], times) {
    let frame = 0;
    this.frames = steps.map(step => frame += step);
    this.values = values;
    this.slopes = slopes;
    this.times = times;
  }

  /** Null where there is no value. @param {Moment} moment */
  at({frame, time}) {
    const i = lastAtMost(this.frames, frame);
    const value = this.values[i] ?? null;
    return value === null || !this.slopes ? value : value + this.slopes[i] * (time - this.times[this.frames[i]]);
  }

  /** @param {Moment} moment */
  slope({frame}) {
    return this.slopes?.[lastAtMost(this.frames, frame)] ?? 0;
  }
}

class Recording {
  /** @param {RunData} run */
  constructor(run) {
    /** @param {SeriesData} data */
    const series = data => new Series(data, run.times);
    this.unit = run.unit;
    this.times = run.times;
    this.causes = run.causes;
    this.tokens = run.tokens.map(series);
    this.enabled = run.enabled.map(series);
    this.clocks = run.clocks.map(series);
    this.inputs = run.inputs.map(series);
    this.outputs = run.outputs.map(series);
    this.rewards = run.rewards.map(series);
    this.vanishing = series(run.vanishing);
    this.injected = new Set(run.injected);
    this.gaps = new Set(run.gaps);
    this.last = run.times.length - 1;
    this.start = run.times[0];
    this.end = run.times[this.last];
    const frames = run.causes.map((cause, frame) => frame);
    this.firings = frames.filter(frame => run.causes[frame] >= 0);
    /** The frames that a step goes to. */
    this.stops = frames.filter(frame => run.causes[frame] >= 0 || frame === 0 || frame === this.last);
    /** @type {number[][]} */
    this.firingsOf = this.enabled.map(() => []);
    this.firings.forEach(frame => this.firingsOf[run.causes[frame]].push(frame));
  }

  /** @param {number} frame */
  atFrame(frame) {
    return {frame, time: this.times[frame]};
  }

  /** After all that happened by then, but within the given frames. Time does not enter a gap. @param {number} time */
  atTime(time, first = 0, last = this.last) {
    const frame = Math.max(first, Math.min(last, lastAtMost(this.times, time)));
    const known = !this.gaps.has(frame) && frame < this.last && time >= this.times[frame];
    return known ? {frame, time} : this.atFrame(frame);
  }

  /** A whole position is a stop, and time runs evenly from one to the next. @param {number} position */
  atPosition(position) {
    const stop = Math.floor(position);
    if (stop >= this.stops.length - 1) return this.atFrame(this.last);
    const [from, to] = [this.stops[stop], this.stops[stop + 1]];
    return this.atTime(this.times[from] + (position - stop) * (this.times[to] - this.times[from]), from, to - 1);
  }

  /** @param {Moment} moment */
  positionOf({frame, time}) {
    const stop = lastAtMost(this.stops, frame);
    const from = this.times[this.stops[stop]];
    const span = this.times[this.stops[stop + 1]] - from;
    return stop + (span > 0 ? Math.min(0.999, (time - from) / span) : 0);
  }

  /** How many firings lie behind a moment. @param {Moment} moment */
  count({frame}) {
    return lastAtMost(this.firings, frame) + 1;
  }

  /**
   * What a transition is doing. `due` is the time that its clock needs at its present speed.
   * @param {number} transition
   * @param {Moment} moment
   * @param {boolean} immediate
   * @returns {Activity}
   */
  activity(transition, moment, immediate) {
    const degree = required(this.enabled[transition].at(moment));
    if (immediate) {
      const word = degree > 0 ? 'now' : degree < 0 ? 'outranked' : '';
      return {degree: Math.abs(degree), running: degree > 0, progress: null, due: degree > 0 ? -1 : Infinity, word};
    }
    const clock = this.clocks[transition];
    const done = clock.at(moment);
    const progress = done === null ? null : Math.max(0, Math.min(1, done));
    const slope = clock.slope(moment);
    const waits = degree > 0 && required(this.vanishing.at(moment)) > 0;
    const left = 1 - (progress ?? 0);
    const due = degree === 0 || waits ? Infinity : slope > 0 ? left / slope : progress === 1 ? 0 : Infinity;
    const word = due < Infinity ? duration(due, this.unit) : waits ? 'waits' : degree > 0 ? 'paused' : 'keeps its age';
    return {degree, running: due < Infinity, progress, due, word};
  }
}
