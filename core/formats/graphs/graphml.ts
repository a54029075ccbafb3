import { SaxesParser, type SaxesTagPlain } from "saxes";
import { InputError } from "../../input-error.ts";
import { textOf } from "../text/decode.ts";
import type { ParsedGraph, Reading } from "../types.ts";
import { chooseGraph } from "./choose-graph.ts";
import { NamedBuilder } from "./named-builder.ts";

/** A node whose closing tag is still to come. */
interface OpenNode {
  readonly id: string;
  label: string;
}

class GraphmlReader {
  readonly builder = new NamedBuilder();
  /** How many graphs stand directly under the root. */
  graphs = 0;
  private readonly parser = new SaxesParser();
  private readonly reading: Reading;
  private readonly path: string[] = [];
  private readonly nodes: OpenNode[] = [];
  private labelKey: string | undefined;
  /** The depth of the element whose text is the open node's label, or 0. */
  private labelDepth = 0;
  private dataDepth = 0;

  constructor(reading: Reading) {
    this.reading = reading;
    const { parser } = this;
    parser.on("opentag", (tag) => this.open(tag));
    parser.on("closetag", () => this.close());
    parser.on("text", (text) => this.addText(text));
    parser.on("cdata", (text) => this.addText(text));
    parser.on("error", ({ message }) => {
      // Both are common in files that people edit, and neither can change the graph.
      if (/XML declaration must be at the start|text data outside of root/.test(message)) return;
      this.fail(`the XML is broken: ${message.replace(/^[\d:]+ /, "").slice(0, 200)}`);
    });
  }

  read(text: string): void {
    this.parser.write(text);
    if (this.path.length === 0) this.parser.close();
    else
      this.reading.warnings.add(
        `line ${this.parser.line}: the XML ends inside <${this.path.at(-1)?.slice(0, 40)}>: the file seems cut short`,
      );
  }

  private fail(message: string): never {
    throw new InputError(message, this.parser.line);
  }

  private open({ name: qualified, attributes }: SaxesTagPlain): void {
    const name = qualified.slice(qualified.indexOf(":") + 1).toLowerCase();
    const depth = this.path.push(name);
    const need = (key: string): string => attributes[key] ?? this.fail(`<${name}> has no ${key}`);
    if (depth === 1 && name !== "graphml" && name !== "graph")
      this.fail(`this is XML, but not GraphML: it starts with <${name.slice(0, 40)}>`);
    if (this.dataDepth > 0) {
      // yEd keeps a label among its drawing instructions.
      if (name === "nodelabel" && this.nodes.at(-1)?.label === "") this.labelDepth = depth;
    } else if (name === "data") {
      this.dataDepth = depth;
      if (this.labelKey !== undefined && attributes.key === this.labelKey && this.path.at(-2) === "node")
        this.labelDepth = depth;
    } else if (name === "key") {
      if (
        /^(node|all)$/.test(attributes.for ?? "all") &&
        /^(label|name)$/i.test(attributes["attr.name"] ?? "")
      )
        this.labelKey ??= attributes.id;
    } else if (name === "graph" && depth <= 2) this.graphs++;
    else if (this.graphs !== (this.reading.options.index ?? 1)) return;
    else if (name === "edge") this.builder.addEdge(need("source"), need("target"));
    else if (name === "hyperedge") this.reading.warnings.add("the file's hyperedges are ignored");
    else if (name === "node") {
      this.nodes.push({ id: need("id"), label: "" });
      this.builder.addNode(need("id"));
    }
  }

  private addText(text: string): void {
    const node = this.nodes.at(-1);
    if (node && this.labelDepth === this.path.length) node.label += text.trim();
  }

  private close(): void {
    const depth = this.path.length;
    const name = this.path.pop();
    if (depth === this.labelDepth) this.labelDepth = 0;
    if (depth === this.dataDepth) this.dataDepth = 0;
    const node = name === "node" && this.dataDepth === 0 ? this.nodes.pop() : undefined;
    if (node?.label) this.builder.setLabel(node.id, node.label);
  }
}

/** Reads GraphML. Nested graphs are flattened. No entity is ever defined or fetched. */
export function readGraphml(bytes: Uint8Array, reading: Reading): ParsedGraph {
  const reader = new GraphmlReader(reading);
  reader.read(textOf(bytes, reading.warnings));
  if (reader.graphs === 0) throw new InputError("the GraphML has no <graph>", 1);
  chooseGraph(reader.graphs, reading);
  reader.builder.checkDeclarations(reading.warnings);
  return reader.builder.build(reading);
}
