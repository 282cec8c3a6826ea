// The types that the page's scripts share. Only the type checker reads this file.

/** What ViewPage writes: places, transitions, subnets, signals and the recording. */
interface Model {
  p: Card[];
  t: Card[];
  s: Card[];
  inputs: Signal[];
  outputs: Signal[];
  rewards: Signal[];
  run?: RunData;
}

interface Card {
  name: string;
  kind: string;
  description: string;
  subnet: number;
  facts: string[][];
}

interface Signal {
  name: string;
  unit: string;
  description: string;
  labels: string[];
}

interface RunData {
  unit: string;
  times: number[];
  causes: number[];
  injected: number[];
  gaps: number[];
  vanishing: SeriesData;
  tokens: SeriesData[];
  enabled: SeriesData[];
  clocks: SeriesData[];
  inputs: SeriesData[];
  outputs: SeriesData[];
  rewards: SeriesData[];
}

type SeriesData = [steps: number[], values: (number | null)[], slopes?: number[]];

/** A moment of a run. Several frames can have one time. */
interface Moment {
  frame: number;
  time: number;
}

interface Activity {
  degree: number;
  running: boolean;
  progress: number | null;
  due: number;
  word: string;
}

interface Row {
  name?: string;
  value?: string;
  title?: string;
  id?: string;
  progress?: number | null;
  paused?: boolean;
}

interface DrawnNode {
  element: SVGElement;
  symbol: Element;
  id: string;
  size: number[];
  /** The position with all subnets folded, and the present one. */
  at: number[];
  now: number[];
  arcs: DrawnArc[];
  /** A subnet's present size. */
  shown?: number[];
  clock?: SVGElement;
}

/** The node of a subnet. */
interface Box extends DrawnNode {
  shown: number[];
  open: boolean;
  inner: Sheet;
  sign: SVGElement;
}

interface DrawnArc {
  element: Element;
  from: DrawnNode;
  to: DrawnNode;
  line: Element;
  path: string;
}

type ButtonId =
  | 'unfold-all' | 'fold-all' | 'zoom-in' | 'zoom-out' | 'fit'
  | 'first' | 'back' | 'play' | 'next' | 'last';

/** The elements of view.html, by their ids. */
type PageElements = Record<'canvas' | 'scene' | 'density', SVGElement> &
  Record<'find' | 'time' | 'scrub' | 'speed' | 'throttle', HTMLInputElement> &
  Record<ButtonId, HTMLButtonElement> &
  Record<'pace', HTMLSelectElement> &
  Record<'state' | 'inputs' | 'outputs' | 'rewards' | 'log' | 'enabled', HTMLElement> &
  Record<'names' | 'unit' | 'position' | 'begins' | 'ends' | 'card' | 'data', HTMLElement>;
