import { button } from "./support/files.js";
import { expect, open, test } from "./support/index.js";

const field = (page, path) => page.locator(`[data-path="${path}"]`);
const setting = (page, path) => page.locator(`[data-setting="${path}"]`);
const step = (page, name) => page.getByRole("option", { name });

/** Turns the opening chain into A, an outgoing gateway, an incoming gateway and D, joined by ISUP. */
async function internationalChain(page) {
  await open(page);
  await button(page, "Call").click();
  await button(page, "Add an exchange").click();
  await page.getByRole("tab", { name: "Bits" }).click();
  await button(page, "Set up the call").click();
  await button(page, "Basics").click();
  await setting(page, "signalling").selectOption("isup");
  for (const [index, name, role] of [
    [1, "Out", "outgoing-international"],
    [2, "In", "incoming-international"],
  ]) {
    await page.locator(`.node[data-arg="exchanges[${index}]"]`).click();
    await setting(page, `exchanges[${index}].name`).fill(name);
    await setting(page, `exchanges[${index}].role`).selectOption(role);
  }
  await button(page, "Set up the call").click();
}

test("a GVNS call is set up with the page's controls", async ({ page }) => {
  await internationalChain(page);
  await button(page, "GVNS").click();
  await button(page, "Set up GVNS").click();
  await setting(page, "gvns.groups[0].members[1].private_number").fill("7345");
  await setting(page, "gvns.groups[0].members[1].number").fill("442079460999");
  await setting(page, "gvns.groups[0].members[1].access").selectOption("dedicated");
  await setting(page, "gvns.providers[1].routing_number").fill("442079460500");
  await setting(page, "gvns.dialled").fill("7345");
  await step(page, "IAM from Out to In").click();
  await expect(field(page, "called-party-number.digits")).toHaveValue("442079460500");
  await expect(field(page, "forward-gvns.tnrn.digits")).toHaveValue("442079460999");
  await step(page, "ANM from In to Out").click();
  await expect(field(page, "backward-gvns.terminating-access")).toHaveValue("1");

  await setting(page, "gvns.access").selectOption("incoming-international");
  await expect(page.locator("#settings .notice")).toContainText("§6.5");
  await button(page, "Discard the change").click();
  await setting(page, "gvns.groups[0].members[0].screening").selectOption("outgoing");
  await expect(page.locator("#outcome")).toContainText(/released.*29/);
});

test("a fallback is set up with the page's controls", async ({ page }) => {
  await internationalChain(page);
  await button(page, "Routing").click();
  await setting(page, "call.service").selectOption("7-khz-telephony");
  await page.locator('.node[data-arg="exchanges[1]"]').click();
  await button(page, "Add to Routes").click();
  await page.getByRole("checkbox", { name: "speech" }).check();
  await step(page, "IAM from A to Out").click();
  await expect(field(page, "transmission-medium-requirement")).toHaveValue("6");
  await step(page, "IAM from Out to In").click();
  await expect(field(page, "transmission-medium-requirement")).toHaveValue("0");
  await expect(page.locator("#why")).toContainText("Route 1");
  await step(page, "ACM from Out to A").click();
  await expect(field(page, "transmission-medium-used")).toHaveValue("0");
});
