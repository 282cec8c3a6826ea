
// Shows one moment of a run: in the drawing, in the side panel and on the card under the pointer.
/* global $, around, attributes, format, lastAtMost, required, shape, targetOf */
/* exported Panel */

/** As in SheetSvg, which draws the initial marking. */
const DOTS = ['', 'M0 0h0', 'M-6 0h0M6 0h0', 'M0-6h0M-6 4h0M6 4h0', 'M-5.5-5.5h0m11 0h0m0 11h0m-11 0h0',
  'M-7-7h0M7-7h0M7 7h0M-7 7h0M0 0h0'];
const MOST_ROWS = 40;
const LOGGED = 5;

/** @param {Element} parent @param {string} name */
function append(parent, name, text = '') {
  return parent.appendChild(Object.assign(document.createElement(name), {textContent: text}));
}

/**
 * Rows are reused, so that one stays under the pointer while the run plays.
 * @param {Element} section
 * @param {Row[]} rows
 */
function fill(section, rows) {
  const elements = /** @type {HTMLElement[]} */ ([...section.querySelectorAll('.row')]);
  elements.slice(rows.length).forEach(element => element.remove());
  rows.forEach(({name = '', value = '', title = name, id, progress = null, paused = false}, i) => {
    const row = elements[i] ?? append(section, 'div');
    if (!elements[i]) ['span', 'span', 'i'].forEach(tag => append(row, tag));
    const [left, right, bar] = /** @type {HTMLCollectionOf<HTMLElement>} */ (row.children);
    Object.assign(row, {className: paused ? 'row paused' : 'row', title});
    if (id) row.dataset.id = id;
    else delete row.dataset.id;
    if (left.textContent !== name) left.textContent = name;
    if (right.textContent !== value) right.textContent = value;
    bar.hidden = progress === null;
    bar.style.setProperty('--done', `${100 * (progress ?? 0)}%`);
  });
}

class Panel {
  /** @param {Model} model @param {Canvas} canvas @param {Recording | null} run */
  constructor(model, canvas, run) {
    this.model = model;
    this.canvas = canvas;
    this.run = run;
    /** @type {number[]} */
    this.marking = [];
    /** @type {string[]} */
    this.looks = [];
    /** @type {(Activity & {id: string})[]} */
    this.activities = [];
    this.moment = {frame: 0, time: 0};
    this.pointer = [0, 0];
    /** The id of the node under the pointer. @type {string | null | undefined} */
    this.pointed = undefined;
    this.immediate = model.t.map(card => card.kind.startsWith('immediate'));
    canvas.svg.addEventListener('pointermove', event => this.hover(event));
    canvas.svg.addEventListener('pointerdown', event => this.hover(event));
    canvas.svg.addEventListener('click', () => this.pointed?.[0] === 's' && this.point(null));
    canvas.svg.addEventListener('pointerleave', event => event.pointerType === 'touch' || this.point(null));
    $('state').addEventListener('click', event => {
      const id = around(event, '.row')?.dataset.id;
      if (id) canvas.reveal(id);
    });
  }

  /** @param {Moment} moment */
  show(moment) {
    const {model} = this;
    const run = required(this.run);
    this.moment = moment;
    run.tokens.forEach((series, place) => this.showTokens(place, required(series.at(moment))));
    this.activities = model.t.map((card, t) => ({id: 't' + t, ...run.activity(t, moment, this.immediate[t])}));
    this.activities.forEach((activity, t) => this.showActivity(t, activity));
    const busy = new Set(this.activities.filter(each => each.running).flatMap(each => this.canvas.holders(each.id)));
    this.canvas.boxes.forEach(box => box.element.classList.toggle('enabled', busy.has(box.id)));
    for (const kind of /** @type {const} */ (['inputs', 'outputs', 'rewards'])) {
      $(kind).hidden = model[kind].length === 0;
      fill($(kind), model[kind].map(({name, unit, description, labels}, i) => {
        const value = run[kind][i].at(moment);
        const label = value === null ? undefined : labels[value];
        return {name, title: description || name, value: label ?? `${format(value)} ${unit}`.trim()};
      }));
    }
    this.showLog(moment);
    this.showEnabled();
    this.showCard();
  }

  /** @param {number} place @param {number} count */
  showTokens(place, count) {
    if (this.marking[place] === count) return;
    this.marking[place] = count;
    const text = count < DOTS.length ? '' : String(count);
    for (const {element} of this.canvas.nodesOf('p' + place)) {
      element.classList.toggle('marked', count > 0);
      required(element.querySelector('.dots')).setAttribute('d', DOTS[count] ?? '');
      const label = required(element.querySelector('.count'));
      attributes(label, {'font-size': Math.min(14, 50 / text.length)}).textContent = text;
    }
  }

  /**
   * A timed transition fills up as its clock runs.
   * @param {number} transition
   * @param {Activity & {id: string}} activity
   */
  showActivity(transition, {id, degree, running, progress}) {
    const look = [degree > 0, running, progress?.toFixed(3)].join();
    if (this.looks[transition] === look) return;
    this.looks[transition] = look;
    for (const node of this.canvas.nodesOf(id)) {
      node.element.classList.toggle('enabled', running);
      node.element.classList.toggle('paused', degree > 0 && !running);
      if (this.immediate[transition]) continue;
      const [width, height] = node.size.map(length => length - 4);
      const done = progress ?? 0;
      node.clock ??= shape(node.element, 'rect', {class: 'clock'});
      attributes(node.clock, width > height
          ? {x: -width / 2, y: -height / 2, width: width * done, height}
          : {x: -width / 2, y: height * (0.5 - done), width, height: height * done});
    }
  }

