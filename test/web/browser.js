// The page in real headless Chromium, for npm run test:browser. CHROMIUM names the browser if it is not on PATH, and
// SCREENSHOTS a folder for pictures.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

let server, browser;
export let address;

before(async () => {
  server = spawn(process.execPath, ["dist/bin/hidden-z.cjs", "web"]);
  address = /http:\S+/.exec(String((await once(server.stdout, "data"))[0]))[0];
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
});

after(async () => {
  server.kill();
  await browser?.close();
});

/** Each test also shows that the page asks for nothing but itself and logs no error. */
export function pageTest(name, steps, { width = 1000, colorScheme = "light", url = () => address, visits = [] } = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      viewport: { width, height: 800 },
      colorScheme,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const page = await context.newPage();
    const [requests, errors] = [[], []];
    context.on(
      "request",
      (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url().split("#")[0]),
    );
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(url());
    await done(page);
    await steps(page);
    if (process.env.SCREENSHOTS)
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${name.replace(/\W+/g, "-").slice(0, 30)}.png`),
        fullPage: true,
      });
    assert.deepEqual(
      [[...new Set(requests)], errors],
      [[url().split("#")[0], ...visits.map((name) => address + name)], []],
    );
    await context.close();
  });
}

export const done = (page) => page.getByText("Done.").waitFor();
export const shows = async (page, selector, pattern) => assert.match(await page.locator(selector).innerText(), pattern);
export const clipboard = async (page, what) => {
  await page.getByText(`${what} copied.`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
};

export async function submit(page, M, q = "") {
  await page.fill("#matrix", M);
  await page.fill("#q", q);
  await page.click("#run");
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

/** `files` has texts by name. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}
