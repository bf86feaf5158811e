// The page's controls. It draws nothing itself: it copies the worker's pixels to the canvas.
import {chosen, dropped, showcase} from './inputs.js';

const STAGES = ['object space', 'world space', 'eye space', 'clipped', 'NDC', 'window space', 'picture'];
const TURN_DEGREES_PER_SECOND = 12;
const DRAG_DEGREES_PER_PIXEL = 0.4;
const WHEEL_PIXELS_PER_DOUBLING = 500;
const MOST_DOUBLINGS = 8;
const STILL_AFTER_MS = 150;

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
const stage = element('stage', HTMLInputElement);
const picker = element('picker', HTMLInputElement);
const messages = element('messages', HTMLElement);
const worker = new Worker('worker.js');

const HOME = {time: 0, yaw: 0, pitch: 0, zoom: 0};
/** @type {View} */
const view = {width: canvas.width, height: canvas.height, moving: false, stage: STAGES.length, ...HOME};
let name = '';
let stale = false;
let touched = -Infinity;

/**
 * Orders go one at a time.
 * @type {Promise<unknown>}
 */
let queue = Promise.resolve();

/** @param {Order} order @returns {Promise<Reply>} */
function ask(order) {
  const reply = queue.then(() => new Promise((resolve) => {
    const {port1, port2} = new MessageChannel();
    port1.onmessage = ({data}) => {
      if (data.messages || order.kind === 'open') messages.textContent = data.messages;
      port1.close();
      resolve(data);
    };
    worker.postMessage(order, [port2]);
  }));
  queue = reply;
  return reply;
}

/** @param {Promise<import('./inputs.js').Input>} gathering */
async function openInput(gathering) {
  try {
    const input = await gathering;
    if (!(await ask({kind: 'open', ...input})).done) return;
    name = input.path.replace(/.*\//, '');
    Object.assign(view, HOME);
    stale = true;
  } catch (error) {
    messages.textContent = String(error);
  }
}

/** @param {Partial<View>} changes */
function steer(changes) {
  Object.assign(view, changes);
  touched = performance.now();
  stale = true;
}

/** A moving picture has one sample a pixel, and is drawn again in full when it comes to rest. */
async function drawForever() {
  for (let last = performance.now(); ;) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    const seconds = Math.min((start - last) / 1000, 0.5);
    last = start;
    const moving = turning.checked || start - touched < STILL_AFTER_MS;
    if (!name || !(stale || turning.checked || view.moving !== moving)) continue;
    if (turning.checked) {
      view.time += seconds;
      view.yaw += seconds * TURN_DEGREES_PER_SECOND;
    }
    view.moving = moving;
    stale = false;
    const {bytes} = await ask({kind: 'draw', view: {...view}});
    if (!bytes) continue;
    const pixels = new ImageData(new Uint8ClampedArray(bytes.buffer), view.width);
    canvas.getContext('2d')?.putImageData(pixels, 0, 0);
    element('status', HTMLElement).textContent = `${name}, ${Math.round(performance.now() - start)} ms`;
  }
}

async function save() {
  const {bytes} = await ask({kind: 'save', view: {...view, moving: false}});
  if (!bytes) return;
  const link = element('download', HTMLAnchorElement);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([bytes], {type: 'image/png'}));
  link.download = `${name.replace(/\.[^.]*$/, '')}.png`;
  link.click();
}

canvas.addEventListener('pointerdown', (event) => canvas.setPointerCapture(event.pointerId));
canvas.addEventListener('pointermove', ({pointerId, movementX, movementY}) => {
  if (!canvas.hasPointerCapture(pointerId)) return;
  const pitch = view.pitch + movementY * DRAG_DEGREES_PER_PIXEL;
  steer({yaw: view.yaw - movementX * DRAG_DEGREES_PER_PIXEL, pitch: Math.max(-120, Math.min(pitch, 120))});
});
canvas.addEventListener('wheel', (event) => {
  event.preventDefault();
  const zoom = view.zoom - event.deltaY / WHEEL_PIXELS_PER_DOUBLING;
  steer({zoom: Math.max(-MOST_DOUBLINGS, Math.min(zoom, MOST_DOUBLINGS))});
}, {passive: false});
canvas.addEventListener('dblclick', () => steer(HOME));
stage.addEventListener('input', () => {
  steer({stage: stage.valueAsNumber});
  element('stage-name', HTMLElement).textContent = STAGES[Math.round(view.stage) - 1];
});
picker.addEventListener('change', () => {
  if (picker.files?.length) openInput(chosen(picker.files));
  picker.value = '';
});
element('open', HTMLElement).addEventListener('click', () => picker.click());
element('showcase', HTMLElement).addEventListener('click', () => openInput(showcase()));
element('save', HTMLElement).addEventListener('click', save);
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer) openInput(dropped(event.dataTransfer));
});
worker.addEventListener('error', (event) => {
  messages.textContent = `Rastrum could not start: ${event.message || 'its worker is missing'}`;
});

turning.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
openInput(showcase());
drawForever();
