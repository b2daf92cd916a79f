// Runs before a report's own script, uses the page, and leaves what it saw in the element #seen.
(() => {
  const problems = [];
  addEventListener("error", event => problems.push(event.message));
  addEventListener("securitypolicyviolation", event => problems.push("blocked " + event.blockedURI));
  console.error = error => problems.push(String(error.stack ?? error));
  const all = selector => [...document.querySelectorAll(selector)];
  const pixels = canvas => new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, Math.max(1, canvas.height - 70)).data.buffer);
  const pause = () => new Promise(resolve => setTimeout(resolve, 20));

  async function changes(canvas, control, act) {
    if (!canvas || !control) return false;
    const before = pixels(canvas).join();
    act(control);
    ["input", "change"].forEach(type => control.dispatchEvent(new Event(type, { bubbles: true })));
    await pause();
    return pixels(canvas).join() !== before;
  }

  addEventListener("load", async () => {
    await pause();
    const canvas = all("canvas")[0];
    const seen = {
      text: document.querySelector("main").textContent,
      charts: all(".uplot").length,
      colours: canvas ? new Set(pixels(canvas)).size : 0,
      meshChanges: await changes(canvas, all("[type=checkbox]")[0], box => (box.checked = true)),
      fieldChanges: await changes(canvas, all("select")[0], select => (select.value = "pressure")),
      sliderChanges: await changes(canvas, all("[type=range]")[0], slider => (slider.value = 1)),
      foreign: all("img, [onerror], [src], [href]").length,
      requests: performance.getEntriesByType("resource").length,
      problems,
    };
    document.body.append(Object.assign(document.createElement("pre"), { id: "seen", textContent: encodeURIComponent(JSON.stringify(seen)) }));
  });
})();
