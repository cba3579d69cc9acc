import { counted } from "../../../support/counted.js";
import { Drawn } from "../parts/drawn.js";
import { FileButton } from "../parts/fields.js";
import { ReadingOptions } from "../parts/reading-options.js";
import { cellId, TableCard } from "../parts/table-card.js";
import { reread } from "../state/loading.js";
import { type Data, data, tab } from "../state/session.js";

function Faults({ faults }: Pick<Data, "faults">) {
  return (
    <div class="callout bad" role="alert">
      <h2 class="minor">The data cannot be used yet</h2>
      <ul>
        {faults.map(({ place, message, cell }) => (
          <li key={place + message}>
            {cell?.row === undefined ? (
              <b>{place}</b>
            ) : (
              <button type="button" class="link" onClick={() => document.getElementById(cellId(cell))?.focus()}>
                {place}
              </button>
            )}
            {place && ": "}
            {message}
          </li>
        ))}
      </ul>
      <p class="note">Correct the file and drop it here again, or change below how it is read.</p>
    </div>
  );
}

function Files({ files, options }: Data) {
  const without = (name: string) =>
    reread(
      options,
      files.filter((file) => file.name !== name),
    );
  return (
    <ul class="chips" aria-label={counted(files.length, "file")}>
      {files.map(({ name }) => (
        <li key={name}>
          {name}
          {files.length > 1 && (
            <button type="button" aria-label={`Remove ${name}`} onClick={() => without(name)}>
              ×
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}

export function ReadingView() {
  const read = data.value;
  if (!read) return null;
  const { outline, faults, tables } = read;
  return (
    <div class="data">
      <div class="toolbar">
        <h2>What was read</h2>
        <FileButton>Add or replace files</FileButton>
        <button type="button" class="primary" disabled={!outline} onClick={() => (tab.value = "plan")}>
          Show the plan
        </button>
      </div>
      <Files {...read} />
      {outline ? <Drawn html={outline.html} /> : <Faults faults={faults} />}
      <ReadingOptions {...read} />
      {tables.map((table) => (
        <TableCard key={table.key} table={table} data={read} />
      ))}
    </div>
  );
}
