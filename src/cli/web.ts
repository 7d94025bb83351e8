import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../exact/input-error.js";
import type { Arguments } from "./flags.js";
import { EXIT, print } from "./terminal.js";

/** The page, and the manual and the source that it links to. Nothing else is ever served. */
export async function webCommand(args: Arguments): Promise<number> {
  const port = args.number("port") ?? 0;
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`--port should be a whole number from 0 to 65535, but is ${port}`);
  const folder = `${import.meta.dirname}/../page`;
  const names = readdirSync(folder).filter((name) => name.endsWith(".html"));
  const pages = new Map(names.map((name) => [`/${name}`, readFileSync(`${folder}/${name}`)]));
  const server = createServer((request, response) => {
    const page = pages.get((request.url ?? "").replace(/\?.*/, "").replace(/^\/$/, "/index.html"));
    if (!page) response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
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
