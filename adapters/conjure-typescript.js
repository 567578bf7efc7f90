// Drives a client from conjure-typescript, as generated or compiled: node conjure-typescript.js GENERATED_FOLDER
const { existsSync } = require("node:fs");
const { dependency, fetchFor, folder, isBinaryBody, ofPackage, serve, stop, valueOf } = require("./node-support.js");

const index = [`${folder}/index.js`, `${folder}/index.ts`].find(existsSync);
if (!index) stop(`${folder} has no index.ts or index.js. Give the folder that conjure-typescript wrote.`);
const { FetchBridge } = dependency("conjure-client");
let generated;
try {
    generated = require(index);
} catch (trouble) {
    stop(`${index} cannot be loaded. Is it what conjure-typescript wrote?\n${trouble}`);
}
// An API of one package has its services at the top.
const packages = [["", generated], ...Object.entries(generated)];

serve(request => {
    const { baseUrl, service, endpoint } = request;
    const holders = packages.filter(([, members]) => typeof members?.[service] === "function");
    if (holders.length === 0) throw new Error(`${folder} has no ${service}. Was it generated from this IR?`);
    const [, members] = ofPackage(request.package, holders, ([name]) => name);
    const client = new members[service](
        new FetchBridge({
            baseUrl,
            userAgent: { productName: "conjure-compliance-adapter", productVersion: "1.0.0" },
            token: request.authKind === "header" ? request.auth : undefined,
            fetch: fetchFor(request),
        }),
    );
    if (!client[endpoint]) throw new Error(`${service} has no ${endpoint}. Was it generated from this IR?`);
    // The generator moves optional parameters last, so the order is read off the method itself.
    const names = client[endpoint].toString().match(/\((.*?)\)/)[1].match(/\w+/g) ?? [];
    const values = names.map(name => {
        const argument = request.arguments.find(each => each.name === name);
        if (!argument) throw new Error(`The IR gives ${endpoint} no argument ${name}. Was the code generated from this IR?`);
        const value = valueOf(request, argument);
        // Where the client takes bytes for JSON, its request should show the bytes and not a Buffer's insides.
        return isBinaryBody(argument) ? Object.assign(Buffer.from(value, "base64"), { toJSON: () => value }) : value;
    });
    return () => client[endpoint](...values);
});
