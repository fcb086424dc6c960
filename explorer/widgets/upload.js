// The browser's half of upload.py: a button that sends the chosen files in pieces, with a progress bar.

const PIECE_BYTES = 2 ** 20;

/** @param {number} bytes */
const megabytes = (bytes) => `${(Math.ceil(bytes / 1e5) / 10).toLocaleString("en")} MB`;

/** @param {{model: any, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("spanner-upload");
  const button = el.appendChild(document.createElement("button"));
  button.className = "jupyter-button";
  button.textContent = "Upload…";
  const chooser = el.appendChild(document.createElement("input"));
  chooser.type = "file";
  chooser.multiple = chooser.hidden = true;
  const bar = el.appendChild(document.createElement("progress"));
  bar.ariaLabel = "Upload";
  const message = el.appendChild(document.createElement("span"));

  // A new choice of files ends the batch before it, even one whose answer never came.
  let batch = "";
  /** @type {(taken: boolean) => void} */
  let answered = () => {};

  /** @param {{batch: string, taken: boolean}} answer */
  function hear(answer) {
    if (answer.batch === batch) answered(answer.taken);
  }

  /** @param {string} text @param {"status" | "alert"} role */
  function say(text, role = "status") {
    message.textContent = text;
    message.role = role;
    bar.hidden = role === "alert" || !text;
  }

  /** @param {File[]} files @param {number} total */
  function checkSizes(files, total) {
    const [most, together] = [model.get("most_bytes"), model.get("most_bytes_together")];
    const large = files.find((file) => file.size > most);
    if (large) throw new Error(`${large.name} has ${megabytes(large.size)}; the limit is ${megabytes(most)}.`);
    if (total > together) throw new Error(`the files have ${megabytes(total)}; the limit is ${megabytes(together)}.`);
  }

  /** @param {File[]} files @param {string} mine */
  async function send(files, mine) {
    const total = files.reduce((sum, file) => sum + file.size, 0);
    checkSizes(files, total);
    let [sent, number] = [0, 0];
    for (const file of files) {
      for (let start = 0; start === 0 || start < file.size; start += PIECE_BYTES) {
        bar.value = sent / (total || 1);
        say(`${megabytes(sent)} of ${megabytes(total)}`);
        const piece = await file.slice(start, start + PIECE_BYTES).arrayBuffer();
        if (batch !== mine) return;
        const last = file === files.at(-1) && start + PIECE_BYTES >= file.size;
        const taken = await new Promise((resolve) => {
          answered = resolve;
          model.send({ batch, number: number++, name: file.name, last }, undefined, [piece]);
        });
        if (!taken) throw new Error("a piece was lost on the way. Try again.");
        sent += piece.byteLength;
      }
    }
    say("");
  }

  button.onclick = () => chooser.click();
  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would be no change.
    chooser.value = "";
    if (!files.length) return;
    batch = String(Math.random());
    send(files, batch).catch((error) => say(`Not uploaded: ${error.message}`, "alert"));
  };
  say("");
  model.on("msg:custom", hear);
  return () => model.off("msg:custom", hear);
}

export default { render };
