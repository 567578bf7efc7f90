// Drives a client from conjure-lite, as generated or compiled: node conjure-lite.js GENERATED_FOLDER
const { readdirSync } = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { dependency, fetchFor, folder, isBinaryBody, ofPackage, serve, valueOf } = require("./node-support.js");

dependency("conjure-lite");

/** Each endpoint is a file, PACKAGE/Service/endpoint.ts. */
function filesIn(parent) {
    return readdirSync(path.join(folder, parent), { withFileTypes: true })
        .filter(entry => entry.name !== "node_modules")
        .flatMap(entry => (entry.isDirectory() ? filesIn(`${parent}/${entry.name}`) : [`${parent}/${entry.name}`]));
}
const files = filesIn("");

serve(async request => {
    const { baseUrl, service, endpoint } = request;
    const fitting = files.filter(file => file.replace(/\.[jt]s$/, "").endsWith(`/${service}/${endpoint}`));
    if (fitting.length === 0) throw new Error(`${folder} has no ${service}/${endpoint}. Was it generated from this IR?`);
    const file = path.join(folder, ofPackage(request.package, fitting, each => path.dirname(path.dirname(each))));
    const generated = file.endsWith(".ts") ? require(file) : await import(pathToFileURL(file));
    const call = generated[endpoint].bind(null, {
        baseUrl,
        servicePath: "",
        tokenProvider: request.authKind === "header" ? () => request.auth : undefined,
        fetchFn: fetchFor(request),
    });
    const values = request.arguments.map(argument => {
        const value = valueOf(request, argument);
        return isBinaryBody(argument) ? new Blob([Buffer.from(value, "base64")]) : value;
    });
    return () => call(...values);
});
