// After a second action, the page shows only answers that are about what is on the screen.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { hidden } from "../../scripts/matrices/families.js";
import { clipboard, done, downloaded, drop, pageTest, shows, submit } from "./browser.js";

const [YES, NO, ROUNDED] = ["[2 1; 1 2]", "[1 2 0; 0 1 2; 2 0 1]", "[-1 1e-16 -2; -1.2345 1 -2; 0 -2 0]"];
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const saysOf = async (page, M, verdict) => {
  await page.locator("#verdict").getByText(verdict).waitFor();
  assert.equal(await page.inputValue("#matrix"), M);
};

async function reopenLink(page) {
  await press(page, "Copy a link");
  const link = await clipboard(page, "Link");
  await page.goto("about:blank");
  await page.goto(link);
  await done(page);
}

pageTest(
  "Back from the manual shows one's own matrix with its verdict",
  async (page) => {
    await submit(page, NO);
    await done(page);
    await page.getByRole("link", { name: "Manual" }).click();
    await page.goBack();
    await saysOf(page, NO, "M is not hidden Z.");
  },
  { visits: ["guide.html"] },
);

pageTest("Back and Forward restore a question with its answer", async (page) => {
  await submit(page, NO);
  await done(page);
  await drop(page, { "long.csv": `2,1\n1,2\n#${"-".repeat(200_000)}` });
  await saysOf(page, "", "M is hidden Z.");
  await page.goBack();
  await saysOf(page, NO, "M is not hidden Z.");
  await page.goForward();
  await saysOf(page, "", "M is hidden Z.");
  await shows(page, "#asked", /Using the file long.csv/);
});

pageTest("a change ends the answer, the address and the word that the link was copied", async (page) => {
  await submit(page, YES);
  await done(page);
  await press(page, "Copy a link");
  assert.equal(await clipboard(page, "Link"), page.url());
  await page.fill("#q", "1 1");
  assert.doesNotMatch(await page.locator("main").innerText(), /copied|M is hidden Z|Done/);
  assert.match(page.url(), /&q=1\+1$/);
});

pageTest("a new file clears what was left, says so, and can put it back", async (page) => {
  await page.click("#settings summary");
  await page.click("#bounds summary");
  await page.fill("#range", "A1:B2");
  await page.fill("#upper", "1/9");
  await submit(page, "2,1,7\n1,2,7", "-1 -1");
  await done(page);
  await shows(page, "#asked", /upper: 1\/9.*q: -1 -1.*Range: A1:B2/s);
  await drop(page, { "M.csv": "1,2,0\n0,1,2\n2,0,1" });
  await page.getByText("A 3 × 3 matrix.").waitFor();
  await shows(page, "#asked", /The new file cleared upper: 1\/9; q: -1 -1; Range: A1:B2/);
  await press(page, "Put back");
  await page.getByText("A 2 × 2 matrix with q").waitFor();
  await press(page, "Clear q");
  await page.getByText("A 2 × 2 matrix.").waitFor();
  assert.equal(await page.inputValue("#q"), "");
});

pageTest("the same file is read again", async (page) => {
  for (const [M, verdict] of [
    [YES, "M is hidden Z."],
    [NO, "M is not hidden Z."],
  ]) {
    await page.setInputFiles("#file", file("M.m", M));
    await saysOf(page, M, verdict);
    assert.equal(await page.inputValue("#file"), "");
  }
});

pageTest("of two files, none is ignored", async (page) => {
  await drop(page, { "q.csv": "-3\n-3\n", "M.csv": "2,1\n1,2" });
  await page.getByText("z = (1, 1)").waitFor();
  await reopenLink(page);
  await shows(page, "#results", /q: q.csv.*z = \(1, 1\)/s);
  await drop(page, { "a.csv": "1", "b.csv": "2" });
  await page.getByText('None of "a.csv", "b.csv" was read').waitFor();
});

pageTest("an edit changes one entry, and keeps the text, the bounds and p", async (page) => {
  const text = "% mine\nM = [2 -1; -1 2]; q = [-9; 6]; ub = [3; 9]; p = [1; 3]";
  await submit(page, text);
  await done(page);
  await press(page, "Edit this certificate");
  await page.locator("#verify").getByText("holds exactly").waitFor();
  const entries = () => page.locator("#verify input").evaluateAll((inputs) => inputs.map(({ value }) => value));
  const before = await entries();
  await page.getByLabel("X, row 1, column 1").click();
  await page.keyboard.press("Tab");
  await page.keyboard.type("-1");
  await page.keyboard.press("Enter");
  await page.locator("#verify").getByText("Invalid").waitFor();
  assert.deepEqual([before[1], await entries()], ["0", before.with(1, "-1")]);
  await page.getByLabel("X, row 2, column 1").click();
  await page.keyboard.type("-2");
  await page.getByLabel("X, row 2, column 2").click();
  await done(page);
  await reopenLink(page);
  assert.deepEqual([await entries(), await page.inputValue("#matrix")], [before.with(1, "-1").with(2, "-2"), text]);
  await shows(page, "#answer", /given p works too.*upper = \(3, 9\)/s);
});

pageTest("a part that was filled in follows an edit", async (page) => {
  await submit(page, "M = [2 -1; -1 2]; X = [1 0; 0 1]");
  await done(page);
  await page.getByLabel("X, row 1, column 1").fill("3");
  await page.keyboard.press("Enter");
  await done(page);
  assert.equal(await page.getByLabel("Y, row 1, column 1").inputValue(), "6");
});

