/** Rewrites lean.js, the Emscripten glue, whose hash has been checked. */

/** Binary search in the file that `patchBinary` made. */
const FIND_SYMBOL = `
var symbolFile;
function findSymbol(name) {
  symbolFile ??= require("fs").readFileSync(__dirname + "/symbols");
  const key = name + " ";
  for (let low = 0, high = symbolFile.length; low < high; ) {
    const start = symbolFile.lastIndexOf(10, Math.max(((low + high) >> 1) - 1, 0)) + 1;
    const end = symbolFile.indexOf(10, start);
    const line = symbolFile.toString("latin1", start, end);
    if (line.startsWith(key)) return Number(line.slice(key.length));
    if (line < key) low = end + 1; else high = start;
  }
  return 0;
}
`;

/** Lean sees its library and the folder that it was started in, and nothing else of the host. */
const MOUNTS = `
mountLibrary(); FS.mkdir("/lean/bin"); FS.mkdir("/scratch");
FS.mount(NODEFS, { root: process.cwd() }, "/scratch");
ENV.LEAN_PATH = "/lean/library:/scratch";
var cwd = "/scratch";`;

/**
 * A thread has the main one do its file access, and waits a millisecond each time. An import makes
 * thousands of such calls, so each thread reads the library itself, with descriptors of its own.
 */
const LIBRARY = `
function mountLibrary() {
  FS.mkdirTree("/lean/library");
  FS.mount(NODEFS, { root: __dirname + "/lib" }, "/lean/library");
}
function inLibrary(path) { return UTF8ToString(path).startsWith("/lean/library/"); }
function isAbsent(path) { return inLibrary(path) && /\\.(?:ir|server|private)$/.test(UTF8ToString(path)); }
`;
const OWN_CALLS = [
  ['___syscall_stat64(path,buf)', 'inLibrary(path)'],
  ['___syscall_openat(dirfd,path,flags,varargs)', 'inLibrary(path)'],
  ['___syscall_fstat64(fd,buf)', 'FS.streams[fd]'],
  ['_fd_read(fd,iov,iovcnt,pnum)', 'FS.streams[fd]'],
  ['_fd_seek(fd,offset,whence,newOffset)', 'FS.streams[fd]'],
  ['_fd_close(fd)', 'FS.streams[fd]'],
] as const;

/** The main thread's own stack is so small that the pretty-printer runs off it into other data. */
const LARGE_STACK = `
var stackSize = 64 << 20, stackLow = _malloc(stackSize), stackHigh = (stackLow + stackSize) & ~15;
_emscripten_stack_set_limits(stackHigh, stackLow); stackRestore(stackHigh);`;

/** The standard streams as the pipes that they are. The glue took them for a terminal, bytewise. */
const STREAMS = `
function whenReady(transfer) {
  for (;;) {
    try { return transfer(); } catch (error) { if (error.code !== "EAGAIN") throw error; }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  }
}
TTY.stream_ops.read = (stream, buffer, offset, length) =>
  whenReady(() => fs.readSync(0, buffer, offset, length, null));
TTY.stream_ops.write = (stream, buffer, offset, length) => {
  const descriptor = stream.tty.ops === TTY.default_tty_ops ? 1 : 2;
  return whenReady(() => fs.writeSync(descriptor, buffer, offset, length));
};`;

/** C++ throws one tagged value, so that the wrappers of `invoke.ts` catch that and nothing else. */
const INVOKERS = `
var cxxTag = new WebAssembly.Tag({ parameters: [] });
var cxxException = new WebAssembly.Exception(cxxTag, []);
function useInvokers() {
  const table = new WebAssembly.Table({ element: "anyfunc", initial: TABLE_SIZE });
  const caught = (stack) => { stackRestore(stack); _setThrew(1, 0); };
  const code = new WebAssembly.Module(require("fs").readFileSync(__dirname + "/invoke.wasm"));
  const { exports } = new WebAssembly.Instance(code, { env: { ...wasmImports, table, caught, tag: cxxTag } });
  Object.assign(wasmImports, exports, { table });
}
`;

