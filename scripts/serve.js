// Usage: serve.js [PORT]. Serves dist/site on loopback, on any free port if PORT is 0 or taken.
import { startServer } from "./server.js";

const port = Number(process.argv[2] ?? 0);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`The port must be a number from 0 to 65535, not "${process.argv[2]}".`);
  process.exit(2);
}

const { url } = await startServer({ port }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.log(`Port ${port} is taken, so this is on another.`);
  return startServer();
});
console.log(`ISUP Lab is at ${url} (Ctrl+C stops it)`);
