// Stops "npm run excel" if its port is taken. Microsoft's sideloading tool takes whatever listens there for its own
// server, but "npm start" speaks no HTTPS, and an earlier server knows only the files of an earlier build.
const { once } = require("node:events");
const { createServer } = require("node:net");

async function isTaken(port, host) {
  const server = createServer();
  try {
    await once(server.listen(port, host), "listening");
    server.close();
    return false;
  } catch (error) {
    // Any other error, such as having no IPv6, says nothing about the port.
    return error.code === "EADDRINUSE";
  }
}

async function main(port) {
  if (!(await isTaken(port, "127.0.0.1")) && !(await isTaken(port, "::1"))) return;
  console.error(
    `Port ${port} is in use. Stop "npm start" with Ctrl+C, or an earlier "npm run excel" with "npm run excel:stop".`,
  );
  process.exitCode = 1;
}

main(Number(process.argv[2]));
