// What the two Node adapters share: the protocol's loop, and loading generated code.
const { randomUUID } = require("node:crypto");
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { createInterface } = require("node:readline");

function stop(message) {
    console.error(message);
    process.exit(2);
}

const folder = path.resolve(process.argv[2] ?? stop(`Usage: node ${path.basename(process.argv[1])} GENERATED_FOLDER`));
if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    stop(`${folder} is no folder. Give the one that the generator wrote.`);
}

/** A package as the generated code sees it, wherever this file lies. */
function dependency(name, release = name) {
    const requireThere = Module.createRequire(path.join(folder, "index.js"));
    try {
        requireThere.resolve(name);
    } catch {
        stop(`${name} is not installed for ${folder}. Run \`npm install ${release}\` in that folder or one above it.`);
    }
    return requireThere(name);
}

// Generated TypeScript is compiled as it is loaded, without a check of its types.
require.extensions[".ts"] = (module, file) => {
    const compiler = dependency("typescript", "typescript@5");
    if (!compiler.transpileModule) stop("This TypeScript cannot compile from a script. Run `npm install typescript@5`, or compile the code.");
    const { outputText } = compiler.transpileModule(fs.readFileSync(file, "utf8"), {
        compilerOptions: { target: "es2020", module: "commonjs" },
    });
    module._compile(outputText, file);
};

/** The one among several that belongs to a package. Generators drop a package's first parts, and change its case. */
function ofPackage(packageName, candidates, nameOf) {
    const letters = text => text.toLowerCase().replace(/[^a-z0-9]/g, "");
    const fitting = candidates.filter(each => letters(packageName).endsWith(letters(nameOf(each))));
    return fitting.sort((a, b) => nameOf(b).length - nameOf(a).length)[0] ?? candidates[0];
}

/** An argument's value. JSON.parse is all the codec that these clients have. */
function valueOf(request, argument) {
    return JSON.parse(request.args[argument.name] ?? "null");
}

const isBinaryBody = ({ kind, type }) => kind === "body" && type.kind === "binary";

/** These clients leave cookies to the browser, so the adapter plays that part. */
function fetchFor({ authKind, cookieName, auth }) {
    return (url, init) => {
        const headers = new Headers(init?.headers);
        if (authKind === "cookie") headers.set("Cookie", `${cookieName}=${auth}`);
        return fetch(url, { ...init, headers });
    };
}

const isBytes = value => [Blob, ReadableStream, ArrayBuffer, Uint8Array].some(type => value instanceof type);

/** JSON.stringify alone writes -0 as 0, and NaN and the infinities as null, though the client has read them right. */
function toJson(result) {
    const negativeZero = randomUUID();
    const spell = (_, value) =>
        Object.is(value, -0) ? negativeZero : typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
    return JSON.stringify(result ?? null, spell).replaceAll(`"${negativeZero}"`, "-0.0");
}

async function answer(request, prepare) {
    // Whatever goes wrong outside the `try` is the adapter's trouble, and no rejection.
    const call = await prepare(request);
    let value;
    try {
        value = await call();
        if (isBytes(value)) value = Buffer.from(await new Response(value).arrayBuffer()).toString("base64");
    } catch (thrown) {
        const status = thrown.status;
        return thrown.body?.errorName ? { status, error: JSON.stringify(thrown.body) } : { status, failure: String(thrown) };
    }
    return { result: toJson(value) };
}

/** `prepare` turns a request into a function that makes the client's call, and does nothing else. */
async function serve(prepare) {
    for await (const line of createInterface({ input: process.stdin })) {
        const request = JSON.parse(line);
        const outcome = await answer(request, prepare).catch(trouble => ({ unsupported: String(trouble) }));
        console.log(JSON.stringify({ id: request.id, ...outcome }));
    }
}

module.exports = { dependency, fetchFor, folder, isBinaryBody, ofPackage, serve, stop, valueOf };
