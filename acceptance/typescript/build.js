// Generates and compiles the client of conjure-typescript into a folder: node build.js [IR FOLDER].
// Maven unpacks the generator: run `mvn package -DskipTests` first.
const { execFileSync, execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const { resolve } = require("node:path");

const [ir = "../../verification-api.conjure.json", out = "target/core"] = process.argv.slice(2).map(name => resolve(name));
process.chdir(__dirname);
const tools = "../target/tools";
const generator = fs.existsSync(tools) && fs.readdirSync(tools).find(name => name.startsWith("conjure-typescript-"));
if (!generator) {
    console.error("conjure-typescript has not been unpacked. Run `mvn package -DskipTests` at the root first.");
    process.exit(1);
}

// Runs a step unless it has already run on the same inputs.
function once(stamp, inputs, step) {
    const digest = inputs.reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash("sha256")).digest("hex");
    if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== digest) {
        step();
        fs.writeFileSync(stamp, digest);
    }
}

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });
const generate = `${tools}/${generator}/bin/conjure-typescript`;

once("node_modules/.stamp", ["package-lock.json"], () =>
    execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" }),
);
once(`${out}/.stamp`, [ir, generate, "package-lock.json", "tsconfig.json"], () => {
    fs.rmSync(out, { recursive: true, force: true });
    fs.mkdirSync(`${out}/sources`, { recursive: true });
    fs.copyFileSync("tsconfig.json", `${out}/tsconfig.json`);
    node(generate, "generate", ir, `${out}/sources`, "--rawSource");
    node("node_modules/typescript/bin/tsc", "--project", out);
});
