// The functions that files_wasm.c imports, as a library for Emscripten's linker. They use the Host
// that the module was started with: Node's files, or files in a browser's memory. Emscripten's own
// file system is left out, since it takes Node's pipes for terminals and cannot spell C:\.

mergeInto(LibraryManager.library, {
    $attempt__deps : [ '$ERRNO_CODES' ],
    /** @type {typeof attempt} */
    $attempt : function(action) {
        for (;;) {
            try {
                const result = action(Module.host.files);
                return typeof result === 'number' ? result : 0;
            } catch (error) {
                const code = /** @type {{code?: string}} */ (error).code;
                if (code === undefined)
                    throw error;
                if (code === 'EOF')
                    return 0; // the end of a pipe, on Windows
                if (code !== 'EAGAIN' && code !== 'EINTR')
                    return -(ERRNO_CODES[code] || ERRNO_CODES.EIO);
                Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
            }
        }
    },

    /** @type {typeof storeStatus} */
    $storeStatus : function(status, address) {
        new BigUint64Array(HEAPU8.buffer, address, 5).set([
            status.dev, status.ino, status.size, status.ctimeNs, status.mode
        ]);
    },

    /** @type {typeof storeText} */
    $storeText : function(text, address, capacity) {
        const bytes = new TextEncoder().encode(text + '\0');
        if (bytes.length <= capacity)
            HEAPU8.set(bytes, address);
        return bytes.length;
    },

    $writeAll__deps : [ '$attempt' ],
    /** @type {typeof writeAll} */
    $writeAll : function(file, address, size) {
        for (let done = 0; done < size;) {
            const rest = HEAPU8.subarray(address + done, address + size);
            const written = attempt((files) => files.writeSync(file, rest));
            if (written < 0)
                return written;
            done += written;
        }
        return 0;
    },

    // What the C library's stdout and stderr end in.
    fd_write__deps : [ '$writeAll' ],
    fd_write__postset : '',
    fd_write : function(file, pieces, count, total) {
        let written = 0;
        for (let i = 0; i < count; i++) {
            const [address, size] = HEAPU32.subarray(pieces / 4 + 2 * i);
            const result = writeAll(file, address, size);
            if (result < 0)
                return -result;
            written += size;
        }
        HEAPU32[total / 4] = written;
        return 0;
    },

    host_stat__deps : [ '$attempt', '$storeStatus' ],
    host_stat : function(path, follow, status) {
        return attempt((files) => storeStatus(files[follow ? 'statSync' : 'lstatSync'](
                                                  UTF8ToString(path), {bigint : true}),
                                              status));
    },
    host_fstat : function(file, status) {
        return attempt((files) => storeStatus(files.fstatSync(file, {bigint : true}), status));
    },
    host_check_writable : function(path) {
        const W_OK = 2;
        return attempt((files) => files.accessSync(UTF8ToString(path), W_OK));
    },
    host_is_terminal : function(file) {
        return Number(Module.host.isTerminal(file));
    },
    host_read_link__deps : [ '$storeText' ],
    host_read_link : function(path, target, capacity) {
        return attempt((files) =>
                           storeText(files.readlinkSync(UTF8ToString(path)), target, capacity));
    },
    host_open : function(path, flags) {
        return attempt((files) => files.openSync(UTF8ToString(path), UTF8ToString(flags)));
    },
    host_close : function(file) {
        return attempt((files) => files.closeSync(file));
    },
    host_fchmod : function(file, permissions) {
        return attempt((files) => files.fchmodSync(file, permissions));
    },
    host_read : function(file, address, size) {
        return attempt((files) => files.readSync(file, HEAPU8, address, size, null));
    },
    host_write__deps : [ '$writeAll' ],
    host_write : function(file, address, size) {
        return writeAll(file, address, size);
    },
    host_rename : function(from, to) {
        return attempt((files) => files.renameSync(UTF8ToString(from), UTF8ToString(to)));
    },
    host_unlink : function(path) {
        return attempt((files) => files.unlinkSync(UTF8ToString(path)));
    },
    host_mkdir : function(path) {
        return attempt((files) => files.mkdirSync(UTF8ToString(path)));
    },
    host_rmdir : function(path) {
        return attempt((files) => files.rmdirSync(UTF8ToString(path)));
    },
    host_list__deps : [ '$storeText' ],
    host_list : function(path, names, capacity) {
        return attempt(
            (files) =>
                storeText(files.readdirSync(UTF8ToString(path)).map((name) => name + '\0').join(''),
                          names, capacity));
    },
    host_is_windows : function() {
        return Number(Module.host.isWindows);
    },
    host_process_number : function() {
        return Module.host.processNumber;
    },
});
