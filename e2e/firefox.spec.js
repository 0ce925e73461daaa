import puppeteer from "puppeteer-core";
import { findProgram } from "../scripts/programs.js";
import { expect, test } from "./support/index.js";

test("the main job works in Firefox", async ({ site }) => {
  test.slow();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("firefox-esr") });
  try {
    const errors = [];
    const visit = async (url) => {
      const page = await browser.newPage();
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.setViewport({ width: 1440, height: 900 });
      await page.goto(url);
      await page.waitForSelector("html[data-ready]");
      return page;
    };
    const value = (page, selector) => page.$eval(selector, (control) => control.value);
    const append = async (page, selector, text) => {
      await page.focus(selector);
      await page.keyboard.press("End");
      await page.keyboard.type(text);
    };

    const page = await visit(`${site.url}#v=1&isup=01000c0200028090`);
    await append(page, '[data-path="cic"]', "0");
    await page.click('[data-bit="63"]');
    expect(await value(page, "#hex")).toBe("0a 00 0c 02 00 02 80 91");
    await append(page, "#hex", " ff");
    expect(await value(page, '[data-path="trailing-octets"]')).toBe("ff");
    await page.hover('[data-path="cic"]');
    expect(await page.$$eval("[data-lit]", (bits) => bits.length)).toBe(12);

    await page.click('[data-do="app.tab"][data-arg="call"]');
    await page.click('[data-arg="exchanges[0]"]');
    await append(page, '[data-setting="exchanges[0].adds"]', "0");
    await page.waitForFunction(() => location.hash.includes("call="));
    const fresh = await visit(await page.evaluate(() => location.href));
    expect(await value(fresh, '[data-path="cdvt.forward-pcr01"]')).toBe("780");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
