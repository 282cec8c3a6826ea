
// The drawing: folding, panning and zooming. Sheets come laid out with their subnets folded. To unfold one, the sheet
// is cut apart along the box's two centre lines, so everything keeps its neighbours and nothing comes to overlap.
/* global required */
/* exported Canvas */

const BOX = {padding: 6, title: 26};
const CORNER = 12.5;
const PAIR = /(-?[\d.]+) (-?[\d.]+)/g;

/**
 * @template {keyof PageElements} Id
 * @param {Id} id
 */
const $ = id => /** @type {PageElements[Id]} */ (document.getElementById(id));

/** @param {Element} parent @param {string} selector */
const select = (parent, selector) => /** @type {SVGElement[]} */ ([...parent.querySelectorAll(selector)]);

/** The nearest element around an event's target that matches. @param {Event} event @param {string} selector */
const around = (event, selector) => /** @type {HTMLElement | SVGElement | null} */ (targetOf(event).closest(selector));

/** @param {Event} event */
const targetOf = event => /** @type {Element} */ (event.target);

/** @param {string | null | undefined} text */
const numbers = text => required(text?.match(/-?[\d.]+/g)).map(Number);

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} values
 */
function attributes(element, values) {
  Object.entries(values).forEach(([name, value]) => element.setAttribute(name, String(value)));
  return element;
}

/** @param {Element} parent @param {string} name @param {Record<string, string | number>} values */
function shape(parent, name, values) {
  const element = /** @type {SVGElement} */ (document.createElementNS(parent.namespaceURI, name));
  return parent.appendChild(attributes(element, values));
}

/**
 * Where a coordinate goes when room is made at some cuts, given as a map from coordinate to room.
 * @param {Map<number, number>} cuts
 * @returns {(value: number) => number}
 */
function stretch(cuts) {
  return value => [...cuts].reduce((sum, [cut, room]) => sum + (value > cut ? room : value === cut ? room / 2 : 0), value);
}

class Sheet {
  /** @param {SVGElement} group */
  constructor(group) {
    this.group = group;
    this.folded = numbers(group.dataset.size);
    this.size = this.folded;
    /** @type {DrawnNode[]} */
    this.nodes = select(group, ':scope > .node').map(element => {
      const symbol = required(element.querySelector('.symbol'));
      const size = ['width', 'height'].map(name => Number(symbol.getAttribute(name) ?? 36));
      const at = numbers(element.getAttribute('transform'));
      return {element, symbol, size, id: required(element.dataset.id), at, now: at, arcs: []};
    });
    // The canvas completes them, once it has all sheets.
    this.boxes = /** @type {Box[]} */ (this.nodes.filter(node => node.id[0] === 's'));
    this.arcs = select(group, ':scope > .arc').map(element => {
      const [from, to] = numbers(element.dataset.ends).map(index => this.nodes[index]);
      const line = required(element.querySelector('.line'));
      const arc = {element, from, to, line, path: required(line.getAttribute('d'))};
      from.arcs.push(arc);
      to.arcs.push(arc);
      return arc;
    });
  }

  arrange() {
    if (this.boxes.length === 0) return;
    /** @type {Map<number, number>[]} */
    const cuts = [new Map(), new Map()];
    for (const box of this.boxes) {
      box.shown = box.size;
      box.inner.arrange();
      if (box.open) {
        const [width, height] = box.inner.size;
        box.shown = [Math.max(box.size[0], width + 2 * BOX.padding), height + BOX.padding + BOX.title];
        cuts.forEach((axis, i) => axis.set(box.at[i], Math.max(axis.get(box.at[i]) ?? 0, box.shown[i] - box.size[i])));
      }
      this.frame(box);
    }
    const axes = cuts.map(stretch);
    /** @param {number[]} point */
    const move = point => point.map((value, i) => axes[i](value));
    this.size = move(this.folded);
    for (const node of this.nodes) {
      node.now = move(node.at);
      node.element.setAttribute('transform', `translate(${node.now})`);
    }
    this.arcs.forEach(arc => this.route(arc, move));
  }

  /** @param {Box} box */
  frame({element, symbol, inner, open, sign, shown: [width, height]}) {
    const [x, y] = [-width / 2, -height / 2];
    element.classList.toggle('open', open);
    element.setAttribute('aria-expanded', String(open));
    attributes(symbol, {x, y, width, height});
    attributes(required(element.querySelector(':scope > .name')),
        open ? {x: x + 25, y: y + 19, 'text-anchor': 'start'} : {x: 0, y: -2.5, 'text-anchor': 'middle'});
    sign.setAttribute('d', `M${x + 9} ${y + 14.5}h9` + (open ? '' : 'm-4.5-4.5v9'));
    inner.group.setAttribute('transform', `translate(${-inner.size[0] / 2} ${y + BOX.title})`);
  }

