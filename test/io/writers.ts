// Small writers of each format, for the round-trip and mangling properties.
import { deflateSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";

const byColumns = (M) => M.flatMap((_, j) => M.map((row) => row[j]));
const doubles = (values) => Buffer.from(Float64Array.from(values, Number).buffer);
const words = (values) => Buffer.from(Uint32Array.from(values).buffer);
const lines = (M, between, end) => M.map((row) => row.join(between)).join(end);

function npy(M) {
  const header = `{'descr': '<f8', 'fortran_order': True, 'shape': (${M.length}, ${M.length}), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, "latin1"),
    doubles(byColumns(M)),
  ]);
}

function mat(M, compressed) {
  const element = (type, data) =>
    Buffer.concat([words([type, data.length]), data, Buffer.alloc(type === 15 ? 0 : (8 - (data.length % 8)) % 8)]);
  const array = element(
    14,
    Buffer.concat([
      element(6, words([6, 0])),
      element(5, words([M.length, M.length])),
      element(1, Buffer.from("M")),
      element(9, doubles(byColumns(M))),
    ]),
  );
  return Buffer.concat([
    Buffer.from(`${"MATLAB 5.0".padEnd(124)}\0\x01IM`),
    compressed ? element(15, deflateSync(array)) : array,
  ]);
}

const market = (M) =>
  `%%MatrixMarket matrix coordinate real general\n${M.length} ${M.length} ${M.length ** 2}\n${M.flatMap((row, i) => row.map((entry, j) => `${i + 1} ${j + 1} ${entry}`)).join("\n")}`;

export const WRITERS = {
  json: (M) => `{"M": [[${lines(M, ", ", "], [")}]]}`,
  csv: (M) => lines(M, ",", "\n"),
  pandas: (M) => `,${[...M.keys()]}\n${M.map((row, i) => `${i},${row}`).join("\n")}`,
  semicolons: (M) => `${lines(M, ";", ";\r\n")};`.replace(/\.(\d+)/g, ",$10000"),
  spaces: (M) => lines(M, "  ", "\n"),
  matlab: (M) => `M = [${lines(M, " ", ";\n")}];`,
  numpy: (M) => `array([[${lines(M, ", ", "],\n [")}]])`,
  mathematica: (M) => `{{${lines(M, ", ", "}, {")}}}`,
  latex: (M) => `\\begin{bmatrix}${lines(M, " & ", "\\\\\n")}\\end{bmatrix}`,
  market,
  gzip: (M) => gzipSync(market(M)),
  siconos: (M) =>
    `${M.length}\n0\n${M.length}\n${M.length}\n${M.length} ${M.length}\n${byColumns(M).join(" ")}\n${M[0].join(" ")}`,
  npy,
  npz: (M) => zipSync({ "M.npy": new Uint8Array(npy(M)) }),
  mat: (M) => mat(M, false),
  compressedMat: (M) => mat(M, true),
};
