import { render } from "preact";
import { App } from "./app.js";
import { droppedFiles } from "./picked-files.js";
import { redo, undo } from "./state/history.js";
import { openFiles } from "./state/loading.js";
import { chosenSite, unsaved } from "./state/session.js";
import { showFailure } from "./state/work.js";

const showDropping = (dropping: boolean) => document.body.classList.toggle("dropping", dropping);
const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

addEventListener("dragover", (event) => {
  if (showDropping(hasFiles(event))) event.preventDefault();
});
addEventListener("dragleave", (event) => event.relatedTarget ?? showDropping(false));
addEventListener("drop", (event) => {
  showDropping(false);
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  droppedFiles(event.dataTransfer).then(openFiles, showFailure);
});

addEventListener("keydown", (event) => {
  if (event.key === "Escape") chosenSite.value = undefined;
  const isTyping = (event.target as Element).matches("input:not([type=range], [type=checkbox])");
  const key = event.key?.toLowerCase();
  const action = key === "y" || (key === "z" && event.shiftKey) ? redo : key === "z" && undo;
  if (!action || isTyping || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  action();
});

addEventListener("beforeunload", (event) => {
  if (unsaved.value) event.preventDefault();
});

render(<App />, document.body.appendChild(document.createElement("div")));