  /**
   * An arc's ends, with their control points and heads, go with their nodes; the rest goes with the sheet.
   * @param {DrawnArc} arc
   * @param {(point: number[]) => number[]} move
   */
  route(arc, move) {
    const points = [...arc.path.matchAll(PAIR)].map(match => [Number(match[1]), Number(match[2])]);
    /** @param {DrawnNode} node @param {number[]} point */
    const shift = (node, point) => point.map((value, i) => {
      const scale = node.shown ? node.shown[i] / node.size[i] : 1;
      return node.now[i] + (value - node.at[i]) * scale - value;
    });
    const ends = [shift(arc.from, points[0]), shift(arc.to, required(points.at(-1)))];
    // On each axis, the points that stay level with an end: its straight leg and the corner after it.
    /** @param {number[][]} list @param {number} i */
    const level = (list, i) => Math.max(2, [...list, []].findIndex(point => !(Math.abs(point[i] - list[0][i]) <= CORNER)));
    const legs = [0, 1].map(i => [level(points, i), level([...points].reverse(), i)]);
    const moved = points.map((point, k) => point.map((value, i) => {
      const back = points.length - 1 - k;
      const [first, last] = [k < legs[i][0], back < legs[i][1]];
      return first && (!last || k < back) ? value + ends[0][i] : last ? value + ends[1][i] : move(point)[i];
    }).join(' '));
    arc.line.setAttribute('d', `M${moved[0]}C${moved.slice(1).join(' ')}`);
    arc.element.querySelectorAll('.head').forEach((head, k) => head.setAttribute('transform', `translate(${ends[1 - k]})`));
    const label = arc.element.querySelector('text');
    if (label) {
      const at = ['x', 'y'].map(name => Number(label.getAttribute(name)));
      label.setAttribute('transform', `translate(${move(at).map((value, i) => value - at[i])})`);
    }
  }
}

