// Small writers of each format, for the round-trip and mangling properties.
import { deflateSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";

const byColumns = (M) => M[0].flatMap((_, j) => M.map((row) => row[j]));
const doubles = (values) => Buffer.from(Float64Array.from(values, Number).buffer);
const words = (values) => Buffer.from(Uint32Array.from(values).buffer);
const lines = (M, between, end) => M.map((row) => row.join(between)).join(end);

function npy(M) {
  const header = `{'descr': '<f8', 'fortran_order': True, 'shape': (${M.length}, ${M[0].length}), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, "latin1"),
    doubles(byColumns(M)),
  ]);
}

const element = (type, data) =>
  Buffer.concat([words([type, data.length]), data, Buffer.alloc(type === 15 ? 0 : (8 - (data.length % 8)) % 8)]);

/** A name with a point in it makes a struct of one field. */
function matVariable(path, M) {
  const [name, field] = path.split(".");
  const [kind, size] = field ? [2, [1, 1]] : [6, [M.length, M[0].length]];
  const content = field
    ? [element(5, words([8])), element(1, Buffer.from(field.padEnd(8, "\0"))), matVariable("", M)]
    : [element(9, doubles(byColumns(M)))];
  return element(
    14,
    Buffer.concat([element(6, words([kind, 0])), element(5, words(size)), element(1, Buffer.from(name)), ...content]),
  );
}

const matFile = (variables) => Buffer.concat([Buffer.from(`${"MATLAB 5.0".padEnd(124)}\0\x01IM`), ...variables]);
const mat = (M, compressed) =>
  matFile([compressed ? element(15, deflateSync(matVariable("M", M))) : matVariable("M", M)]);

function octaveVariable(path, M) {
  const [name, field] = path.split(".");
  return field
    ? `# name: ${name}\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n${octaveVariable(field, M)}`
    : `# name: ${name}\n# type: matrix\n# rows: ${M.length}\n# columns: ${M[0].length}\n${lines(M, " ", "\n")}\n\n`;
}

const each = (write) => (variables) => variables.map(([name, M]) => write(name, M)).join("\n");

/** Each takes a list of [name, rows]. */
export const VARIABLE_WRITERS = {
  "MATLAB code": each((name, M) => `${name} = [${lines(M, " ", "; ")}];`),
  "MATLAB's console": each((name, M) => `${name} =\n\n${lines(M, "  ", "\n")}\n`),
  Python: each((name, M) => `${name} = np.array(${JSON.stringify(M)})`),
  R: each((name, M) => `${name} <- matrix(c(${byColumns(M)}), nrow = ${M.length})`),
  Eigen: each((name, M) => `${name} << ${lines(M, ", ", ",\n")};`),
  "Octave's text": each(octaveVariable),
  "mat 5": (variables) => matFile(variables.map(([name, M]) => matVariable(name, M))),
  "mat 4": (variables) =>
    Buffer.concat(
      variables.flatMap(([name, M]) => [
        words([0, M.length, M[0].length, 0, name.length + 1]),
        Buffer.from(`${name}\0`),
        doubles(byColumns(M)),
      ]),
    ),
  ".npz": (variables) =>
    zipSync(Object.fromEntries(variables.map(([name, M]) => [`${name}.npy`, new Uint8Array(npy(M))]))),
};

function cellXml(value, place) {
  if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
  if (value === "") return `<c r="${place}"/>`;
  if (value.startsWith("=")) return `<c r="${place}"><f>${value.slice(1)}</f></c>`;
  return `<c r="${place}" t="${/^#[A-Z]/.test(value) ? "e" : "str"}"><v>${value}</v></c>`;
}

/** One sheet for each table of cells. */
export function workbook(sheets) {
  const schemas = "http://schemas.openxmlformats.org";
  const list = (write) => sheets.map((_, k) => write(k + 1)).join("");
  const rowXml = (row, i) =>
    `<row r="${i + 1}">${row.map((value, j) => cellXml(value, `${"ABCDEFGH"[j]}${i + 1}`)).join("")}</row>`;
  const files = [
    [
      "xl/workbook.xml",
      `<workbook xmlns:r="${schemas}/officeDocument/2006/relationships"><sheets>${list((k) => `<sheet name="S${k}" sheetId="${k}" r:id="r${k}"/>`)}</sheets></workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      `<Relationships>${list((k) => `<Relationship Id="r${k}" Type="${schemas}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${k}.xml"/>`)}</Relationships>`,
    ],
    ...sheets.map((rows, k) => [
      `xl/worksheets/sheet${k + 1}.xml`,
      `<worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
    ]),
  ];
  return zipSync(Object.fromEntries(files.map(([name, xml]) => [name, new Uint8Array(Buffer.from(xml))])));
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
  ...Object.fromEntries(
    ["R", "Eigen", "Octave's text", "mat 4", "MATLAB's console"].map((name) => [
      name,
      (M) => VARIABLE_WRITERS[name]([["M", M]]),
    ]),
  ),
  npy,
  npz: (M) => zipSync({ "M.npy": new Uint8Array(npy(M)) }),
  mat: (M) => mat(M, false),
  compressedMat: (M) => mat(M, true),
};
