package io.github.conjurecompliance.verifier.reduce;

/** Shows that a command can fail and can succeed. Otherwise its results would not be about the API. */
final class Controls {
    private static final String ONLY_A_TYPE = """
        {"version":1,"errors":[],"services":[],"extensions":{},"types":[{"type":"object","object":{
          "typeName":{"name":"Plain","package":"com.example.plain"},
          "fields":[{"fieldName":"text","type":{"type":"primitive","primitive":"STRING"}}]}}]}
        """;
    private static final String ONLY_AN_ENDPOINT = """
        {"version":1,"errors":[],"types":[],"extensions":{},"services":[{
          "serviceName":{"name":"PlainService","package":"com.example.plain"},
          "endpoints":[{"endpointName":"ping","httpMethod":"GET","httpPath":"/ping","args":[],"errors":[],"markers":[],"tags":[]}]}]}
        """;

    private Controls() {}

    static void requireSuccessOnPlainApis(CodeGenerator generator) {
        requireSuccess(generator, ONLY_A_TYPE, "one plain type and no service");
        requireSuccess(generator, ONLY_AN_ENDPOINT, "one plain endpoint and no type");
    }

    static void requireFailureOnInvalidIr(CodeGenerator generator) {
        if (generator.failureOn("This is no IR.\n").isEmpty()) {
            throw new UntrustedException(
                    "the command succeeds even if {ir} is no IR, so its success proves nothing."
                            + " Make it exit with an error when one of its steps fails, as with set -e in a script.",
                    "");
        }
    }

    private static void requireSuccess(CodeGenerator generator, String ir, String content) {
        generator.failureOn(ir).ifPresent(failure -> {
            throw new UntrustedException(
                    "the command fails even on an API with " + content + ", so nothing was tested. Fix the command.",
                    failure);
        });
    }
}
