package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import okio.ByteString;

/** Plugs in a client that has no generated interfaces. */
record ExampleAdapter(Api api, ExampleClient client) implements ClientAdapter {
    @Override
    public Outcome call(Call call) {
        Api.Endpoint endpoint = api.endpoint(call.packageName(), call.service(), call.endpoint());
        Map<String, Object> arguments = new HashMap<>();
        for (Api.Argument argument : endpoint.arguments()) {
            ByteString json = ByteString.encodeUtf8(call.args().getOrDefault(argument.name(), "null"));
            arguments.put(argument.name(), client.decoder().decode(argument.type(), json, Format.JSON));
        }

        // Only the call is inside the try: trouble before or after it is not the client's rejection.
        Object result;
        try {
            result = client.call(call.baseUri(), endpoint, arguments, call.auth());
        } catch (RemoteException e) {
            Outcome outcome =
                    e.error().map(json -> Outcome.error(json.toString())).orElse(Outcome.failure(e));
            return outcome.withStatus(e.status()).withCause(e);
        } catch (IOException | RuntimeException e) {
            return Outcome.failure(e);
        }

        if (endpoint.returns() == null) {
            return Outcome.result("null");
        }
        return Outcome.result(
                client.encoder().encode(endpoint.returns(), result, Format.JSON).utf8());
    }

    @Override
    public void close() {
        client.close();
    }
}
