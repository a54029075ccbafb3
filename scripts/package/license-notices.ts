import { readdirSync, readFileSync } from "node:fs";

/** The licenses of the packages that these bundled files belong to, which must travel with their code. */
export function licenseNotices(bundledFiles: readonly string[]): string {
  const folders = bundledFiles.flatMap(
    (file) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8").trim() : `By ${author?.name ?? author}.`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return ["These packages are bundled in this folder.\n", ...notices].join(`\n${"-".repeat(72)}\n`);
}
