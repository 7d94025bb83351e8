// Each row breaks a tree in one way, and lists all that the verifier then says.
import { verify } from "../../src/proof/index.js";
import { rows } from "../core.js";

const said = (document) =>
  verify(document).conditions.flatMap(({ failures }) => failures.map(({ message }) => message));
const statements = (document) => verify(document).conditions.map(({ condition }) => condition);
const no = (M, tree) => ({ kind: "not-hidden-z", M: rows(M), tree });

describe("a conflict on y rows", () => {
  const leaf = { weights: { y1: 1, y2: 1 }, s: { y1: [0, 0], y2: [0, 0] } };
  const under = (change, M = "1 -1; -1 1") =>
    no(M, {
      split: 1,
      x: { weights: {}, s: {} },
      y: { split: 2, x: { weights: {}, s: {} }, y: { ...leaf, ...change } },
    });
  const atLeaf = (document) => said(document).filter((message) => message.startsWith("at tree.y.y"));
  test.each([
    [{}, []],
    [{ s: { y1: [-1, -1], y2: [0, 0] } }, [".s.y1: s ≥ 0 off index 1 fails at entry 2: s has -1"]],
    [{ s: { y1: [1, 1], y2: [0, 0] } }, [".s.y1: s_1 ≤ 0 fails at entry 1: s has 1"]],
    [
      { s: { y1: [0, 0], y2: [0, -1] } },
      [".s.y2: r ≥ 0 off index 2 fails at entry 1: r has -1", ".s.y2: r_2 = 0 fails at entry 2: r has 1"],
    ],
    [{ weights: { ...leaf.weights, x1: 1 } }, [": x1 is not a chosen row"]],
    [{ weights: { ...leaf.weights, y3: 1 } }, [": y3 is not a chosen row"]],
    [{ weights: { ...leaf.weights, ay1: 1, y1a: 1 } }, [": ay1 is not a chosen row", ": y1a is not a chosen row"]],
  ])("%j", (change, faults) => expect(atLeaf(under(change))).toEqual(faults.map((fault) => `at tree.y.y${fault}`)));
});

describe("splits and fixes", () => {
  const leaf = { weights: { x1: 1, x2: 1 }, s: { x1: [0, 1], x2: [1, 0] } };
  const whole = { fix: ["x1", "x2"], u: [1, 1], then: leaf };
  const empty = { weights: {}, s: {} };
  test.each([
    [{ split: 0, x: empty, y: empty }, ["at tree: index 0 is not open"]],
    [{ split: 3, x: empty, y: empty }, ["at tree: index 3 is not open"]],
    [{ ...whole, then: { split: 2, x: leaf, y: leaf } }, ["at tree.then: index 2 is not open"]],
    [{ ...whole, fix: ["x1", "x2", "x3"] }, ["at tree: x3 is not an open row"]],
    [{ ...whole, fix: ["x1", "x2", "y1"] }, ["at tree: y1 is not an open row"]],
    [
      { ...whole, then: leaf, fix: ["x0x1", "x1e0", "x1", "x2"] },
      ["at tree: x0x1 is not an open row", "at tree: x1e0 is not an open row"],
    ],
    [{ ...whole, fix: ["x1", "x2", "x1"] }, ["at tree: x1 is not an open row"]],
    [{ fix: [], u: [2, -1], then: whole }, ["at tree: u ≥ 0 on open and chosen rows fails at entry 2: u has -1"]],
    [{ ...whole, then: { fix: [], u: [1, 0], then: leaf } }, []],
  ])("%j", (tree, faults) => expect(said(no("1 1; 1 1", tree))).toEqual(faults));

  test("u is held to the rows that remain, and to no others", () => {
    const under = (side, u) =>
      said(no("-1", { fix: [side], u: [side === "x1" ? 1 : -1], then: { fix: [], u, then: empty } })).filter((each) =>
        each.startsWith("at tree.then:"),
      );
    expect(under("x1", [1])).toEqual([]);
    expect(under("y1", [-1])).toEqual([]);
    expect(under("y1", [1])).toEqual(["at tree.then: Mu ≥ 0 on open and chosen rows fails at entry 1: Mu has -1"]);
  });

  test("an index is open again beside its split", () => {
    const inner = { split: 2, x: empty, y: empty };
    expect(verify(no("1 1; 1 1", { split: 1, x: inner, y: inner })).conditions[0].holds).toBe(true);
  });

  test("a row past the ninth has its own name", () => {
    const M = { size: 100, entries: [] };
    const u = Array(100).fill(0).with(99, 1);
    expect(verify({ kind: "not-hidden-z", M, tree: { fix: ["x100"], u, then: empty } }).conditions[1].holds).toBe(true);
  });

  test("only the leaves that a tree has are listed", () => {
    const common = [
      "each split is on an open index",
      "each fixed row may be chosen without loss",
      "each leaf is a conflict among the chosen rows",
    ];
    const beside = (other) => statements(no("1 1; 1 1", { split: 1, x: empty, y: { ...empty, ...other } }));
    expect(beside({})).toEqual(common);
    expect(beside({ dependent: [] })).toEqual([...common, "each dependent leaf makes X singular"]);
    expect(beside({ cancel: [], guide: [0, 0] })).toEqual([...common, "each cancellation is of covered vectors"]);
  });
});