class Canvas {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.svg = $('canvas');
    this.sheets = select($('scene'), ':scope > *').map(group => new Sheet(group));
    this.boxes = this.sheets.flatMap(sheet => sheet.boxes);
    /** All that stands for an id: the node itself, and references to it. @type {Map<string, DrawnNode[]>} */
    this.nodes = new Map();
    for (const node of this.sheets.flatMap(sheet => sheet.nodes)) {
      if (!this.nodes.has(node.id)) this.nodes.set(node.id, []);
      this.nodesOf(node.id).push(node);
    }
    for (const box of this.boxes) {
      box.open = false;
      box.inner = this.sheets[Number(box.id.slice(1))];
      box.sign = shape(box.element, 'path', {class: 'fold'});
      attributes(box.element, {role: 'button', tabindex: 0}).append(box.inner.group);
    }
    /** The elements that have each class of highlight. @type {Record<string, Element[]>} */
    this.lit = {};
    this.view = {scale: 1, x: 0, y: 0};
    /** The scale at which the whole net fits. */
    this.whole = 1;
    this.sheets[0].arrange();
    this.listen();
    this.fit();
  }

  /** @param {string} id */
  nodesOf(id) {
    return required(this.nodes.get(id));
  }

  /** @param {string} id */
  box(id) {
    return /** @type {Box} */ (this.nodesOf(id)[0]);
  }

  /** @param {string} id */
  card(id) {
    return this.model[/** @type {'p' | 't' | 's'} */ (id[0])][Number(id.slice(1))];
  }

  /** The ids of the subnets that hold a node, from the inside out. @param {string} id @returns {string[]} */
  holders(id) {
    const subnet = this.card(id).subnet;
    return subnet === 0 ? [] : ['s' + subnet, ...this.holders('s' + subnet)];
  }

  /** @param {number} scale @param {number} x @param {number} y */
  look(scale, x, y) {
    this.view = {scale, x, y};
    $('scene').setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
  }

  fit() {
    const room = this.svg.getBoundingClientRect();
    const [width, height] = this.sheets[0].size;
    this.whole = Math.max(1e-4, Math.min(1.5, (room.width - 16) / width, room.height / height));
    this.look(this.whole, (room.width - this.whole * width) / 2, (room.height - this.whole * height) / 2);
    this.moved = false;
  }

  /**
   * About a point of the window, or else the middle.
   * @param {number} factor
   * @param {number} [clientX]
   * @param {number} [clientY]
   */
  zoom(factor, clientX, clientY) {
    const room = this.svg.getBoundingClientRect();
    const x = clientX === undefined ? room.width / 2 : clientX - room.x;
    const y = clientY === undefined ? room.height / 2 : clientY - room.y;
    const scale = Math.max(this.whole / 3, Math.min(6, this.view.scale * factor));
    const by = scale / this.view.scale;
    this.look(scale, x - by * (x - this.view.x), y - by * (y - this.view.y));
    this.moved = true;
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.look(this.view.scale, this.view.x + dx, this.view.y + dy);
    this.moved = true;
  }

  /** Fits the whole net if it stays legible, and else goes to one node. @param {DrawnNode} [node] */
  focus(node) {
    this.sheets[0].arrange();
    this.fit();
    if (!node || this.whole >= 0.7) return;
    const room = this.svg.getBoundingClientRect();
    const box = node.symbol.getBoundingClientRect();
    this.pan(room.x + room.width / 2 - box.x - box.width / 2, room.y + room.height / 2 - box.y - box.height / 2);
    this.zoom(Math.min(1 / this.whole, 0.92 * room.width / box.width, 0.92 * room.height / box.height));
  }

  /** @param {string} id */
  toggle(id) {
    const box = this.box(id);
    box.open = !box.open;
    this.focus(box);
  }

  /** @param {boolean} open */
  unfoldAll(open) {
    this.boxes.forEach(box => box.open = open);
    this.focus();
  }

  /** @param {string} id */
  reveal(id) {
    this.holders(id).forEach(holder => this.box(holder).open = true);
    this.focus(this.nodesOf(id).find(node => !node.element.classList.contains('reference')));
    this.highlight('near', [id]);
  }

  /**
   * Gives a class to some nodes and to the first one's arcs, and takes it from all others.
   * @param {string} name
   * @param {string[]} ids
   */
  highlight(name, ids) {
    this.lit[name]?.forEach(element => element.classList.remove(name));
    const arcs = ids.slice(0, 1).flatMap(id => this.nodesOf(id)).flatMap(node => node.arcs)
        .filter(arc => name === 'near' || !arc.element.matches('.inhibitor, .bundle'));
    this.lit[name] = [...ids.flatMap(id => this.nodesOf(id)), ...arcs].map(each => each.element);
    this.lit[name].forEach(element => element.classList.add(name));
  }

  listen() {
    /** @type {Map<number, PointerEvent>} */
    const pointers = new Map();
    let travelled = 0;
    const spread = () => {
      const [a, b] = pointers.values();
      return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    };
    this.svg.addEventListener('pointerdown', event => {
      if (event.button !== 0) return;
      pointers.set(event.pointerId, event);
      travelled = 0;
    });
    addEventListener('pointermove', event => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const apart = pointers.size === 2 ? spread() : 0;
      pointers.set(event.pointerId, event);
      const [dx, dy] = [event.clientX - before.clientX, event.clientY - before.clientY];
      travelled += Math.hypot(dx, dy);
      this.svg.classList.toggle('dragged', travelled > 4);
      this.pan(dx / pointers.size, dy / pointers.size);
      if (apart > 0) this.zoom(spread() / apart, event.clientX, event.clientY);
    });
    for (const type of /** @type {const} */ (['pointerup', 'pointercancel'])) {
      addEventListener(type, event => {
        pointers.delete(event.pointerId);
        this.svg.classList.remove('dragged');
      });
    }
    /** @param {Event} event */
    const toggle = event => {
      const id = around(event, '.node')?.dataset.id;
      if (id?.[0] === 's') this.toggle(id);
    };
    this.svg.addEventListener('click', event => travelled <= 4 && toggle(event));
    this.svg.addEventListener('keydown', event => event.key === 'Enter' && toggle(event));
    this.svg.addEventListener('wheel', event => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), event.clientX, event.clientY);
    }, {passive: false});
    addEventListener('resize', () => this.moved || this.fit());
    $('zoom-in').onclick = () => this.zoom(1.3);
    $('zoom-out').onclick = () => this.zoom(1 / 1.3);
    $('fit').onclick = () => this.fit();
    $('unfold-all').onclick = () => this.unfoldAll(true);
    $('fold-all').onclick = () => this.unfoldAll(false);
    $('unfold-all').hidden = $('fold-all').hidden = this.boxes.length === 0;
    const ids = new Map([...this.nodes.keys()].map(id => [this.card(id).name, id]));
    ids.forEach((id, name) => $('names').append(new Option('', name)));
    $('find').oninput = () => ids.has($('find').value) && this.reveal(required(ids.get($('find').value)));
  }
}
