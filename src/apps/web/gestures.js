// Turns a mouse, fingers and keys on an element into steps of orbit and zoom.

const DRAG_DEGREES_PER_PIXEL = 0.4;
const WHEEL_PIXELS_PER_DOUBLING = 500;
const WHEEL_PIXELS_PER_LINE = 32;
const KEY_DEGREES = 10;
const KEY_DOUBLINGS = 0.25;

/** @type {Record<string, Partial<Steering>>} */
const KEYS = {
  'ArrowLeft': {yaw: KEY_DEGREES},
  'ArrowRight': {yaw: -KEY_DEGREES},
  'ArrowUp': {pitch: -KEY_DEGREES},
  'ArrowDown': {pitch: KEY_DEGREES},
  '+': {zoom: KEY_DOUBLINGS},
  '=': {zoom: KEY_DOUBLINGS},
  '-': {zoom: -KEY_DOUBLINGS},
};

/** @param {PointerEvent} a @param {PointerEvent} b */
function gap(a, b) {
  return Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);
}

/**
 * @param {HTMLElement} surface
 * @param {(step: Partial<Steering>) => void} steer
 * @param {() => void} reset
 */
export function watchGestures(surface, steer, reset) {
  /** @type {Map<number, PointerEvent>} where each that is down was last */
  const pointers = new Map();
  surface.addEventListener('pointerdown', (event) => {
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  surface.addEventListener('lostpointercapture', ({pointerId}) => pointers.delete(pointerId));
  surface.addEventListener('pointermove', (now) => {
    const before = pointers.get(now.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((each) => each !== before);
    pointers.set(now.pointerId, now);
    steer(other ? {zoom: Math.log2(gap(now, other) / gap(before, other))} : {
      yaw: (before.clientX - now.clientX) * DRAG_DEGREES_PER_PIXEL,
      pitch: (now.clientY - before.clientY) * DRAG_DEGREES_PER_PIXEL,
    });
  });
  surface.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS_PER_LINE);
    steer({zoom: -pixels / WHEEL_PIXELS_PER_DOUBLING});
  }, {passive: false});
  surface.addEventListener('dblclick', reset);
  surface.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Home') reset();
    else if (event.key in KEYS) steer(KEYS[event.key]);
    else return;
    event.preventDefault();
  });
}
