// The main jobs of the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { verify } from "../../dist/proof/index.js";
import { hidden, mass } from "../../scripts/matrices/families.js";
import { address, clipboard, done, downloaded, drop, pageTest, shows, submit } from "./browser.js";

pageTest("it opens on a worked example, with the definition and one verdict", async (page) => {
  await shows(page, "header", /no positive entry off its diagonal.*MX = Y/s);
  await shows(page, "#answer", /p = \(1, 1, 1\).*z = \(2, 5\/2, 0\)/s);
  assert.deepEqual([await page.getByText("M is hidden Z.").count(), await page.locator("#signs img").count()], [1, 3]);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await page.getByLabel("Copy z as doubles").click();
  assert.equal(await clipboard(page, "z"), "[2, 2.5, 0]");
});

pageTest(
  "the system's dark mode",
  async (page) => {
    const [red] = (await page.locator("#answer").evaluate((node) => getComputedStyle(node).backgroundColor)).match(
      /\d+/g,
    );
    assert.ok(Number(red) < 64);
  },
  { colorScheme: "dark" },
);

pageTest("a near miss offers its neighbour, and solves for that", async (page) => {
  await submit(page, "[-1 1e-16 -2; -1.2345 1 -2; 0 -2 0]", "[1 2 3]");
  await page.getByText("Answer for the hidden Z-matrix nearby").click();
  await done(page);
  await shows(page, "#answer", /M was moved by at most 5.3e-17.*p = \(1, 1, 1\).*Solved exactly/s);
  await shows(page, "#check table[aria-label=M] tr >> nth=0", /^−1\s+0\s+−2/);
});

pageTest("a p that comes with M is judged", async (page) => {
  await submit(page, "M = [2 1; 1 2]; p = [1 3]");
  await done(page);
  await shows(page, "main", /given p does not work.*z1 and w1/s);
});

pageTest("a large sparse matrix gets a compact certificate", async (page) => {
  await submit(page, JSON.stringify({ M: mass(40) }));
  await done(page);
  await shows(page, "main", /M is hidden Z.*S is 1600 × 1600/s);
});

pageTest("several solutions are named", async (page) => {
  await submit(page, "[1 2; 2 1]", "[-1 -1]");
  await done(page);
  await shows(page, "#several", /several solutions.*z′ = \(0, 1\)/s);
});

pageTest("bounds, typed or pasted", async (page) => {
  await submit(page, "M = [2 1; 1 2]; q = [-9; 6]; lb = [-2; -2]; ub = [3; Inf]");
  await done(page);
  await shows(page, "#solve", /z = \(3, −2\).*upper = \(3, ∞\)/s);
  await page.click("#bounds summary");
  await page.fill("#lower", "-inf");
  await page.fill("#upper", "[1 Inf]");
  await page.click("#run");
  await done(page);
  await shows(page, "#solve", /z = \(1, −(7\/2|3\.5)\)/);
});

pageTest("doubles get one note, and no sign each", async (page) => {
  await submit(page, "[0.7071067811865476 -0.1; -0.3 1]", "[-1 -1]");
  await done(page);
  assert.doesNotMatch(await page.locator("#results").innerText(), /≈/);
  await shows(page, "#solve", /shown rounded/);
});

pageTest("a yes, with its proof to download and to copy", async (page) => {
  await submit(page, "2,-2,-2\n-1,2,1\n-1,0,2");
  await done(page);
  await shows(page, "#results", /M is hidden Z.*✓ MX = Y.*✓ hidden K/s);
  assert.ok(
    await page
      .locator("#signs img")
      .first()
      .evaluate((image) => image.naturalWidth > 0),
  );
  const proof = await downloaded(page, page.locator("#check").getByText("Download the proof"));
  assert.equal(verify(JSON.parse(proof)).verdict, "valid");
  await page.locator("#check").getByText("Copy as LaTeX").click();
  assert.match(await clipboard(page, "LaTeX"), /X = \\begin\{pmatrix\}/);
});

pageTest("a no, a solution and three methods", async (page) => {
  await submit(page, "[-1 1; 2 -1]", "1, -2");
  await done(page);
  await shows(page, "#results", /M is not hidden Z.*Lemma.*In column 1 we have 2x1 = x2 \+ y2 ≤ 0/s);
  await shows(page, "#solve", /Solved exactly.*z = \(1, 0\).*Route: branching/s);
  await shows(page, "#compare", /Lemke.*ended on a ray.*simplex.*found z\s.*Karmarkar.*found z\s/s);
  assert.ok(await page.locator("#compare img").evaluate((image) => image.naturalWidth > 0));
});

pageTest("Example 17 as printed is marked in place", async (page) => {
  await page.selectOption("#examples", "Example 17 as printed");
  await done(page);
  assert.deepEqual(
    await page.locator(".broken input").evaluateAll((inputs) => inputs.map((input) => input.ariaLabel)),
    ["Y, row 1, column 1"],
  );
});

pageTest("editing an entry verifies again", async (page) => {
  await page.selectOption("#examples", "Example 17 as printed");
  await done(page);
  const entry = page.getByLabel("Y, row 1, column 1");
  await entry.fill("two");
  await entry.press("Enter");
  await page.getByText('"two" is not a number').waitFor();
  await entry.fill("2");
  await entry.press("Tab");
  await page.locator("#verify").getByText("holds exactly").waitFor();
  assert.equal(await page.locator(".broken").count(), 0);
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Y, row 1, column 2");
});

