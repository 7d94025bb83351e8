import js from "@eslint/js";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

const BASE = ["exact", "proof", "linear", "lp"];
/** Imports point one way: each folder of src/ may use itself and those listed. */
const LAYERS = {
  exact: [],
  proof: ["exact"],
  linear: ["exact"],
  lp: ["exact", "linear"],
  io: ["exact", "proof", "linear"],
  search: BASE,
  classes: [...BASE, "search"],
  solve: [...BASE, "search", "classes"],
  "theorem-12": [...BASE, "search", "solve"],
  given: [...BASE, "search", "solve", "theorem-12"],
  robust: [...BASE, "search", "given"],
  api: [...BASE, "io", "search", "classes", "solve", "theorem-12", "given", "robust"],
  fuzz: [...BASE, "search", "classes", "solve", "api"],
  report: [...BASE, "io", "search", "solve", "classes", "given", "api", "fuzz"],
  web: [...BASE, "io", "classes", "api", "report"],
  cli: [...BASE, "io", "search", "solve", "api", "fuzz", "report"],
};
const TRUSTED = ["exact", "proof"];

/** Within search/ too, each folder may use only those before it. The files of decide/ itself may use all of its folders. */
const SEARCH = [
  "matrix",
  "decide/cones",
  "decide/certify",
  "decide/splitting",
  "decide/refute",
  "decide/sparse",
  "decide/constrained",
  "decide",
  "box",
  "usable",
];

function layerRules([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer}/ may import only: ${allowed.join(", ")}.` },
  ];
  if (layer !== "cli") patterns.push({ regex: "^node:", message: "The library runs in a browser too." });
  if (layer === "linear")
    patterns.push({ regex: "/(budget|context)\\.js$", message: "Take a Meter or a Pace instead." });
  if (TRUSTED.includes(layer))
    patterns.push({
      regex: "^[^.]|^\\.\\./[^/]+$",
      message: "The trusted core has no dependency, tolerance or double.",
    });
  const nodeGlobals = layer === "cli" ? {} : { "no-restricted-globals": ["error", "process", "Buffer"] };
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }], ...nodeGlobals } };
}

const filesOf = (folder) => `src/search/${folder}/*.ts`;
const searchZones = SEARCH.slice(0, -1).map((folder, k) => ({
  target: filesOf(folder),
  // The signature of a technique stands below them all.
  from: SEARCH.slice(k + 1).map(filesOf),
  except: ["**/decide/technique.ts"],
}));

export default typescript.config(
  { ignores: ["dist/", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: "error", "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**", "scripts/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  ...Object.entries(LAYERS).map(layerRules),
  {
    files: ["src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones: searchZones }],
    },
  },
  { files: ["scripts/**", "test/**", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ["test/web/**"], languageOptions: { globals: globals.browser } },
);
