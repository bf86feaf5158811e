// Rastrum in its worker. Orders go one at a time, and each is answered, even if the worker is gone.

/** A failure that is already in words for a visitor. */
export class Trouble extends Error {}

export class Engine {
  constructor() {
    this.worker = new Worker('worker.js');
    this.started = false;
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    /** @type {Reply | undefined} the answer to every order, once it has broken */
    this.lastWord = undefined;
    /** @type {(reply: Reply) => void} */
    this.answer = () => {};
    this.worker.addEventListener('error', () => {
      this.lastWord = {done: false, broken: true, printed: ''};
      this.answer(this.lastWord);
    });
  }

  /** @param {Order} order @returns {Promise<Reply>} */
  send(order) {
    return new Promise((resolve) => {
      if (this.lastWord) {
        resolve(this.lastWord);
        return;
      }
      this.answer = resolve;
      const {port1, port2} = new MessageChannel();
      port1.onmessage = ({data}) => {
        port1.close();
        resolve(data);
      };
      this.worker.postMessage(order, [port2]);
    });
  }

  /** @param {Order} order @returns {Promise<Reply>} */
  async ask(order) {
    const sent = this.queue.then(() => this.send(order));
    this.queue = sent;
    const reply = await sent;
    if (!reply.broken) {
      this.started = true;
      return reply;
    }
    this.lastWord = reply;
    throw new Trouble(this.started ?
      'Rastrum has stopped, probably for lack of memory. Reload the page to go on.' :
      'Rastrum could not start: a part of it did not download, or this browser is too old for it. ' +
        'Reload the page to try again.');
  }
}

/**
 * The lines that the command would print, without its name.
 * @param {Reply} reply
 */
export function printedLines(reply) {
  return reply.printed.split('\n').filter(Boolean).map((line) => line.replace(/^rastrum: /, ''));
}
