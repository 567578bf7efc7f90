// Drives the client that conjure-typescript generated. Run build.js first.
const { createInterface } = require("node:readline");
const { FetchBridge, isConjureError } = require("conjure-client");
const built = require("node:path").resolve(process.argv[2] ?? `${__dirname}/target/core`);
const packages = Object.values(require(`${built}/client`));
const ir = require(`${built}/ir.json`);

// Whatever goes wrong here is the adapter's trouble, and no rejection.
function prepare({ baseUrl, service, endpoint, args, auth }) {
    const { endpoints } = ir.services.find(s => s.serviceName.name === service);
    const definition = endpoints.find(e => e.endpointName === endpoint);
    // The client leaves cookies to the browser, so the adapter plays that part.
    const cookie = definition.auth?.cookie && { Cookie: `${definition.auth.cookie.cookieName}=${auth}` };
    const bridge = new FetchBridge({
        baseUrl,
        userAgent: { productName: "typescript-example", productVersion: "1.0.0" },
        token: cookie ? undefined : auth,
        fetch: (url, init) => fetch(url, { ...init, headers: { ...init.headers, ...cookie } }),
    });
    const client = new (packages.find(p => p[service])[service])(bridge);
    // The generator moves optional parameters last, so the order is read off the method itself.
    const names = client[endpoint].toString().match(/\((.*?)\)/)[1].match(/\w+/g) ?? [];
    const values = names.map(name => {
        const value = JSON.parse(args[name] ?? "null");
        const isBinary = definition.args.find(a => a.argName === name).type.primitive === "BINARY";
        return isBinary ? Buffer.from(value, "base64") : value;
    });
    return () => client[endpoint](...values);
}

async function answer(request) {
    const call = prepare(request);
    let value;
    try {
        value = await call();
        if (value instanceof Blob) value = Buffer.from(await value.arrayBuffer()).toString("base64");
    } catch (thrown) {
        const status = isConjureError(thrown) ? thrown.status : undefined;
        if (thrown.body?.errorName) return { status, error: JSON.stringify(thrown.body) };
        return { status, failure: String(thrown) };
    }
    return { result: JSON.stringify(value ?? null) };
}

(async () => {
    for await (const line of createInterface({ input: process.stdin })) {
        const request = JSON.parse(line);
        const outcome = await answer(request).catch(trouble => ({ unsupported: String(trouble) }));
        console.log(JSON.stringify({ id: request.id, ...outcome }));
    }
})();