describe("a cancellation", () => {
  const leaf = { cancel: [1, 2], guide: [1, 1], weights: { a: 1, b: 1 }, s: { a: [1, -1], b: [-1, 1] } };
  test.each([
    [{}, []],
    [{ cancel: [1, 1] }, [": cancel does not list distinct indices from 1 to 2"]],
    [{ cancel: [0, 1] }, [": cancel does not list distinct indices from 1 to 2"]],
    [{ cancel: [1, 3] }, [": cancel does not list distinct indices from 1 to 2"]],
    [{ weights: { a: -1, b: -1 } }, [": the weight of a is not positive", ": the weight of b is not positive"]],
    [{ weights: { a: 1, b: 2 } }, [": the weighted vectors do not add up to zero"]],
    [{ s: { a: [1, 0], b: [0, 0] } }, [": the weighted vectors do not add up to zero"]],
    [{ s: { a: [1, -1] } }, [": b has no vector s"]],
    [{ s: { a: [0, 0], b: [0, 0] } }, [": some vector must not be zero"]],
    [{ weights: {} }, [": some vector must not be zero"]],
    [{ s: { a: [0, -1], b: [0, 1] } }, [".s.a: the vector is not covered at index 2"]],
    [{ guide: [0, 0] }, [".s.a: the vector is not covered at index 1", ".s.b: the vector is not covered at index 1"]],
    [
      { guide: [3, -1] },
      [": u ≥ 0 on open and chosen rows fails at entry 2: u has -1", ".s.b: the vector is not covered at index 2"],
    ],
  ])("%j", (change, faults) =>
    expect(said(no("1 2; 2 1", { ...leaf, ...change }))).toEqual(faults.map((fault) => `at tree${fault}`)),
  );

  test("an index outside the list needs a guide only where a vector reaches it", () => {
    const beside = (row, guide) => said(no(`1 2 0; 2 1 0; ${row}`, { ...leaf, guide }));
    expect(beside("1 0 1", [1, 1, 1])).toEqual([]);
    expect(beside("1 1 0", [1, 1, 0])).toEqual([]);
    expect(beside("0 0 0", [1, 1, 0])).toEqual([]);
    expect(beside("1 0 0", [1, 1, 0])).toEqual(["at tree.s.b: the vector is not covered at index 3"]);
  });
});

describe("a branching", () => {
  const none = (tree) => ({ kind: "no-solution", M: rows("0 1; 0 1"), q: [-1, 1], tree });
  const whole = { split: 2, z: { y: [1, 0] }, w: { y: [1, -1] } };
  test.each([
    [whole, []],
    [{ split: 1, z: whole, w: whole }, []],
    [{ ...whole, split: 0 }, ["at tree: index 0 is not open"]],
    [{ ...whole, split: 3 }, ["at tree: index 3 is not open"]],
    [{ ...whole, z: whole }, ["at tree.z: index 2 is not open"]],
    [{ ...whole, z: whole.w }, ["at tree.z: y ≥ 0 unless w = 0 was set fails at entry 2: y has -1"]],
    [{ ...whole, w: whole.z }, ["at tree.w: M'y ≤ 0 unless z = 0 was set fails at entry 2: M'y has 1"]],
    [{ ...whole, w: { y: [0, 0] } }, ["at tree.w: q'y < 0 fails"]],
  ])("%j", (tree, faults) => expect(said(none(tree))).toEqual(faults));

  test("a failure in a tree has its path, and no size that rounding could excuse", () =>
    expect(verify(none({ y: [0, -1] }))).toEqual({
      verdict: "invalid",
      kind: "no-solution",
      conditions: [
        { condition: "each split is on an open index", holds: true, failures: [] },
        {
          condition: "each leaf is a Farkas vector of its branch",
          holds: false,
          failures: [
            {
              subject: "tree",
              row: 2,
              found: "-1",
              message: "at tree: y ≥ 0 unless w = 0 was set fails at entry 2: y has -1",
            },
          ],
        },
      ],
    }));
});
