import { gzipSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { read } from "../../src/index.js";
import { fixture } from "../support.js";

const M = [
  ["2", "-1/2", "0"],
  ["5/4", "3", "-4"],
  ["0", "7", "1"],
];
const problemIn = async (name, options) => (await read(fixture(name), options)).problem;

test.each(["rows.npy", "columns.npy", "big-endian.npy", "half.npy", "csr.npz", "csc.npz", "coo.npz", "other-name.mat"])(
  "%s",
  async (name) => expect(await problemIn(name)).toEqual({ M }),
);

test.each(["problem.npz", "v6.mat", "v7-sparse.mat", "problem.xlsx"])("%s, with q", async (name) =>
  expect(await problemIn(name)).toEqual({ M, q: ["-1", "1/2", "2"] }),
);

test("a binary number means its exact value", async () =>
  expect([(await problemIn("tenth.npy")).M, (await problemIn("long-integers.npy")).M]).toEqual([
    [["3602879701896397/36028797018963968"]],
    [["4611686018427387905"]],
  ]));

// From Octave: M = sparse(logical([1 0; 1 1])); save -v6 octave-logical.mat M
test("a logical sparse matrix from Octave", async () =>
  expect((await problemIn("octave-logical.mat")).M).toEqual([
    ["1", "0"],
    ["1", "1"],
  ]));

test("two matrices need a choice", async () => {
  await expect(problemIn("two-matrices.npz")).rejects.toThrow('M could be "A", "B"');
  expect((await problemIn("two-matrices.npz", { variable: "A" })).M).toEqual(M);
});

function workbookWith(change) {
  const files = unzipSync(new Uint8Array(fixture("problem.xlsx")));
  return zipSync({
    ...files,
    "xl/worksheets/sheet1.xml": strToU8(change(strFromU8(files["xl/worksheets/sheet1.xml"]))),
  });
}

test("a workbook's digits are taken as they are stored", async () =>
  expect((await read(workbookWith((xml) => xml.replace(">1.25<", ">1.00000000000000000001<")))).problem.M[1][0]).toBe(
    "1.00000000000000000001",
  ));

test.each([
  ["complex numbers", () => fixture("complex.npy"), /complex/],
  ["NaN", () => fixture("nan.npy"), /row 3, column 2 is NaN/],
  ["a file cut short", () => fixture("rows.npy").subarray(0, 150), /cut short/],
  [
    "a header that claims too much",
    () =>
      Buffer.from(fixture("rows.npy").toString("latin1").replace("(3, 3), }        ", "(900000000, 3), }"), "latin1"),
    /past the limit/,
  ],
  ["version 7.3, cut short", () => Buffer.from("MATLAB 7.3 MAT-file".padEnd(200, "\0")), /cut short/],
  [
    "a gzip bomb",
    () => Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(8_000_000, 32)))),
    /unpacked: .*past the limit/,
  ],
  ["a far cell", () => workbookWith((xml) => xml.replace('r="D6"', 'r="XFD1048576"')), /past the limit/],
])("%s is refused", (_, content, message) => expect(read(content())).rejects.toThrow(message));
