
// The controls that move through a recording.
/* global $, Canvas, Panel, Recording, format, lastAtMost, required, targetOf */

/** Firings a second, and seconds for a whole run, with the throttle at 0. */
const USUAL = {firings: 2, seconds: 60};

class Player {
  /** @param {Recording} run @param {Panel} panel */
  constructor(run, panel) {
    this.run = run;
    this.panel = panel;
    this.playing = false;
    this.speed = USUAL.firings;
    this.moment = run.atFrame(0);
    this.time = run.start;
    this.position = 0;
    this.request = 0;
    $('unit').textContent = run.unit;
    $('begins').textContent = `${format(run.start)} ${run.unit}`;
    $('ends').textContent = `${format(run.end)} ${run.unit}`;
    Object.assign($('pace').options[1], {textContent: `${run.unit} a second`, disabled: run.end === run.start});
    this.drawDensity();
    this.listen();
    this.jump(this.moment);
  }

  /** How many firings fall in each stretch of the timeline. */
  drawDensity() {
    const bins = new Array(400).fill(0);
    this.run.firings.forEach(frame => bins[Math.min(399, Math.floor(400 * this.share(this.run.times[frame])))]++);
    const most = Math.max(...bins);
    required($('density').firstElementChild).setAttribute('d',
        bins.map((count, x) => count > 0 ? `M${x} 20v${-4 - 16 * count / most}h1V20z` : '').join(''));
  }

  /** @param {number} time */
  share(time) {
    return (time - this.run.start) / (this.run.end - this.run.start) || 0;
  }

  /** @param {Moment} moment */
  show(moment) {
    const {run} = this;
    this.moment = moment;
    this.panel.show(moment);
    $('time').value = format(moment.time, 7);
    $('scrub').value = String(this.share(moment.time));
    $('position').textContent = `firing ${run.count(moment)} of ${run.firings.length}`;
    $('first').disabled = $('back').disabled = moment.frame === 0 && moment.time === run.start;
    $('last').disabled = $('next').disabled = moment.frame === run.last;
  }

  /**
   * Playing goes on from here. Its own time and position are kept apart from the moment, which may lag in a gap.
   * @param {Moment} moment
   */
  jump(moment) {
    this.time = moment.time;
    this.position = this.run.positionOf(moment);
    this.show(moment);
  }

  /** @param {number} direction */
  step(direction) {
    const {run, moment} = this;
    const stop = lastAtMost(run.stops, moment.frame);
    const past = moment.frame > run.stops[stop] || moment.time > run.times[moment.frame];
    const frame = run.stops[direction < 0 && past ? stop : stop + direction];
    this.play(false);
    if (frame === undefined) return;
    this.jump(run.atFrame(frame));
    if (direction > 0 && run.causes[frame] >= 0) this.panel.animate(run.causes[frame], 500);
  }

  /** @param {boolean} playing */
  play(playing) {
    cancelAnimationFrame(this.request);
    this.playing = playing;
    $('play').setAttribute('aria-pressed', String(playing));
    if (!playing) return;
    if (this.moment.frame === this.run.last) this.jump(this.run.atFrame(0));
    /** @type {number | null} */
    let before = null;
    /** @param {number} now */
    const tick = now => {
      // A page that was hidden goes on where it was.
      this.advance(Math.min(0.25, (now - (before ?? now)) / 1000));
      before = now;
      if (this.moment.frame === this.run.last) this.play(false);
      else this.request = requestAnimationFrame(tick);
    };
    this.request = requestAnimationFrame(tick);
  }

  /** @param {number} seconds */
  advance(seconds) {
    const {run} = this;
    const count = run.count(this.moment);
    const byFirings = $('pace').value === 'firings';
    if (byFirings) this.show(run.atPosition(this.position += this.speed * seconds));
    else this.show(run.atTime(this.time += this.speed * seconds));
    if (byFirings && this.speed <= 8 && run.count(this.moment) > count) {
      this.panel.animate(run.causes[run.firings[run.count(this.moment) - 1]], Math.min(500, 900 / this.speed));
    }
  }

  usualSpeed() {
    return $('pace').value === 'firings' ? USUAL.firings : (this.run.end - this.run.start) / USUAL.seconds;
  }

  /** @param {number} speed */
  setSpeed(speed) {
    if (speed > 0 && speed < Infinity) this.speed = speed;
    $('speed').value = format(this.speed);
    $('throttle').value = String(Math.log10(this.speed / this.usualSpeed()));
  }

  listen() {
    const {run} = this;
    /** @param {HTMLInputElement} input */
    const typed = input => input.value.trim() === '' ? NaN : Number(input.value);
    const throttle = () => this.setSpeed(Number((this.usualSpeed() * 10 ** typed($('throttle'))).toPrecision(2)));
    $('first').onclick = () => this.jump(run.atFrame(0));
    $('last').onclick = () => this.jump(run.atFrame(run.last));
    $('back').onclick = () => this.step(-1);
    $('next').onclick = () => this.step(1);
    $('play').onclick = () => this.play(!this.playing);
    $('scrub').oninput = () => {
      const share = $('scrub').valueAsNumber;
      this.jump(run.atTime(share < 1 ? run.start + share * (run.end - run.start) : run.end));
    };
    $('time').onfocus = () => this.play(false);
    $('time').onchange = () => this.jump(Number.isNaN(typed($('time'))) ? this.moment : run.atTime(typed($('time'))));
    $('speed').onchange = () => this.setSpeed(typed($('speed')));
    $('throttle').oninput = throttle;
    $('pace').onchange = () => {
      $('throttle').min = $('pace').value === 'firings' ? '-1' : '-4';
      $('throttle').max = $('pace').value === 'firings' ? '3' : '1.5';
      this.setSpeed(Number(this.usualSpeed().toPrecision(2)));
      this.jump(this.moment);
    };
  }
}

/** @type {Record<string, ButtonId>} */
const KEYS = {' ': 'play', ArrowLeft: 'back', ArrowRight: 'next', Home: 'first', End: 'last',
  '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out', '0': 'fit'};

function start() {
  /** @type {Model} */
  const model = JSON.parse(required($('data').dataset.json));
  const run = model.run ? new Recording(model.run) : null;
  document.body.classList.toggle('still', !run);
  const panel = new Panel(model, new Canvas(model), run);
  if (run) new Player(run, panel);
  panel.canvas.fit();
  addEventListener('keydown', event => {
    const target = targetOf(event);
    const own = target.matches('input:not(#scrub), select') || (event.key === ' ' && target.matches('button'));
    if (own || event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
    event.preventDefault();
    $(KEYS[event.key]).click();
  });
}

start();
