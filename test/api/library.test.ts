import * as arbitraries from "../../src/fuzz/arbitraries.js";
import * as library from "../../src/index.js";
import * as core from "../../src/proof/index.js";
import { hidden } from "../../scripts/matrices/families.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { certificate, expectProved, failing, forAll } from "../support.js";

const { check, InputError, search, solve, verify } = library;

test("the public surface is what we promise to keep", () =>
  expect([library, core, arbitraries].map((entry) => Object.keys(entry).sort())).toEqual([
    ["InputError", "check", "compare", "fuzz", "range", "read", "robust", "search", "solve", "verify"],
    ["InputError", "verify"],
    ["problems"],
  ]));

describe("budgets", () => {
  test.each([check, search, solve])("no time gives undecided: %p", async (call) =>
    expect(
      await call(
        {
          M: [
            [1, 1],
            [1, 1],
          ],
          q: [-1, -1],
        },
        { timeLimit: 0 },
      ),
    ).toMatchObject({ verdict: "undecided", reason: "time-limit" }),
  );

  test("a dense certificate for a huge sparse matrix is undecided, not a crash", async () => {
    const M = {
      size: 20000,
      entries: [
        [1, 1, 2],
        [1, 2, 1],
      ],
    };
    expect(await search({ M, p: Array(20000).fill(1) })).toMatchObject({
      verdict: "undecided",
      reason: "memory-limit",
    });
  });

  test("an abort from a timer gets through, and progress is reported", async () => {
    const controller = new AbortController();
    const stages = [];
    const onProgress = ({ stage }) => {
      stages.push(stage);
      if (stage === "trying alternation") setTimeout(() => controller.abort());
    };
    expect(await check(hidden(300, 1), { signal: controller.signal, onProgress })).toEqual({
      size: 300,
      verdict: "undecided",
      reason: "aborted",
    });
    expect(stages).toContain("trying signs");
  });

  test("a budget that ends during the class report leaves the verdict standing", async () => {
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === "testing the other classes" && controller.abort();
    const result = await check(
      [
        [1, -1, 0],
        [1, 1, 0],
        [1, 1, 1],
      ],
      { signal: controller.signal, onProgress },
    );
    expectProved(result, "hidden-z");
    expect(Object.values(result.classes)).toContain("not-tested");
  });
});

test("misuse is an InputError", async () => {
  for (const call of [
    () => check([[NaN]]),
    () => check([[1]], { engine: "x" }),
    () => check([[1]], { timeLimit: -1 }),
    () => solve([[1]]),
    () => check("[1]"),
  ]) {
    await expect(call()).rejects.toBeInstanceOf(InputError);
  }
});

describe("verify, from a person", () => {
  const without = (document, ...keys) =>
    Object.fromEntries(Object.entries(document).filter(([key]) => !keys.includes(key)));

  test.each(["example-14", "example-20", "example-21"])("infers the kind of %s and fills in Y and z", async (name) => {
    const whole = certificate(name);
    const result = await verify({ ...without(whole, "format", "kind", "Y", "z", "delta"), δ: whole.delta });
    expectProved(result, "valid");
    expect([result.kind, result.proof.Y, result.derived]).toEqual([whole.kind, whole.Y, whole.z ? ["Y", "z"] : ["Y"]]);
  });

  test.each(["p-matrix-not-hidden-z", "feasible-without-solution"])("infers the kind of %s", async (name) =>
    expect(await verify(without(certificate(name), "kind"))).toMatchObject({
      verdict: "valid",
      kind: certificate(name).kind,
    }),
  );

  test("checks the hypothesis that F is not empty", async () => {
    const result = await verify(
      { M: [[-1]], q: [-1], X: [[1]], r: [1], s: [0], c: [0] },
      { tolerance: 100, repair: true },
    );
    expect([result.verdict, failing(result)]).toEqual(["invalid", ["F(q, M) is not empty"]]);
  });

  const copied = {
    M: [
      [2, 1],
      [1, 2],
    ],
    X: [
      [0.666667, -0.333333],
      [-0.333333, 0.666667],
    ],
    Y: [
      [1, 0],
      [0, 1],
    ],
    r: [0, 0],
    s: [1, 1],
  };

  test("floating-point output is invalid, approximate within a tolerance, and repaired on request", async () => {
    expect(await verify(copied)).toMatchObject({
      verdict: "invalid",
      miss: "1e-6",
      hint: expect.stringContaining("--repair"),
    });
    expect(
      await Promise.all(["1e-6", "9e-7"].map(async (tolerance) => (await verify(copied, { tolerance })).verdict)),
    ).toEqual(["approximate", "invalid"]);
    expect(await verify(copied, { repair: true })).toMatchObject({
      verdict: "valid",
      repaired: { route: "fractions" },
      proof: {
        X: [
          ["2/3", "-1/3"],
          ["-1/3", "2/3"],
        ],
      },
    });
  });

  test("no tolerance excuses a strict inequality or a certificate scaled towards zero", async () => {
    const tiny = [
      ["1e-9", 0],
      [0, "1e-9"],
    ];
    for (const change of [
      { s: [0, 0] },
      {
        M: [
          [1, 1],
          [1, 1],
        ],
        X: tiny,
        Y: tiny,
      },
    ])
      expect((await verify({ ...copied, ...change }, { tolerance: 1e-5 })).verdict).toBe("invalid");
  });

  test("any certificate rounded to 7 digits is repaired for the same M", () =>
    forAll(
      arbitraries.problems({ maxSize: 5 }),
      async ({ proof }) => {
        const blur = (value) => (Array.isArray(value) ? value.map(blur) : (asDouble(value) * Math.E).toPrecision(7));
        const blurred = Object.fromEntries(
          ["X", "Y", "c", "delta"].filter((key) => key in proof).map((key) => [key, blur(proof[key])]),
        );
        const result = await verify({ ...proof, ...blurred }, { repair: true });
        expectProved(result, "valid");
        expect([result.proof.M, result.kind]).toEqual([proof.M, proof.kind]);
      },
      50,
    ));

  test("a rounded solution is repaired", async () =>
    expect((await verify({ M: [[1234567]], q: [-1000003], z: [0.81] }, { repair: true })).proof.z).toEqual([
      "1000003/1234567",
    ]));

  test("nothing repairs a certificate for a matrix that is not hidden Z", async () =>
    expect(
      (
        await verify(
          {
            ...copied,
            M: [
              [1, 1],
              [1, 1],
            ],
          },
          { repair: true },
        )
      ).verdict,
    ).toBe("invalid"));
});
