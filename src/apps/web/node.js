// The end of rastrum.js: run by Node, it is the command.

if (typeof require === 'function' && require.main === module) {
  createRastrum({
    arguments: process.argv.slice(2),
    preRun: [({ENV}) => {
      ENV.RASTRUM_UPDATE_GOLDEN = process.env.RASTRUM_UPDATE_GOLDEN || '';
    }],
    host: {
      files: require('node:fs'),
      isTerminal: require('node:tty').isatty,
      isWindows: process.platform === 'win32',
      processNumber: process.pid,
    },
  });
}
