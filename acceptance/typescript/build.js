// Generates and compiles the client into target/. Maven unpacks the generator: run `mvn package -DskipTests` first.
const { execFileSync, execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");

process.chdir(__dirname);
const ir = "../../verification-api.conjure.json";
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
once("target/.stamp", [ir, generate, "package-lock.json", "tsconfig.json"], () => {
    fs.rmSync("target", { recursive: true, force: true });
    fs.mkdirSync("target/sources", { recursive: true });
    fs.copyFileSync(ir, "target/ir.json");
    node(generate, "generate", ir, "target/sources", "--rawSource");
    node("node_modules/typescript/bin/tsc");
});
