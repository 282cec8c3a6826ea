
// The drawing: folding, panning and zooming. Sheets come laid out with their subnets folded. To unfold one, the sheet
// is cut apart along the box's two centre lines, so everything keeps its neighbours and nothing comes to overlap.

const BOX = {padding: 6, title: 26};
const CORNER = 12.5;
const PAIR = /(-?[\d.]+) (-?[\d.]+)/g;

const $ = id => document.getElementById(id);
const numbers = text => text.match(/-?[\d.]+/g).map(Number);

function attributes(element, values) {
  Object.entries(values).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}

function shape(parent, name, values) {
  return parent.appendChild(attributes(document.createElementNS(parent.namespaceURI, name), values));
}

/** Where a coordinate goes when room is made at some cuts, given as a map from coordinate to room. */
function stretch(cuts) {
  return value => [...cuts].reduce((sum, [cut, room]) => sum + (value > cut ? room : value === cut ? room / 2 : 0), value);
}

class Sheet {
  constructor(group) {
    this.group = group;
    this.folded = numbers(group.dataset.size);
    this.size = this.folded;
    this.nodes = [...group.querySelectorAll(':scope > .node')].map(element => {
      const symbol = element.querySelector('.symbol');
      const size = ['width', 'height'].map(name => Number(symbol.getAttribute(name) ?? 36));
      return {element, symbol, size, id: element.dataset.id, at: numbers(element.getAttribute('transform')), arcs: []};
    });
    this.boxes = this.nodes.filter(node => node.id[0] === 's');
    this.arcs = [...group.querySelectorAll(':scope > .arc')].map(element => {
      const [from, to] = numbers(element.dataset.ends).map(index => this.nodes[index]);
      const line = element.querySelector('.line');
      const arc = {element, from, to, line, path: line.getAttribute('d')};
      from.arcs.push(arc);
      to.arcs.push(arc);
      return arc;
    });
  }

  arrange() {
    if (this.boxes.length === 0) return;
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
    const move = point => point.map((value, i) => axes[i](value));
    this.size = move(this.folded);
    for (const node of this.nodes) {
      node.now = move(node.at);
      node.element.setAttribute('transform', `translate(${node.now})`);
    }
    this.arcs.forEach(arc => this.route(arc, move));
  }

  frame({element, symbol, inner, open, sign, shown: [width, height]}) {
    const [x, y] = [-width / 2, -height / 2];
    element.classList.toggle('open', open);
    element.setAttribute('aria-expanded', open);
    attributes(symbol, {x, y, width, height});
    attributes(element.querySelector(':scope > .name'),
        open ? {x: x + 25, y: y + 19, 'text-anchor': 'start'} : {x: 0, y: -2.5, 'text-anchor': 'middle'});
    sign.setAttribute('d', `M${x + 9} ${y + 14.5}h9` + (open ? '' : 'm-4.5-4.5v9'));
    inner.group.setAttribute('transform', `translate(${-inner.size[0] / 2} ${y + BOX.title})`);
  }

  /** An arc's ends, with their control points and heads, go with their nodes; the rest goes with the sheet. */
  route(arc, move) {
    const points = [...arc.path.matchAll(PAIR)].map(match => [Number(match[1]), Number(match[2])]);
    const shift = (node, point) => point.map((value, i) => {
      const scale = node.shown ? node.shown[i] / node.size[i] : 1;
      return node.now[i] + (value - node.at[i]) * scale - value;
    });
    const ends = [shift(arc.from, points[0]), shift(arc.to, points.at(-1))];
    // On each axis, the points that stay level with an end: its straight leg and the corner after it.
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
  constructor(model) {
    this.model = model;
    this.svg = $('canvas');
    this.sheets = [...$('scene').children].map(group => new Sheet(group));
    this.boxes = this.sheets.flatMap(sheet => sheet.boxes);
    /** All that stands for an id: the node itself, and references to it. */
    this.nodes = new Map();
    for (const node of this.sheets.flatMap(sheet => sheet.nodes)) {
      if (!this.nodes.has(node.id)) this.nodes.set(node.id, []);
      this.nodes.get(node.id).push(node);
    }
    for (const box of this.boxes) {
      Object.assign(box, {open: false, inner: this.sheets[box.id.slice(1)], sign: shape(box.element, 'path', {class: 'fold'})});
      attributes(box.element, {role: 'button', tabindex: 0}).append(box.inner.group);
    }
    this.sheets[0].arrange();
    this.listen();
    this.fit();
  }

  card(id) {
    return this.model[id[0]][id.slice(1)];
  }

  /** The ids of the subnets that hold a node, from the inside out. */
  holders(id) {
    const subnet = this.card(id).subnet;
    return subnet === 0 ? [] : ['s' + subnet, ...this.holders('s' + subnet)];
  }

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

  /** About a point of the window, or else the middle. */
  zoom(factor, clientX, clientY) {
    const room = this.svg.getBoundingClientRect();
    const [x, y] = clientX === undefined ? [room.width / 2, room.height / 2] : [clientX - room.x, clientY - room.y];
    const scale = Math.max(this.whole / 3, Math.min(6, this.view.scale * factor));
    const by = scale / this.view.scale;
    this.look(scale, x - by * (x - this.view.x), y - by * (y - this.view.y));
    this.moved = true;
  }

  pan(dx, dy) {
    this.look(this.view.scale, this.view.x + dx, this.view.y + dy);
    this.moved = true;
  }

  /** Fits the whole net if it stays legible, and else goes to one node. */
  focus(node) {
    this.sheets[0].arrange();
    this.fit();
    if (!node || this.whole >= 0.7) return;
    const room = this.svg.getBoundingClientRect();
    const box = node.symbol.getBoundingClientRect();
    this.pan(room.x + room.width / 2 - box.x - box.width / 2, room.y + room.height / 2 - box.y - box.height / 2);
    this.zoom(Math.min(1 / this.whole, 0.92 * room.width / box.width, 0.92 * room.height / box.height));
  }

  toggle(id) {
    const [box] = this.nodes.get(id);
    box.open = !box.open;
    this.focus(box);
  }

  unfoldAll(open) {
    this.boxes.forEach(box => box.open = open);
    this.focus();
  }

  reveal(id) {
    this.holders(id).forEach(holder => this.nodes.get(holder)[0].open = true);
    this.focus(this.nodes.get(id).find(node => !node.element.classList.contains('reference')));
    this.highlight('near', [id]);
  }

  /** Gives a class to some nodes and to the first one's arcs, and takes it from all others. */
  highlight(name, ids) {
    this.lit ??= {};
    this.lit[name]?.forEach(element => element.classList.remove(name));
    const arcs = ids.slice(0, 1).flatMap(id => this.nodes.get(id)).flatMap(node => node.arcs)
        .filter(arc => name === 'near' || !arc.element.matches('.inhibitor, .bundle'));
    this.lit[name] = [...ids.flatMap(id => this.nodes.get(id)), ...arcs].map(each => each.element);
    this.lit[name].forEach(element => element.classList.add(name));
  }

  listen() {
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
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, event => {
        pointers.delete(event.pointerId);
        this.svg.classList.remove('dragged');
      });
    }
    const toggle = event => {
      const id = event.target.closest('.node')?.dataset.id;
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
    $('find').oninput = () => ids.has($('find').value) && this.reveal(ids.get($('find').value));
  }
}
