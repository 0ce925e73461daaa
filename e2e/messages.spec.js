import { expect, ready, test } from "./support/index.js";

const REL = "#v=1&isup=01000c0200028090";

// Opens a host page on another origin, which keeps what it hears and has the focus in a box of its own.
async function host(page, serve, src, attributes) {
  const html = `<!doctype html><title>Course</title><link rel="icon" href="data:,"><script>
      window.heard = [];
      addEventListener("message", ({ data }) => data?.isuplab === 1 && data.type !== "height" && heard.push(data));
    </script><input id="notes" autofocus>
    <iframe id="lab" title="ISUP Lab" src="${src}" width="1200" height="650" ${attributes}></iframe>
    <iframe id="other" title="Other" srcdoc="<p>Another frame"></iframe>`;
  await page.goto((await serve({ root: null, files: { "index.html": html } })).url);
  const frame = page.frameLocator("#lab");
  await ready(frame);
  return {
    frame,
    post: (data) => page.evaluate((data) => frames[0].postMessage(data, "*"), data),
    heard: (type) => expect.poll(() => page.evaluate((type) => heard.filter((m) => m.type === type), type)),
  };
}

for (const attributes of ["", 'sandbox="allow-scripts"']) {
  test(`the host loads a state, and hears changes and results ${attributes}`, async ({ page, serve, site }) => {
    const { frame, post, heard } = await host(page, serve, `${site.url}${REL}&embed=1&theme=dark`, attributes);
    await heard("ready").toEqual([{ isuplab: 1, type: "ready", link: REL }]);

    await post({
      isuplab: 1,
      type: "load",
      link: "https://lab.example/#example=busy&step=3&field=calling-partys-category",
    });
    await expect(frame.locator("#outcome")).toContainText("released");
    await post({ isuplab: 1, type: "load", link: "exercise=switched-access" });
    await expect(frame.locator(".app.embedded.dark #exercise-title")).toHaveText("A switched access");
    await expect(page.locator("#notes")).toBeFocused();

    await frame.getByRole("button", { name: "Check", exact: true }).click();
    await frame.locator('[data-path="backward-gvns.terminating-access"]').selectOption("2");
    const link = expect.stringContaining("exercise=switched-access&isup=010009014d018200");
    await heard("change").toContainEqual({ isuplab: 1, type: "change", link });
    await heard("result").toMatchObject([
      { exercise: "switched-access", passed: false, hints: [expect.stringContaining("Terminating access")] },
      { exercise: "switched-access", title: "A switched access", passed: true, shown: false, hints: [], link },
    ]);

    await post({ isuplab: 1, type: "load", link: "#isup=0" });
    await heard("error").toMatchObject([{ text: expect.stringContaining("half an octet") }]);
    await expect(frame.locator("#hex")).toHaveValue("01 00 09 01 4d 01 82 00");
  });
}

test("only the parent's own messages are taken", async ({ page, serve, site }) => {
  const { frame, post, heard } = await host(page, serve, `${site.url}${REL}&embed=1`, "");
  const load = { isuplab: 1, type: "load", link: "#example=busy" };
  const sibling = await (await page.$("#other")).contentFrame();
  await sibling.evaluate((data) => parent.frames[0].postMessage(data, "*"), load);
  const strays = [{ ...load, isuplab: 2 }, { ...load, isuplab: undefined }, { ...load, link: 7 }, { isuplab: 1 }];
  for (const data of ["slide:start", null, JSON.stringify(load), ...strays]) await post(data);

  // Messages arrive in order, so the answer to this one comes after any effect of the others.
  await post({ isuplab: 1, type: "hello" });
  await heard("ready").toMatchObject([{ link: REL }, { link: REL }]);
  await heard("change").toEqual([]);
  await heard("error").toEqual([]);
  await expect(frame.locator("#hex")).toHaveValue("01 00 0c 02 00 02 80 90");
});