pageTest("every example holds", async (page) => {
  for (const name of (await page.locator("#examples option").allInnerTexts())
    .slice(1)
    .filter((each) => !each.includes("printed"))) {
    await page.selectOption("#examples", name);
    await done(page);
    assert.match(await page.inputValue("#matrix"), /^% .*\nM = \[/);
    const hasCertificate = (await page.inputValue("#matrix")).includes("X = [");
    await shows(page, hasCertificate ? "#verify" : "#verdict", hasCertificate ? /Valid/ : /M is (not )?hidden Z/);
  }
});

for (const width of [1366, 360]) {
  pageTest(
    `at ${width} the verdict is seen first, and nothing is clipped`,
    async (page) => {
      await submit(page, JSON.stringify(hidden(4, 1)), "[-1 -2 -3 4]");
      await done(page);
      const { y, height } = await page.locator("#verdict .verdict").boundingBox();
      assert.ok(y >= 0 && y + height < 400, `the verdict is at ${y}`);
      const clipped = await page
        .locator("html, .equation, .tuple")
        .evaluateAll((nodes) => nodes.filter((node) => node.scrollWidth > node.clientWidth + 1).length);
      assert.equal(clipped, 0);
    },
    { width },
  );
}

pageTest("a pasted X and Y are verified, not replaced", async (page) => {
  await submit(page, "M = [1 1; -2 -3]\nX = [3 -3; -2 3]\nY = [1 0; 0 -3]");
  await done(page);
  await shows(page, "#verify", /Valid.*filled in: r, s/s);
  assert.equal(await page.getByLabel("X, row 1, column 2").inputValue(), "-3");
  assert.equal(await page.locator("#check table[aria-label=X]").isVisible(), false);
});

pageTest("version 7.3 is refused by name", async (page) => {
  await page.setInputFiles("#file", "test/fixtures/programs/v73.mat");
  await page.getByText("cannot read a .mat file of version 7.3").waitFor();
});

pageTest("binary files, chosen or dropped", async (page) => {
  for (const name of ["problem.xlsx", "v7-sparse.mat"]) {
    await page.setInputFiles("#file", `test/fixtures/${name}`);
    await page.getByText(`Using the file ${name}`).waitFor();
    await done(page);
    await shows(page, "#read", /A 3 × 3 matrix with q/);
  }
  await drop(page, { "tenth.npy": readFileSync("test/fixtures/tenth.npy") });
  await page.getByText("A 1 × 1 matrix").waitFor();
});

pageTest("two readings are settled in the form", async (page) => {
  await submit(page, "1,234;2\n3;4");
  await page.getByText("choose one of them").waitFor();
  await page.selectOption("#decimal", "comma");
  await page.click("#run");
  await done(page);
  await shows(page, "#read", /1\.234/);
});

pageTest("a link brings the problem, and its text stays text", async (page) => {
  const name = '<img src=x onerror="document.title=1"></svg><script>document.title=1</script>';
  await submit(
    page,
    JSON.stringify({
      name,
      M: [
        [2, 1],
        [1, 2],
      ],
    }),
    "[-1 -1]",
  );
  await page.getByText("Copy a link").click();
  const link = await clipboard(page, "Link");
  await page.goto("about:blank");
  await page.goto(link);
  await done(page);
  assert.ok((await page.locator("#read").innerText()).includes(name));
  assert.deepEqual(
    [await page.locator("#read img, #read script").count(), await page.inputValue("#q")],
    [0, "[-1 -1]"],
  );
});

pageTest("long work shows progress and can be cancelled", async (page) => {
  await page.setInputFiles("#file", {
    name: "large.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(hidden(300, 1))),
  });
  await page.getByText("finding a point of each cone").waitFor();
  await page.click("#cancel");
  await shows(page, "#status", /Cancelled/);
  await submit(page, JSON.stringify(hidden(24, 1)));
  await done(page);
  await shows(page, "#verdict", /M is hidden Z.*p = \((?:[^,]+, ){23}[^,]+\)/s);
});

pageTest(
  "by keyboard at phone width",
  async (page) => {
    const { y, height } = await page.locator("#brief").boundingBox();
    assert.ok(height > 0 && y + height < 600, "Check and the answer are above the fold");
    for (const link of await page.locator("header a").all()) {
      assert.ok((await page.request.get(await link.evaluate(({ href }) => href))).ok());
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Tab");
    await page.keyboard.press("Control+A");
    await page.keyboard.type("[1 1; -2 -3]");
    for (let stop = 0; stop < 3; stop++) await page.keyboard.press("Tab");
    await page.keyboard.type("-1 6\n");
    await done(page);
    const overflows = () => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
    assert.equal(await overflows(), false);
    await page.selectOption("#examples", "Example 18");
    await done(page);
    assert.equal(await overflows(), false);
    await page.selectOption("#examples", "Example 14");
    await done(page);
  },
  { width: 360 },
);

pageTest(
  "opened from disk",
  async (page) => {
    await submit(page, "[1]");
    await done(page);
  },
  { url: () => pathToFileURL(resolve("dist/page/index.html")).href },
);

test("the server is on loopback and serves only the page", async () => {
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  assert.equal((await fetch(`${address}package.json`)).status, 404);
});
