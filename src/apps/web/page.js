// The page's controls. It draws nothing itself: it copies the worker's pixels to the canvas.
import {make, showCaption} from './caption.js';
import {Engine, Trouble, printedLines} from './engine.js';
import {watchGestures} from './gestures.js';
import {chosen, dropped, fromGallery} from './inputs.js';

/** @typedef {import('./inputs.js').Input} Input */

const PICTURE = 7;
const SHOWCASE = 'assets/scenes/showcase.json';
const SECONDS_PER_MOVE = 1.2;
const TURN_DEGREES_PER_SECOND = 12;
const MOST_PITCH = 120;
const MOST_DOUBLINGS = 8;
const STILL_AFTER_MS = 150;
const MOST_EXACT_PIXELS = 2560 * 1440;
const MOST_QUICK_PIXELS = 1024 * 720;

/**
 * @template T
 * @param {string} id
 * @param {new () => T} type
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${id}`);
}

const canvas = element('picture', HTMLCanvasElement);
const turning = element('turn', HTMLInputElement);
const models = element('models', HTMLSelectElement);
const progress = element('progress', HTMLElement);
const status = element('status', HTMLElement);
const messages = element('messages', HTMLElement);
const command = element('command', HTMLElement);
const stageButtons = [...element('stages', HTMLElement).querySelectorAll('button')];
const likesMotion = !matchMedia('(prefers-reduced-motion: reduce)').matches;
const engine = new Engine();

const home = () => ({yaw: 0, pitch: 0, zoom: 0});
/** @type {View} */
const view = {
  width: 1, height: 1, textScale: 1, shrink: 0, time: 0, stage: PICTURE, camera: home(), diagram: home(),
};
let move = {from: PICTURE, to: PICTURE, share: 1};
/** @type {Input | undefined} what the list of models is of */
let listed;
let shownPath = '';
let requests = 0;
let stale = false;
let touched = -Infinity;

/** @param {string[]} lines */
function say(lines) {
  messages.replaceChildren(...lines.map((line) => {
    const isWarning = line.startsWith('warning: ');
    const className = isWarning ? 'warning' : 'error';
    return Object.assign(make('p', line.replace(/^warning/, 'Warning')), {className});
  }));
  element('dismiss', HTMLElement).hidden = lines.length === 0;
}

/** @param {unknown} error */
function sayTrouble(error) {
  say([error instanceof Trouble ? error.message : `The browser could not read that: ${error}`]);
}

/** @param {string} path */
const nameOf = (path) => path.replace(/.*\//, '');

/** @param {number} stage @param {boolean} gradually */
function goToStage(stage, gradually) {
  move = {from: view.stage, to: stage, share: gradually ? 0 : 1};
  view.stage = gradually ? view.stage : stage;
  stageButtons.forEach((button, i) => button.setAttribute('aria-pressed', String(i + 1 === stage)));
  stale = true;
}

/** @param {Input} input @param {string} path */
function listModels(input, path) {
  listed = input;
  models.replaceChildren(...input.paths.map((each) => new Option(each, each, false, each === path)));
  element('choice', HTMLElement).hidden = input.paths.length < 2;
}

/** @param {string} path @param {Reply} reply */
function explainRefusal(path, reply) {
  const lines = printedLines(reply);
  const cause = (lines.pop() || '').replace(`${path}: `, '').replace(/^(is|has) /, 'it $&');
  const advice = /No such file/.test(cause) ? ' Give it with its other files, or as a folder.' : '';
  return [`${nameOf(path)} could not be opened: ${cause}.${advice}`, ...lines];
}

/**
 * Opens the first of the paths, but passes over JSON that turns out not to be a scene.
 * @param {Input} input
 * @param {string[]} paths
 * @returns {Promise<{path: string, opened: boolean, lines: string[]}>}
 */
async function openFirst(input, [path, ...rest]) {
  const reply = await engine.ask({kind: 'open', path, files: input.files});
  if (reply.done) return {path, opened: true, lines: printedLines(reply)};
  const lines = explainRefusal(path, reply);
  if (!/\.json$/i.test(path) || rest.length === 0) return {path, opened: false, lines};
  input.paths.splice(input.paths.indexOf(path), 1);
  const next = await openFirst(input, rest);
  return {...next, lines: [...next.lines, `warning: ${lines[0]}`]};
}

/**
 * Of requests that overlap, the last one counts, whichever is the quickest.
 * @param {string} what for the visitor, while it is gathered
 * @param {Promise<Input>} gathering
 * @param {{path?: string, stage?: number}} choice
 */
async function open(what, gathering, {path: wanted, stage = PICTURE} = {}) {
  const request = ++requests;
  const isLast = () => request === requests;
  progress.textContent = `Loading ${what}…`;
  try {
    const input = await gathering;
    if (!isLast()) return;
    const paths = wanted ? [wanted] : input.paths;
    progress.textContent = `Loading ${nameOf(paths[0])}…`;
    const {path, opened, lines} = await openFirst(input, paths);
    if (opened) {
      shownPath = path;
      Object.assign(view, {time: 0, camera: home(), diagram: home()});
      goToStage(stage, false);
    }
    if (opened || input.paths.length > 1) listModels(input, path);
    if (isLast()) say(lines);
  } catch (error) {
    if (isLast()) sayTrouble(error);
  }
  if (isLast()) progress.textContent = '';
}

/** The camera and a stage's diagram are steered apart. */
const steered = () => move.to === PICTURE ? view.camera : view.diagram;

/** @param {Partial<Steering>} step */
function steer({yaw = 0, pitch = 0, zoom = 0}) {
  const now = steered();
  now.yaw += yaw;
  now.pitch = Math.max(-MOST_PITCH, Math.min(now.pitch + pitch, MOST_PITCH));
  now.zoom = Math.max(-MOST_DOUBLINGS, Math.min(now.zoom + zoom, MOST_DOUBLINGS));
  touched = performance.now();
  stale = true;
}

function reset() {
  Object.assign(steered(), home());
  view.time = 0;
  stale = true;
}

/**
 * The showcase is too dark and too fine to learn from, so its stages are those of a plainer scene.
 * @param {number} stage
 */
function chooseStage(stage) {
  if (stage !== PICTURE) turning.checked = false;
  if (stage !== PICTURE && (shownPath === SHOWCASE || (!shownPath && requests === 1))) {
    open('a scene for the lessons', fromGallery('pipeline'), {stage});
  } else {
    goToStage(stage, likesMotion);
  }
}

/** The canvas has a whole number of pixels to each of the page's, so that a diagram's text is sharp. */
function measureCanvas() {
  const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
  const density = devicePixelRatio > 1.25 && 4 * width * height <= MOST_EXACT_PIXELS ? 2 : 1;
  Object.assign(view, {width: width * density, height: height * density, textScale: density});
  stale = true;
}

/** @param {number} seconds */
function advance(seconds) {
  if (move.share < 1) {
    move.share = Math.min(move.share + seconds / SECONDS_PER_MOVE, 1);
    const eased = move.share ** 2 * (3 - 2 * move.share);
    view.stage = move.share < 1 ? move.from + (move.to - move.from) * eased : move.to;
  }
  if (turning.checked) {
    if (move.to === PICTURE) view.time += seconds;
    steered().yaw += seconds * TURN_DEGREES_PER_SECOND;
  }
}

/** @param {Uint8Array} bytes @param {Description} description */
function present(bytes, {width, height, caption, command: line}) {
  Object.assign(canvas, {width, height});
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(bytes.buffer), width), 0, 0);
  showCaption(element('caption', HTMLElement), caption);
  // Each word is a box of its own, or a line could break at a flag's dashes.
  const words = line.split(/( )/).map((word) => word === ' ' ? word : make('span', word));
  if (command.textContent !== line) command.replaceChildren(...words);
}

