import { expect, test } from "vitest";
import { bibtex } from "../../client/graph/bibtex.ts";

test("names reach LaTeX as text", () => {
  const text = bibtex({
    key: "k",
    author: "}\\input{x} 5%",
    title: "queen5_5",
    date: "2027-01-02",
    url: "u",
    note: "n",
  });
  expect(text).toContain(
    String.raw`{{\textbraceright{}\textbackslash{}input\textbraceleft{}x\textbraceright{} 5\%}}`,
  );
  expect(text).toContain(String.raw`title = {{queen5\_5}}`);
  expect(text).toContain("year = {2027}");
});
