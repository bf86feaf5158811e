// Carries out the page's orders, so that a slow frame never holds up the page itself.
/* global MemoryFiles */
'use strict';

importScripts('rastrum-page.js', 'memory_files.js');

const memoryFiles = new MemoryFiles();
const starting = createPage({host: memoryFiles.asHost()});

/** @param {Order} order @returns {Promise<{done: boolean, bytes?: Uint8Array}>} */
async function carryOut(order) {
  const rastrum = await starting;
  /** @param {string} name @param {string} path */
  const call = (name, path) => rastrum.ccall(name, 'number', ['string'], [path]) !== 0;
  memoryFiles.contents.clear();
  if (order.kind === 'open') {
    for (const [path, blob] of order.files) {
      memoryFiles.put(path, new Uint8Array(await blob.arrayBuffer()));
    }
    return {done: call('page_open', order.path)};
  }
  const {width, height, moving, time, yaw, pitch, zoom, stage} = order.view;
  const pixels = rastrum._page_draw(width, height, Number(moving), time, yaw, pitch, zoom, stage);
  if (pixels === 0) return {done: false};
  if (order.kind === 'draw') {
    return {done: true, bytes: rastrum.HEAPU8.slice(pixels, pixels + 4 * width * height)};
  }
  return call('page_save', 'out.png') ? {done: true, bytes: memoryFiles.get('out.png')} : {done: false};
}

self.onmessage = async ({data, ports: [port]}) => {
  /** @type {Reply} */
  const reply = await carryOut(data).then(
    (result) => ({...result, messages: memoryFiles.takePrinted()}),
    (error) => ({done: false, messages: String(error)}));
  port.postMessage(reply, reply.bytes ? [reply.bytes.buffer] : []);
};