  /** @param {Moment} moment */
  showLog(moment) {
    const run = required(this.run);
    const count = run.count(moment);
    const rows = Array.from({length: LOGGED}, (unused, back) => {
      const frame = run.firings[count - 1 - back];
      return frame === undefined ? {} : {
        id: 't' + run.causes[frame],
        name: this.model.t[run.causes[frame]].name + (run.injected.has(frame) ? ' (injected)' : ''),
        value: `${format(run.times[frame], 7)} ${run.unit}`,
      };
    });
    fill($('log'), rows);
    this.canvas.highlight('fired', rows[0].id ? [rows[0].id, ...this.canvas.holders(rows[0].id)] : []);
  }

  showEnabled() {
    const shown = this.activities.filter(each => each.degree > 0 || each.progress !== null)
        .sort((a, b) => a.due - b.due || 0);
    /** @type {Row[]} */
    const rows = shown.slice(0, MOST_ROWS).map(({id, degree, running, progress, word}) => (
      {id, name: this.canvas.card(id).name + (degree > 1 ? ` × ${degree}` : ''), value: word, progress, paused: !running}));
    if (shown.length > MOST_ROWS) rows.push({name: `and ${shown.length - MOST_ROWS} more`, paused: true});
    fill($('enabled'), rows.length > 0 ? rows : [{name: 'nothing', paused: true}]);
  }

  /**
   * Sends a dot along each arc of the transition that has just fired.
   * @param {number} transition
   * @param {number} milliseconds
   */
  animate(transition, milliseconds) {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    for (const node of this.canvas.nodesOf('t' + transition)) {
      for (const arc of node.arcs.filter(each => !each.element.matches('.inhibitor, .bundle'))) {
        const dot = shape(arc.element, 'circle', {class: 'traveller', r: 5, opacity: 0});
        dot.style.offsetPath = `path('${arc.line.getAttribute('d')}')`;
        const timing = {duration: milliseconds / 2, delay: arc.from === node ? milliseconds / 2 : 0};
        dot.animate({offsetDistance: ['0%', '100%'], opacity: [1, 1]}, timing).onfinish = () => dot.remove();
      }
    }
  }

  /** @param {PointerEvent} event */
  hover(event) {
    const node = around(event, '.node');
    const idle = !node || this.canvas.svg.matches('.dragged') || (node.matches('.open') && !targetOf(event).matches('.name'));
    this.pointer = [event.clientX, event.clientY];
    this.point(idle ? null : node.dataset.id);
  }

  /** @param {string | null | undefined} id */
  point(id) {
    if (id !== this.pointed) this.canvas.highlight('near', id ? [id] : []);
    this.pointed = id;
    this.showCard();
  }

  showCard() {
    const card = $('card');
    card.hidden = !this.pointed;
    if (!this.pointed) return;
    const {name, kind, description, facts} = this.canvas.card(this.pointed);
    card.replaceChildren();
    append(card, 'b', name + ' ');
    append(card, 'small', kind);
    if (description) append(card, 'p', description);
    const list = append(card, 'dl');
    for (const [caption, value] of [...(this.run ? this.present(this.pointed) : []), ...facts]) {
      append(list, 'dt', caption);
      append(list, 'dd', value);
    }
    Object.assign(card.style, {left: 0, top: 0});
    /** @param {number} at @param {number} size @param {number} room */
    const beside = (at, size, room) => `${Math.max(4, at + 18 + size < room ? at + 18 : at - 12 - size)}px`;
    Object.assign(card.style, {
      left: beside(this.pointer[0], card.offsetWidth, innerWidth),
      top: beside(this.pointer[1], card.offsetHeight, innerHeight),
    });
  }

  /** What holds for a node at this moment. @param {string} id */
  present(id) {
    const index = Number(id.slice(1));
    if (id[0] === 'p') return [['Tokens now', String(this.marking[index])]];
    if (id[0] === 's') {
      const marked = this.model.p.flatMap(({name}, p) => this.marking[p] > 0 && this.canvas.holders('p' + p).includes(id)
          ? [`${name.slice(this.model.s[index].name.length + 1)} (${this.marking[p]})`] : []);
      return [['Tokens now', marked.slice(0, 12).join(', ') + (marked.length > 12 ? ', …' : '') || 'none']];
    }
    const {degree, running, progress, word} = this.activities[index];
    const due = !running ? word : this.immediate[index] ? 'may fire next' : `due in ${word}`;
    const run = required(this.run);
    return [
      ['Now', degree === 0 ? 'not enabled' : `enabled${degree > 1 ? ` ${degree} times` : ''}, ${due}`],
      ...progress === null ? [] : [['Clock', `${format(100 * progress, 3)} % run`]],
      [run.start > 0 ? 'Recorded firings' : 'Firings so far', String(lastAtMost(run.firingsOf[index], this.moment.frame) + 1)],
    ];
  }
}
