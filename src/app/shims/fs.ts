/** The readers import these for paths. The app gives them bytes, so none is ever called. */
function refuse(): never {
  throw new Error("The app has no file system");
}

export {
  refuse as closeSync,
  refuse as fstatSync,
  refuse as openSync,
  refuse as readdirSync,
  refuse as readFileSync,
  refuse as readSync,
  refuse as statSync,
};
