"""Drives a client from conjure-python: python3 conjure-python.py GENERATED_PACKAGE_FOLDER"""

import base64
import importlib
import inspect
import json
import os
import pkgutil
import re
import sys
from typing import Any, Callable, Dict, Iterable, List

try:
    import conjure_python_client as runtime
except ImportError as missing:
    sys.exit(f"{missing}. Run `pip install conjure-python-client` for {sys.executable}.")

Json = Dict[str, Any]
SCALARS = {"integer": int, "safelong": int, "double": float, "boolean": bool, "any": object}
# The runtime does not name itself, and the kit suggests a baseline only for a runtime that is named.
USER_AGENT = f"conjure-compliance-adapter/1.0.0 conjure-python-client/{runtime.__version__}"


def letters(name: str) -> str:
    return re.sub("[^a-z0-9]", "", name.lower())


def named(names: Iterable[str], wanted: str) -> str:
    """Generated names are in snake case, and a keyword has an underscore after it."""
    snake = re.sub("([A-Z])", r"_\1", wanted).lower()
    alike = sorted((name for name in names if letters(name) == letters(wanted)), key=lambda name: name.rstrip("_") != snake)
    if not alike:
        raise LookupError(f"The generated code has no {wanted}. Was it generated from this IR?")
    return alike[0]


def load(folder: str) -> List[Any]:
    if not os.path.isfile(os.path.join(folder, "__init__.py")):
        sys.exit(f"{folder} has no __init__.py. Give the package that conjure-python wrote.")
    parent, name = os.path.split(os.path.abspath(folder))
    sys.path.insert(0, parent)
    root = importlib.import_module(name)
    return [root] + [importlib.import_module(each.name) for each in pkgutil.walk_packages(root.__path__, name + ".")]


def find(modules: List[Any], package: str, name: str) -> Any:
    """The generator drops a package's first parts, so a module fits if the package ends with its name."""
    holders = [module for module in modules if hasattr(module, name)]
    if not holders:
        raise LookupError(f"The generated code has no {name}. Was it generated from this IR?")
    fitting = [module for module in holders if letters(package).endswith(letters(module.__name__.split(".")[-1]))]
    return getattr(max(fitting or holders, key=lambda module: len(module.__name__)), name)


def type_of(modules: List[Any], described: Json) -> Any:
    kind = described["kind"]
    if "name" in described:
        return find(modules, described["package"], described["name"])
    if kind == "optional":
        return runtime.OptionalType(type_of(modules, described["item"]))
    if kind in ("list", "set"):
        return runtime.ListType(type_of(modules, described["item"]))
    if kind == "map":
        return runtime.DictType(type_of(modules, described["key"]), type_of(modules, described["value"]))
    return SCALARS.get(kind, str)


def sends_bytes(method: Any) -> bool:
    """Some versions of the generator send every body as JSON, and so take binary as Base64 text."""
    return re.search(r"^\s+data=", inspect.getsource(method), re.MULTILINE) is not None


def value_of(modules: List[Any], request: Json, method: Any, argument: Json) -> Any:
    described = argument["type"]
    if argument["kind"] == "body" and described["kind"] == "binary" and sends_bytes(method):
        return base64.b64decode(argument["plain"][0])
    if described["kind"] == "double":
        return float(argument["plain"][0])
    given = json.loads(request["args"].get(argument["name"], "null"))
    if given is None and described["kind"] in ("list", "set", "map"):
        return {} if described["kind"] == "map" else []
    return runtime.ConjureDecoder().decode(given, type_of(modules, described))


def prepare(modules: List[Any], request: Json) -> Callable[[], Any]:
    configuration = runtime.ServiceConfiguration()
    configuration.uris = [request["baseUrl"]]
    configuration.max_num_retries = 0
    service = find(modules, request["package"], request["service"])
    client = runtime.RequestsClient.create(service, USER_AGENT, configuration)
    # A proxy from the environment would get the loopback traffic.
    client._requests_session.trust_env = False
    if request.get("authKind") == "cookie":
        # The generated methods take no cookie, so a user has to set it like this.
        client._requests_session.headers["Cookie"] = f"{request['cookieName']}={request['auth']}"

    method = getattr(client, named(vars(service), request["endpoint"]))
    parameters = inspect.signature(method).parameters
    values = {named(parameters, each["name"]): value_of(modules, request, method, each) for each in request["arguments"]}
    if request.get("authKind") == "header":
        values["auth_header"] = "Bearer " + request["auth"]
    return lambda: method(**values)


def answer(modules: List[Any], request: Json) -> Json:
    # Whatever goes wrong outside the `try` is the adapter's trouble, and no rejection.
    call = prepare(modules, request)
    returns = request.get("returns", {})
    binary = (returns["item"] if returns.get("kind") == "optional" else returns).get("kind") == "binary"
    try:
        value = call()
        if binary and hasattr(value, "read"):
            value = base64.b64encode(value.read()).decode()
    except runtime.ConjureHTTPError as thrown:
        status = thrown.response.status_code
        if not getattr(thrown, "error_name", None):
            return {"status": status, "failure": str(thrown)}
        error = {
            "errorCode": thrown.error_code,
            "errorName": thrown.error_name,
            "errorInstanceId": thrown.error_instance_id,
            "parameters": thrown.parameters,
        }
        return {"status": status, "error": json.dumps(error)}
    except Exception as thrown:
        return {"failure": repr(thrown)}
    return {"result": json.dumps(runtime.ConjureEncoder().default(value))}


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    modules = load(sys.argv[1])
    for line in sys.stdin:
        request = json.loads(line)
        try:
            outcome = answer(modules, request)
        except Exception as trouble:
            outcome = {"unsupported": repr(trouble)}
        print(json.dumps({"id": request["id"], **outcome}), flush=True)


if __name__ == "__main__":
    main()
