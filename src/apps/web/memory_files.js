// Files in memory, for a browser. A folder exists while a file is in it.
/* exported MemoryFiles */
/* global FileReaderSync */
'use strict';

/** @implements {Files} */
class MemoryFiles {
  constructor() {
    /**
     * By path, with no "." or ".." and no slash at either end. A Blob, which only a worker may give,
     * is read when it is first opened.
     * @type {Map<string, Uint8Array | Blob>}
     */
    this.contents = new Map();
    /** @type {Map<string, bigint>} */
    this.inodes = new Map();
    /** @type {Map<number, {path: string, position: number}>} */
    this.opened = new Map();
    this.lastFile = 2;
    this.decoder = new TextDecoder();
    this.printed = '';
  }

  /** @returns {Host} */
  asHost() {
    return {files: this, isTerminal: () => false, isWindows: false, processNumber: 1};
  }

  /** What has gone to stdout and stderr since the last call. */
  takePrinted() {
    const text = this.printed;
    this.printed = '';
    return text;
  }

  /** @param {string} code @returns {never} */
  static fail(code) {
    throw Object.assign(new Error(code), {code});
  }

  /** @param {string} path */
  static resolve(path) {
    const parts = [];
    for (const part of path.split('/')) {
      if (part === '..') parts.pop();
      else if (part !== '' && part !== '.') parts.push(part);
    }
    return parts.join('/');
  }

  /** @param {string} path @param {Uint8Array | Blob} bytes */
  put(path, bytes) {
    this.contents.set(MemoryFiles.resolve(path), bytes);
  }

  /** @param {string} path */
  get(path) {
    const held = this.contents.get(MemoryFiles.resolve(path)) || MemoryFiles.fail('ENOENT');
    if (!(held instanceof Blob)) return held;
    try {
      const bytes = new Uint8Array(new FileReaderSync().readAsArrayBuffer(held));
      this.put(path, bytes);
      return bytes;
    } catch {
      return MemoryFiles.fail('EIO');
    }
  }

  /** @param {number} file */
  stream(file) {
    return this.opened.get(file) || MemoryFiles.fail('EBADF');
  }

  /** @param {string} path */
  readdirSync(path) {
    const folder = MemoryFiles.resolve(path).replace(/.$/u, '$&/');
    const inside = [...this.contents.keys()].filter((each) => each.startsWith(folder));
    if (folder !== '' && inside.length === 0) MemoryFiles.fail('ENOENT');
    return [...new Set(inside.map((each) => each.slice(folder.length).split('/')[0]))];
  }

  /** @param {string} path */
  statSync(path) {
    const [REGULAR, FOLDER] = [0o100644n, 0o40755n];
    const key = MemoryFiles.resolve(path);
    const bytes = this.contents.get(key);
    if (!bytes) this.readdirSync(key);
    const ino = this.inodes.get(key) || BigInt(this.inodes.size + 1);
    this.inodes.set(key, ino);
    const size = BigInt(bytes instanceof Blob ? bytes.size : bytes?.length || 0);
    return {dev: 1n, ino, size, ctimeNs: 0n, mode: bytes ? REGULAR : FOLDER};
  }

  /** @param {string} path */
  lstatSync(path) {
    return this.statSync(path);
  }

  /** @param {number} file */
  fstatSync(file) {
    return this.statSync(this.stream(file).path);
  }

  /** @param {string} path @param {string} flags */
  openSync(path, flags) {
    if (flags === 'wx' && this.contents.has(MemoryFiles.resolve(path))) MemoryFiles.fail('EEXIST');
    if (flags === 'r') this.get(path);
    else this.put(path, new Uint8Array());
    this.opened.set(++this.lastFile, {path, position: 0});
    return this.lastFile;
  }

  /** @param {number} file */
  closeSync(file) {
    this.opened.delete(file);
  }

  /** @param {number} file @param {Uint8Array} into @param {number} offset @param {number} size */
  readSync(file, into, offset, size) {
    const stream = this.stream(file);
    const bytes = this.get(stream.path).subarray(stream.position, stream.position + size);
    into.set(bytes, offset);
    stream.position += bytes.length;
    return bytes.length;
  }

  /** @param {number} file @param {Uint8Array} bytes */
  writeSync(file, bytes) {
    if (file <= 2) {
      this.printed += this.decoder.decode(bytes, {stream: true});
    } else {
      const {path} = this.stream(file);
      const before = this.get(path);
      const after = new Uint8Array(before.length + bytes.length);
      after.set(before);
      after.set(bytes, before.length);
      this.put(path, after);
    }
    return bytes.length;
  }

  /** @param {string} from @param {string} to */
  renameSync(from, to) {
    const bytes = this.get(from);
    this.unlinkSync(from);
    this.put(to, bytes);
  }

  /** @param {string} path */
  unlinkSync(path) {
    if (!this.contents.delete(MemoryFiles.resolve(path))) MemoryFiles.fail('ENOENT');
  }

  readlinkSync() {
    return MemoryFiles.fail('EINVAL');
  }

  // There are no permissions and no empty folders, so these have nothing to do.
  accessSync() {}
  fchmodSync() {}
  mkdirSync() {}
  rmdirSync() {}
}
