// Runs before a report's own script, uses the page, logs what it saw, and goes to the page NEXT.
(() => {
  const problems = [];
  addEventListener("error", event => problems.push(event.message));
  addEventListener("securitypolicyviolation", event => problems.push("blocked " + event.blockedURI));
  console.error = error => problems.push(String(error.stack ?? error));
  const all = selector => [...document.querySelectorAll(selector)];
  const image = (canvas, height) => canvas.getContext("2d").getImageData(0, 0, canvas.width, height).data;
  const pixels = canvas => new Uint32Array(image(canvas, Math.max(1, canvas.height - 70)).buffer);
  const pause = () => new Promise(resolve => setTimeout(resolve, 20));

  // The texts on each canvas since it was last cleared.
  const labels = new Map();
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...box) {
      labels.set(this.canvas, []);
      clearRect.apply(this, box);
    },
    fillText(text, ...place) {
      labels.get(this.canvas)?.push({ text, upright: this.textAlign === "right" });
      fillText.call(this, text, ...place);
    },
  });

  /** Lines have a colour, while the grid and the labels are grey. */
  function chart(figure) {
    const canvas = figure.querySelector("canvas");
    const bytes = canvas ? image(canvas, canvas.height) : [];
    const rows = new Set();
    for (let i = 0; i < bytes.length; i += 4) {
      const colour = Math.max(bytes[i], bytes[i + 1], bytes[i + 2]) - Math.min(bytes[i], bytes[i + 1], bytes[i + 2]);
      if (bytes[i + 3] > 64 && colour > 60) rows.add(Math.floor(i / 4 / canvas.width));
    }
    const along = upright => (labels.get(canvas) ?? []).filter(label => label.upright === upright).map(label => label.text);
    return { title: figure.querySelector("h3").textContent, rows: rows.size, across: along(false), up: along(true) };
  }

  async function changes(canvas, control, act) {
    if (!canvas || !control) return false;
    const before = pixels(canvas);
    act(control);
    ["input", "change"].forEach(type => control.dispatchEvent(new Event(type, { bubbles: true })));
    await pause();
    return pixels(canvas).some((pixel, index) => pixel !== before[index]);
  }

  addEventListener("load", async () => {
    await pause();
    const canvas = all("canvas")[0];
    const seen = {
      text: document.querySelector("main").textContent,
      charts: all("figure").map(chart),
      colours: canvas ? new Set(pixels(canvas)).size : 0,
      meshChanges: await changes(canvas, all("[type=checkbox]")[0], box => (box.checked = true)),
      fieldChanges: await changes(canvas, all("select")[0], select => (select.value = "pressure")),
      sliderChanges: await changes(canvas, all("[type=range]")[0], slider => (slider.value = 1)),
      foreign: all("img, [onerror], [src], [href]").length,
      requests: performance.getEntriesByType("resource").length,
      problems,
    };
    console.log("seen:" + encodeURIComponent(JSON.stringify(seen)));
    if (NEXT) location.replace(NEXT);
  });
})();
