// For tsc: the types that the JavaScript shares, and the little that it uses of Emscripten and Node.

type FileStatus = Record<'dev' | 'ino' | 'size' | 'ctimeNs' | 'mode', bigint>;

/** A part of Node's `fs`. A failure throws an error with a `code` such as 'ENOENT'. */
interface Files {
  statSync(path: string, options: {bigint: true}): FileStatus;
  lstatSync(path: string, options: {bigint: true}): FileStatus;
  fstatSync(file: number, options: {bigint: true}): FileStatus;
  accessSync(path: string, mode: number): void;
  readlinkSync(path: string): string;
  openSync(path: string, flags: string): number;
  closeSync(file: number): void;
  fchmodSync(file: number, permissions: number): void;
  readSync(file: number, into: Uint8Array, offset: number, size: number, position: null): number;
  writeSync(file: number, bytes: Uint8Array): number;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
  mkdirSync(path: string): void;
  rmdirSync(path: string): void;
  readdirSync(path: string): string[];
}

/** What the WebAssembly module has in place of an operating system. */
interface Host {
  files: Files;
  isTerminal(file: number): boolean;
  isWindows: boolean;
  processNumber: number;
}

interface ModuleSettings {
  host: Host;
  arguments?: string[];
  preRun?: ((module: {ENV: Record<string, string | undefined>}) => void)[];
  onExit?(status: number): void;
}

/** page.c. */
interface PageModule {
  HEAPU8: Uint8Array;
  ccall(name: string, result: 'number', types: 'string'[], values: string[]): number;
  ccall(name: string, result: 'string', types: [], values: []): string;
  _page_draw(width: number, height: number, textScale: number, shrink: number, time: number,
             stage: number, yaw: number, pitch: number, zoom: number,
             diagramYaw: number, diagramPitch: number, diagramZoom: number): number;
}

declare function createRastrum(settings: ModuleSettings): Promise<unknown>;
declare function createPage(settings: ModuleSettings): Promise<PageModule>;

// Between the page and its worker. Each order gets one reply.

/** From where it starts: in degrees, and in doublings of the size. */
interface Steering {
  yaw: number;
  pitch: number;
  zoom: number;
}

interface View {
  width: number;
  height: number;
  textScale: number;
  /** 0 for the exact picture. A quick one has one sample a pixel, and pixels this many times as wide. */
  shrink: number;
  time: number;
  stage: number;
  camera: Steering;
  diagram: Steering;
}

/** What a stage does. The matrix is row by row. */
interface Caption {
  formula: string;
  explanation: string;
  object: string;
  matrixName: string;
  matrix: string[][];
}

interface Description {
  width: number;
  height: number;
  command: string;
  caption?: Caption;
}

type Order =
  | {kind: 'open', path: string, files: Map<string, Blob>}
  | {kind: 'draw' | 'save', view: View};

interface Reply {
  done: boolean;
  /** Errors and warnings, as the command prints them. */
  printed: string;
  /** Rastrum did not start, or has stopped. It takes no more orders. */
  broken?: boolean;
  bytes?: Uint8Array;
  description?: Description;
}

declare function importScripts(...urls: string[]): void;
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

// Inside Emscripten's module.

declare const Module: ModuleSettings;
declare const HEAPU8: Uint8Array;
declare const HEAPU32: Uint32Array;
declare const ERRNO_CODES: Record<string, number>;
declare const LibraryManager: {library: object};
declare function UTF8ToString(address: number): string;
declare function mergeInto(library: object, additions: {
  [name: `$${string}` | `${string}__${string}`]: unknown,
} | Record<string, ((...values: number[]) => number) | string[] | string>): void;
declare function attempt(action: (files: Files) => number | void): number;
declare function storeStatus(status: FileStatus, address: number): void;
declare function storeText(text: string, address: number, capacity: number): number;
declare function writeAll(file: number, address: number, size: number): number;

// Node.

declare const module: object;
declare const process: {
  argv: string[],
  env: Record<string, string | undefined>,
  pid: number,
  getuid?(): number,
  platform: string,
  exit(status: number): never,
  on(event: 'exit', action: () => void): void,
};
declare const require: {(name: string): unknown, main: object};
declare module 'node:*';