const EDITS: readonly (readonly [string, string])[] = [
  ['var __dlsym_js=(handle,symbol,symbolIndex)=>{', '$&return findSymbol(UTF8ToString(symbol));'],
  // Both only serve dynamic libraries, and wrap every function to do so.
  ['updateGOT(origExports);', ''],
  ['updateTableMap(0,wasmTable.length)', ''],
  ['var pthreadPoolSize=4', 'var pthreadPoolSize=1'],
  // Enough for Lean's own check on recursion to fire before V8's, which Lean cannot recover from.
  ['workerData:"em-pthread",', '$&resourceLimits:{stackSizeMb:256},'],
  ['function callMain(args=[]){', `$&${LARGE_STACK}`],
  [
    'FS.mount(NODEFS,{root:"/home"},"/home");FS.mount(NODEFS,{root:"/tmp"},"/tmp");var cwd=process.cwd();',
    MOUNTS,
  ],
  ['function getWasmImports(){assignWasmImports();', '$&useInvokers();'],
  ['var zeroMemory=', `${STREAMS}$&`],
  // All 2 GB at once. Untouched pages cost nothing, and no thread can see an outdated size.
  ['Module["INITIAL_MEMORY"]||16777216', '2**31'],
  ['function growMemViews(){', '$&return;'],
  [
    'if(ENVIRONMENT_IS_PTHREAD)return startWorker()',
    'if(ENVIRONMENT_IS_PTHREAD)return mountLibrary(),startWorker()',
  ],
  ['nextfd(){for(var fd=0;', 'nextfd(){for(var fd=ENVIRONMENT_IS_PTHREAD?2048:0;'],
  ...OWN_CALLS.map(
    ([call, isOwn]) => [`function ${call}{if(ENVIRONMENT_IS_PTHREAD`, `$&&&!${isOwn}`] as const,
  ),
  // The library has only `.olean` files. An import looks for 5,000 others, and each miss would throw twice.
  ['function ___syscall_stat64(path,buf){', '$&if(isAbsent(path))return-44;'],
  // It would copy all 115 MB once more.
  ['return new Uint8Array(response)}catch', 'return response}catch'],
  ['path=__filename', 'path="/lean/bin/lean"'],
];

/** 88 of the 89 MB give each export a variable; the glue itself uses about fifty of them. */
function dropUnusedExports(glue: string): string {
  const opening = ';function assignWasmExports(wasmExports){';
  const start = glue.indexOf('var _main,');
  const middle = glue.indexOf(opening, start);
  const end = glue.indexOf('}', middle);
  const [before, after] = [glue.slice(0, start), glue.slice(end)];
  const used = new Set((before + after).match(/[\w$]+/g));
  const names = glue.slice(start + 'var '.length, middle).split(',');
  const assignments = glue.slice(middle + opening.length, end).split(';');
  const kept = assignments.filter((text) => text.split('=').some((name) => used.has(name)));
  return `${before}var ${names.filter((name) => used.has(name)).join()}${opening}${kept.join(';')}${after}`;
}

/** Starts the glue in a thread, whose stack can be far larger than the 8 MB of a process. */
export const LAUNCHER = `
const options = { argv: process.argv.slice(2), resourceLimits: { stackSizeMb: 512 } };
new (require("worker_threads").Worker)(__dirname + "/lean.cjs", options).on("exit", process.exit);
`;

export function patchGlue(glue: string, tableSize: number): string {
  let patched = dropUnusedExports(glue)
    .replaceAll('console.log("[DEBUG:', 'void("')
    .replace(/throw (?:exceptionLast|Infinity)/g, 'throw cxxException')
    .replaceAll('e!==e+0', 'e!==cxxException');
  for (const [text, replacement] of EDITS) {
    if (patched.split(text).length !== 2) throw new Error(`lean.js should hold ${text} once`);
    patched = patched.replace(text, replacement);
  }
  return `var TABLE_SIZE = ${tableSize};${FIND_SYMBOL}${LIBRARY}${INVOKERS}${patched}`;
}
