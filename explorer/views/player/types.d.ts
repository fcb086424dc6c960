// The shapes that explorer/frames sends, as they are after unpack.js. frame.py, basemap.py and frameset.py explain them.
type Column = Float32Array | Float64Array | Int32Array | Int8Array;

interface Polygons {
  x: Column;
  y: Column;
  start: Column;
  node: Column;
}
interface Nodes {
  level: number;
  cluster: Column;
  x: Column;
  y: Column;
  potential: Column;
  parent: Column;
  into: Column;
  bridges: Column;
  degree: Column | null;
  part: Column | null;
  step: Column | null;
  released: Column | null;
}
interface Edges {
  u: Column;
  v: Column;
  weight: Column;
  look: Column;
  fate: Column | null;
  a: Column | null;
  b: Column | null;
  left_out: number;
}
interface Label {
  x: number;
  y: number;
  text: string;
  tone: number;
  align: string;
  level: number;
}
interface Key {
  words: string;
  look: number | null;
  sign: number | null;
  tones: number[];
}
interface Tally {
  edges: number;
  lightness: number;
}
interface Budget {
  whole: number;
  left: number;
  released: number;
}
interface Frame {
  level: number;
  stage: number;
  name: string;
  title: string;
  sentence: string;
  key: Key[];
  tally: Tally;
  tally_in_order: Tally;
  budget: Budget | null;
  tree: number;
  kept_under: number;
  edges: Edges | null;
  polygons: Polygons | null;
  nodes: Nodes | null;
  tones: Column | null;
  pale: Column | null;
  signs: Column | null;
  linked: Column | null;
  groups: Polygons | null;
  former: Polygons | null;
  dots: Column | null;
  badges: Label[];
  beside: Frame | null;
  seconds: number;
}
interface Answer {
  title: string;
  text: string;
  lines: { look: number; ends: Column }[];
  stops: Column | null;
  level: number;
  clusters: number[];
  badges: Label[];
  key: Key[];
  of_whole_run: boolean;
  picture: string;
}
interface Side {
  frame: Frame;
  answer: Answer | null;
}
interface Chart {
  title: string;
  rules: Column;
  labels: Label[];
  key: Key[];
  note: string;
  boxes: {
    corners: Column;
    tone: Column;
    tip: string[];
    level: Column;
    sigma: Column;
    cluster: Column;
    muted: Column | null;
  };
  highlight: "" | "levels reached" | "band" | "clusters";
  hint: string;
  gaps: boolean;
}
interface FrameSet {
  sigma: number;
  beats: Frame[];
  stages: Frame[];
  charts: Record<string, Chart>;
}
interface Band {
  level: number;
  sigma: number;
  edges: number;
  bought: number;
}
interface Basemap {
  x: Column;
  y: Column;
  extent: number[];
  area: number;
  names: string[] | null;
  numbered: boolean;
  degree: Column;
  parent: Column;
  kept: Edges;
  kept_level: Column;
  kept_sigma: Column;
  bands: Band[];
  charts: Record<string, Chart>;
  edge_count: string;
  shortcut_count: string;
  tree_edges: number;
  allowed_stretch: string;
  stretch: string;
  warning: string;
  caption: string;
}
interface Place {
  sigma: number;
  level: number;
  stage: number;
}

// From views/config.py.
interface Stroke {
  tone: number;
  width: number;
  alpha: number;
  dash: number[];
}
interface Size {
  share: number;
  least: number;
  most: number;
}

interface Config {
  canvas: string;
  colours: string[][];
  strokes: Stroke[];
  marks: { marker: string; symbol: string; tone: number; size: number }[];
  tone: Record<string, number>;
  look: Record<string, number>;
  stage: Record<string, number>;
  style: Record<string, any>; // `Style` in frames/looks.py
  views: string[];
  map_titles: Record<string, string>;
  keys: Record<string, Key>;
  script: string[][];
  fates: string[];
  parts: string[];
  steps: string[];
  tabs: Record<string, string>;
  default_tab: string;
  terms: Record<string, string>;
}

// What is pointed at or chosen.
type Subject =
  | { kind: "cluster"; level: number; cluster: number; tip: string }
  | { kind: "edge"; u: number; v: number; tip: string };
// The part of a map that is in view, and the width of a pixel, in the map's own units.
interface Window2D {
  left: number;
  right: number;
  bottom: number;
  top: number;
  pixel: number;
}
// What a map paints. During a move, it is the share `t` of the way from the frame `from` to `frame`.
interface MapState {
  basemap: Basemap;
  frame: Frame;
  from: Frame | null;
  t: number;
  shrunk: number; // how far territories have shrunk to nodes: 0 shows the graph, and 1 the cluster graph
  sigma: number;
  inOrder: boolean; // whether the hierarchies take turns, as in the paper
  subject: Subject | null;
  answer: Answer | null;
  handles: boolean; // whether vertices can be dragged
}
// What supplies the player with framesets and answers: widgets/player.js in a notebook, views/offline.js on a page.
interface Host {
  request(sigma: number): void;
  compare(): void;
  moved?(place: Place, levels: number): void;
  ask?(subject: Subject, place: Place, serial: number): void;
  edit?(change: { vertex: number | null; to: number[] | null }): void;
  turned?(tab: string): void;
}

// From views/scripts.py.
declare const privateScope: { Bokeh: any };
