// Carries out the page's orders, so that a slow frame never holds up the page itself.
/* global MemoryFiles */
'use strict';

importScripts('rastrum-page.js', 'memory_files.js');

const memoryFiles = new MemoryFiles();
const starting = createPage({host: memoryFiles.asHost()});

/** @param {PageModule} rastrum @param {View} view */
function draw(rastrum, {width, height, textScale, shrink, time, stage, camera, diagram}) {
  return rastrum._page_draw(width, height, textScale, shrink, time, stage,
    camera.yaw, camera.pitch, camera.zoom, diagram.yaw, diagram.pitch, diagram.zoom);
}

/** @param {Order} order @returns {Promise<Omit<Reply, 'printed'>>} */
async function carryOut(order) {
  const rastrum = await starting;
  /** @param {string} name @param {string} path */
  const call = (name, path) => rastrum.ccall(name, 'number', ['string'], [path]) !== 0;
  memoryFiles.contents.clear();
  if (order.kind === 'open') {
    for (const [path, blob] of order.files) memoryFiles.put(path, blob);
    return {done: call('page_open', order.path)};
  }
  const pixels = draw(rastrum, order.view);
  if (pixels === 0) return {done: false};
  if (order.kind === 'save') {
    return call('page_save', 'out.png') ? {done: true, bytes: memoryFiles.get('out.png')} : {done: false};
  }
  /** @type {Description} */
  const description = JSON.parse(rastrum.ccall('page_describe', 'string', [], []));
  const bytes = rastrum.HEAPU8.slice(pixels, pixels + 4 * description.width * description.height);
  return {done: true, bytes, description};
}

self.onmessage = async ({data, ports: [port]}) => {
  /** @type {Reply} */
  const reply = await carryOut(data).then(
    (result) => ({...result, printed: memoryFiles.takePrinted()}),
    (error) => ({done: false, broken: true, printed: String(error)}));
  port.postMessage(reply, reply.bytes ? [reply.bytes.buffer] : []);
};