/** A moving picture is a quick one, and is drawn again exactly when it comes to rest. */
async function drawForever() {
  for (let last = performance.now(); ;) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    const seconds = Math.min((start - last) / 1000, 0.5);
    last = start;
    const moving = turning.checked || move.share < 1 || start - touched < STILL_AFTER_MS;
    if (!shownPath || !(stale || moving || view.shrink > 0)) continue;
    advance(seconds);
    const excess = Math.sqrt(view.width * view.height / MOST_QUICK_PIXELS);
    view.shrink = moving ? Math.max(view.textScale, Math.round(excess)) : 0;
    stale = false;
    const path = shownPath;
    const reply = await engine.ask({kind: 'draw', view});
    if (reply.printed) say(printedLines(reply));
    if (!reply.bytes || !reply.description) continue;
    present(reply.bytes, reply.description);
    status.textContent = `${nameOf(path)}, ${Math.round(performance.now() - start)} ms`;
  }
}

async function save() {
  if (!shownPath) return;
  const reply = await engine.ask({kind: 'save', view: {...view, shrink: 0}});
  if (reply.printed) say(printedLines(reply));
  if (!reply.bytes) return;
  const link = element('download', HTMLAnchorElement);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([reply.bytes], {type: 'image/png'}));
  link.download = `${nameOf(shownPath).replace(/\.[^.]*$/, '')}.png`;
  link.click();
}

/** It also selects the command, for where a page may not write to the clipboard. */
function copyCommand() {
  turning.checked = false;
  getSelection()?.selectAllChildren(command);
  navigator.clipboard?.writeText(command.textContent || '').catch(() => {});
}

/** @param {string} id @param {() => void} action */
const onClick = (id, action) => element(id, HTMLElement).addEventListener('click', action);
const openShowcase = () => open('the showcase', fromGallery('showcase'));

for (const kind of ['files', 'folder']) {
  const picker = element(`${kind}-picker`, HTMLInputElement);
  onClick(`open-${kind}`, () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) open(`your ${kind}`, chosen(picker.files));
    picker.value = '';
  });
}
onClick('showcase', openShowcase);
onClick('save', () => save().catch(sayTrouble));
onClick('dismiss', () => say([]));
onClick('copy', copyCommand);
stageButtons.forEach((button, i) => button.addEventListener('click', () => chooseStage(i + 1)));
models.addEventListener('change', () => {
  if (listed) open(nameOf(models.value), Promise.resolve(listed), {path: models.value});
});
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer?.types.includes('Files')) open('your files', dropped(event.dataTransfer));
});
watchGestures(canvas, steer, reset);
new ResizeObserver(measureCanvas).observe(canvas);

turning.checked = likesMotion;
measureCanvas();
openShowcase();
drawForever().catch(sayTrouble);
