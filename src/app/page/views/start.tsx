import { embedded, fileOf } from "../embedded.js";
import { FileButton } from "../parts/fields.js";
import { Brand } from "../parts/top-bar.js";
import { download } from "../state/downloads.js";
import { openFiles } from "../state/loading.js";

function Offer({ title, note, onClick }: { title: string; note: string; onClick(): void }) {
  return (
    <li>
      <button type="button" class="card" onClick={onClick}>
        <b>{title}</b> <small>{note}</small>
      </button>
    </li>
  );
}

export function StartView() {
  const { examples, template, notices } = embedded;
  return (
    <>
      <header class="top">
        <Brand />
      </header>
      <main class="start">
        <h1>Which sites should be open, and who ships to whom?</h1>
        <p class="pitch">Bring your sites and customers. Get the cheapest network, and a proof of how good it is.</p>
        <div class="drop">
          <h2>Drop your data here</h2>
          <p class="note">An Excel workbook, CSV files, a folder of them, JSON, or a study that you saved</p>
          <div class="row">
            <FileButton primary>Choose files</FileButton>
            <FileButton folder>Choose a folder</FileButton>
          </div>
          <p class="note">Your data stays on this computer. The page works offline and sends nothing.</p>
        </div>
        <h2 class="minor">Or start from</h2>
        <ul class="cards">
          {examples.map(({ title, note, file }) => (
            <Offer key={title} title={title} note={note} onClick={() => openFiles([fileOf(file)], "plan")} />
          ))}
          <Offer
            title="A blank template"
            note="Download a workbook with the right columns, fill it in, and drop it here."
            onClick={() => download(template.name, fileOf(template).bytes)}
          />
        </ul>
        <details>
          <summary>Credits and licences</summary>
          <pre>{notices}</pre>
        </details>
      </main>
    </>
  );
}