pageTest("the link and the downloads are about the matrix nearby", async (page) => {
  await submit(page, ROUNDED, "1 2 3");
  await press(page, "Answer for the hidden Z-matrix nearby");
  await done(page);
  await reopenLink(page);
  await shows(page, "#verdict", /M was moved/);
  await page.click("#solve summary");
  for (const button of await page.getByText("Download the proof").all()) {
    const input = await downloaded(page, button);
    const { stdout } = spawnSync(process.execPath, ["dist/bin/hidden-z.cjs", "verify", "-"], {
      input,
      encoding: "utf8",
    });
    assert.match(stdout, /Valid.*M was moved/s);
  }
  await submit(page, `${ROUNDED} `);
  await saysOf(page, `${ROUNDED} `, "M is not hidden Z.");
});

pageTest("a p that fails has no tick, and bounds no linear program", async (page) => {
  await page.fill("#p", "1 3");
  await submit(page, YES);
  await done(page);
  await shows(page, "#verdict", /^! M is hidden Z, but the given p does not work.*any LP solver/s);
  assert.equal(
    JSON.parse(await downloaded(page, page.getByText("Download the counterexample"))).kind,
    "counterexample",
  );
  await submit(page, `M = ${YES}; ub = [1; 1]`);
  await done(page);
  assert.doesNotMatch(await page.locator("#verdict").innerText(), /any LP solver/);
});

pageTest(
  "on a phone, an error and Cancel are in sight",
  async (page) => {
    const expectInSight = async (selector) => {
      const { y, height } = await page.locator(selector).boundingBox();
      assert.ok(y >= -1 && y + height <= 801, `${selector} is at ${y}`);
    };
    await page.click("#settings summary");
    await page.fill("#matrix", "[1 2; 3]");
    await page.locator("#labels").evaluate((node) => node.scrollIntoView());
    await page.press("#range", "Enter");
    await page.locator("#error:not(:empty)").waitFor();
    await expectInSight("#error");
    await drop(page, { "large.json": JSON.stringify(hidden(300, 1)) });
    await expectInSight("#cancel");
  },
  { width: 360 },
);

pageTest("a flag in a message is a button, and the decimal mark reaches q and the bounds", async (page) => {
  await submit(page, "1,250;0\n0;2", "-2,500 -1,000");
  await page.locator("#error:not(:empty)").waitFor();
  assert.doesNotMatch(await page.locator("#error").innerText(), /--/);
  await press(page, "Decimal mark: comma");
  await page.getByText(/z = \(2, (1\/2|0\.5)\)/).waitFor();
  await page.click("#bounds summary");
  await page.fill("#upper", "1,5");
  await page.click("#run");
  await page.getByText(/z = \((3\/2|1\.5), (1\/2|0\.5)\)/).waitFor();
  await submit(page, "0,1\n2,1\n1,2");
  await press(page, "Clear decimal");
  await press(page, "Skip the first row");
  await page.locator("#verdict").getByText("M is hidden Z.").waitFor();
});

pageTest("advice is a button that does the thing", async (page) => {
  await submit(page, "M = [2 1; 1 2]; q = [-1; -1]; z = [0.333333; 0.333333]");
  await press(page, "Repair the proof");
  await page.locator("#verify").getByText("Repaired").waitFor();
  assert.equal(await page.getByLabel("z, entry 1").inputValue(), "1/3");
  await submit(page, "M = [2 1; 1 2]; lb = [-inf; 0]");
  await press(page, "Answer for the matrix that decides this problem");
  await page.getByText("Schur complement").first().waitFor();
});

pageTest("a damaged link says so", async (page) => {
  await page.goto(`${page.url()}#M=[1]&cells={"X`);
  await page.getByText("This link is damaged").waitFor();
  assert.equal(await page.locator("#answer").count(), 0);
});

test("the manual's pages keep their pictures and their links to files", () => {
  const names = readdirSync("dist/page").filter((name) => name.endsWith(".html") && name !== "index.html");
  const pages = Object.fromEntries(names.map((name) => [name, readFileSync(`dist/page/${name}`, "utf8")]));
  const targets = Object.values(pages).flatMap((html) =>
    [...html.matchAll(/<a href="([^"#:]+)["#]/g)].map(([, name]) => name),
  );
  assert.deepEqual(
    targets.filter((name) => name !== "index.html" && !names.includes(name)),
    [],
  );
  assert.match(pages["manual.html"], /<img src="data:image\/png;base64,/);
  assert.match(pages["fuzzing.html"], /href="file-docs-adapters-adapter-py.html"/);
});

pageTest("a measured matrix gets its share, and a given radius its own verdict", async (page) => {
  await page.click("#measured summary");
  await page.check("#robust");
  await submit(page, "[1 0.5 0; 0.5 1 0.5; 0 0.5 1]");
  await done(page);
  await shows(page, "#nearby", /One p works while each entry stays within 17% of its value/);
  await page.fill("#plusMinus", "20%");
  assert.equal(await page.locator("#nearby").count(), 0);
  await page.click("#run");
  await done(page);
  await shows(page, "#nearby", /No one p works/);
  await reopenLink(page);
  assert.equal(await page.inputValue("#plusMinus"), "20%");
  await shows(page, "#nearby", /No one p works/);
});

pageTest("a range of t is drawn, and an empty one is refused", async (page) => {
  await page.click("#parameter summary");
  await page.fill("#along", "[0 1 0; 1 0 1; 0 1 0]");
  await page.fill("#from", "0");
  await page.fill("#to", "1");
  await submit(page, "[1 0 0; 0 1 0; 0 0 1]");
  await done(page);
  await shows(page, "#line", /0\.7071/);
  await page.fill("#to", "-1");
  await page.click("#run");
  await page.getByRole("alert").getByText(/empty/).waitFor();
  assert.equal(await page.locator("#line").count(), 0);
  await page.fill("#to", "1");
  await page.click("#run");
  await done(page);
});
