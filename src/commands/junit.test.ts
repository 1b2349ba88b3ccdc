import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { junitXml } from "./junit.js";

test("the totals count the cases, and a user's text stays text", () => {
  const name = '"/><testcase name="forged&';
  const xml = junitXml("suite", {}, [
    { name, status: "failure", message: "<why>", details: ["]]>]]><testcase/>", "\0\uffff\ud800"] },
    { name: "b", status: "passed" },
    { name: "c", status: "error" },
  ]);
  const document = new DOMParser().parseFromString(xml, "text/xml");
  expect(document.querySelectorAll("testcase")).toHaveLength(3);
  expect(xml).toContain('<testsuite name="suite" time="0" tests="3" failures="1" errors="1" skipped="0">');
  expect(xml).toContain("<![CDATA[]]\\x3e]]\\x3e<testcase/>\n\\x00\\uffff\\ud800]]></failure>");
});

test("a timed case has its time, and the suite their sum", () => {
  const cases = [1.5, 0.25, undefined].map((seconds) => ({ name: "a", status: "passed", seconds }));
  const document = new DOMParser().parseFromString(junitXml("suite", {}, cases), "text/xml");
  const timed = [...document.querySelectorAll("testsuite, testcase")];
  expect(timed.map((node) => node.getAttribute("time"))).toEqual(["1.75", "1.5", "0.25", "0"]);
});
