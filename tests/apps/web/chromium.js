// Serves a folder on this machine, and drives headless Chromium through its DevTools pipe.
'use strict';

const {spawn} = require('node:child_process');
const fs = require('node:fs');
const http = require('node:http');
const os = require('node:os');
const path = require('node:path');

const TIME_LIMIT_MS = 600000;

/** @type {Record<string, string>} */
const TYPES = {
  '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.wasm': 'application/wasm',
};

/**
 * @typedef {object} Tab
 * @property {(method: string, params?: object) => Promise<any>} send a DevTools command
 * @property {<A, R>(action: (argument: A) => R, argument?: A) => Promise<Awaited<R>>} evaluate
 * @property {(width: number, height: number, isPhone?: boolean) => Promise<void>} resize
 * @property {() => Promise<void>} reload
 * @property {(name: string) => Promise<void>} screenshot saved if SCREENSHOTS names a folder
 * @property {Map<string, Promise<boolean>>} gates by file name: when, and whether, it is served
 * @property {string} scratch a folder that goes with the browser
 */

/** @param {string} folder @param {Tab['gates']} gates */
async function serve(folder, gates) {
  const server = http.createServer(async (/** @type {any} */ request, /** @type {any} */ response) => {
    const file = path.join(folder, new URL(request.url, 'http://localhost').pathname);
    const allowed = await gates.get(path.basename(file)) !== false;
    const found = allowed && fs.statSync(file, {throwIfNoEntry: false})?.isFile();
    response.writeHead(found ? 200 : 404, {'Content-Type': TYPES[path.extname(file)] || 'text/plain'});
    response.end(found ? fs.readFileSync(file) : '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return server;
}

/**
 * An exception that the page does not catch ends the test.
 * @param {any} browser
 */
function connect(browser) {
  /** @type {((message: any) => void)[]} */
  const waiting = [];
  let unread = '';
  browser.stdio[4].setEncoding('utf8').on('data', (/** @type {string} */ text) => {
    const messages = text.split('\0');
    messages[0] = unread + messages[0];
    unread = messages.pop() || '';
    for (const message of messages.map((each) => JSON.parse(each))) {
      if (message.method === 'Runtime.exceptionThrown') throw new Error(JSON.stringify(message));
      if ('id' in message) waiting[message.id](message);
    }
  });
  /** @type {(method: string, params?: object, sessionId?: string) => Promise<any>} */
  const send = (method, params, sessionId) => new Promise((resolve, reject) => {
    browser.stdio[3].write(JSON.stringify({id: waiting.length, method, params, sessionId}) + '\0');
    waiting.push(({error, result}) => error ? reject(new Error(error.message)) : resolve(result));
  });
  return send;
}

/** @param {string} folder @param {string} page @param {(tab: Tab) => Promise<void>} use */
exports.withPage = async function (folder, page, use) {
  setTimeout(() => { throw new Error('timed out'); }, TIME_LIMIT_MS);
  const gates = new Map();
  const server = await serve(folder, gates);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'rastrum-chromium-'));
  // Its sandbox cannot start as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const browser = spawn('chromium', ['--headless', ...sandbox, '--disable-gpu', '--no-first-run',
    '--disable-dev-shm-usage', '--disable-background-networking', '--disable-component-update',
    '--remote-debugging-pipe', '--window-size=1040,900', `--user-data-dir=${scratch}/profile`],
  {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});
  process.on('exit', () => browser.kill());

  const sendTo = connect(browser);
  const {targetId} = await sendTo('Target.createTarget', {url: 'about:blank'});
  const {sessionId} = await sendTo('Target.attachToTarget', {targetId, flatten: true});
  /** @type {Tab['send']} */
  const send = (method, params) => sendTo(method, params, sessionId);
  /** @type {Tab['evaluate']} */
  const evaluate = async (action, argument) => {
    const expression = `(${action})(${JSON.stringify(argument)})`;
    const reply = await send('Runtime.evaluate', {expression, awaitPromise: true, returnByValue: true});
    if (reply.exceptionDetails) throw new Error(JSON.stringify(reply.exceptionDetails));
    return reply.result.value;
  };
  const reload = async () => {
    await send('Page.navigate', {url: 'about:blank'});
    await send('Page.navigate', {url: `http://127.0.0.1:${server.address().port}/${page}`});
    await evaluate(() => new Promise((resolve) => {
      if (document.readyState === 'complete') resolve(null);
      addEventListener('load', () => resolve(null));
    }));
  };
  /** @type {Tab['resize']} */
  const resize = async (width, height, isPhone = false) => {
    await send('Emulation.setTouchEmulationEnabled', {enabled: isPhone, maxTouchPoints: 2});
    await send('Emulation.setDeviceMetricsOverride',
      {width, height, deviceScaleFactor: isPhone ? 3 : 1, mobile: isPhone});
  };
  /** @type {Tab['screenshot']} */
  const screenshot = async (name) => {
    if (!process.env.SCREENSHOTS) return;
    const {data} = await send('Page.captureScreenshot');
    fs.writeFileSync(`${process.env.SCREENSHOTS}/${name}.png`, data, 'base64');
  };
  await send('Runtime.enable');
  await reload();
  await use({send, evaluate, resize, reload, screenshot, gates, scratch});

  await new Promise((resolve) => {
    browser.on('exit', resolve);
    sendTo('Browser.close');
  });
  fs.rmSync(scratch, {recursive: true, force: true, maxRetries: 10});
  process.exit(0);
};
