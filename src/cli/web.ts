import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../exact/input-error.js";
import type { Arguments } from "./flags.js";
import { EXIT, print } from "./terminal.js";

/** The page is one file, so nothing else is ever served. */
export async function webCommand(args: Arguments): Promise<number> {
  const port = args.number("port") ?? 0;
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`--port should be a whole number from 0 to 65535, but is ${port}`);
  const page = readFileSync(`${import.meta.dirname}/../page/index.html`);
  const server = createServer((request, response) => {
    if (!/^\/(index\.html)?(\?|$)/.test(request.url ?? ""))
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    else
      response
        .writeHead(200, { "content-type": "text/html; charset=utf-8", "x-content-type-options": "nosniff" })
        .end(page);
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ code }: NodeJS.ErrnoException) =>
      reject(
        new InputError(
          `port ${port} ${code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`}; choose another with --port`,
        ),
      ),
    );
    server.listen(port, "127.0.0.1", resolve);
  });
  print(`The page is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.`);
  await new Promise((closed) => server.once("close", closed));
  return EXIT.yes;
}
