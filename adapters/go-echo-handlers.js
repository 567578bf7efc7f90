// Writes an echo server's handlers for conjure-go: node go-echo-handlers.js echo-rules.json IMPORT_PATH_OF_THE_API > handlers.go
const [file, api] = process.argv.slice(2);
const rules = JSON.parse(require("node:fs").readFileSync(file, "utf8")).endpoints;
const title = name => name[0].toUpperCase() + name.slice(1);
const named = ({ package: full, name }) => `${full.split(".").pop()}.${name}`;
const scalars = { integer: "int", double: "float64", boolean: "bool", any: "any", binary: "[]byte", string: "string", uuid: "uuid.UUID",
    safelong: "safelong.SafeLong", datetime: "datetime.DateTime", rid: "rid.ResourceIdentifier", bearertoken: "bearertoken.Token" };
const key = t => (t.alias ? go(t) : { binary: "binary.Binary", boolean: "boolean.Boolean" }[t.kind] ?? go(t));
const go = t => t.alias || t.name ? named(t.alias ?? t) : t.kind === "map" ? `map[${key(t.key)}]${go(t.value)}`
    : t.item ? (t.kind === "optional" ? "*" : "[]") + go(t.item) : scalars[t.kind];
const body = t => t.kind === "binary" ? "io.ReadCloser" : t.kind === "optional" && t.item.kind === "binary" ? "*io.ReadCloser" : go(t);
const handlers = rules.map(({ service, endpoint, arguments: all, returns, authKind, does, given, error }) => {
    const parameters = all.map(a => `, ${a.name}Arg ${a.kind === "body" ? body(a.type) : go(a.type)}`).join("");
    const read = all.filter(a => a.kind === "body" && a.type.kind === "binary")
        .map(a => `if ${a.name}Arg, err = readWhole(${a.name}Arg); err != nil { return }; `).join("");
    const result = {
        throw: () => `${returns ? "result, " : ""}${named({ ...error, name: `New${error.name}` })}(${error.parameters.map(p => `${given[0]}Arg.${title(p)}`)})`,
        nothing: () => "nil",
        argument: () => `${returns.kind === "optional" && all.find(a => a.name === given[0]).type.kind !== "optional" ? "&" : ""}${given[0]}Arg, nil`,
        object: () => `${go(returns)}{${given.map(name => `${title(name)}: ${name}Arg`)}}, nil`,
        token: () => `${go(returns)}(token), nil`,
        absent: () => "result, nil",
    }[does]();
    return `func (${service}) ${title(endpoint)}(_ context.Context${authKind ? ", token bearertoken.Token" : ""}${parameters}) ` +
        `(${returns ? `result ${body(returns)}, ` : ""}err error) { ${read}return ${result} }\n`;
}).join("");
// Each struct embeds its interface, for the endpoints that get no requests.
const structs = new Set(rules.map(rule => `type ${rule.service} struct{ ${named({ ...rule, name: rule.service })} }\n`));
// Go's HTTP server drops what is left of a request's body once the response has started, so a handler reads it all first.
const readWhole = `func readWhole(body io.Reader) (io.ReadCloser, error) {
    all, err := io.ReadAll(body)
    return io.NopCloser(bytes.NewReader(all)), err
}\n`;
const imports = ["bytes", "context", "io", ...["services", "types", "errors"].map(name => `${api}/${name}`),
    ...["bearertoken", "binary", "boolean", "datetime", "rid", "safelong", "uuid"].map(name => `github.com/palantir/pkg/${name}`)];
console.log(`package main\n\n${imports.map(path => `import "${path}"\n`).join("")}\n${[...structs].join("")}\n${readWhole}\n${handlers}`);
