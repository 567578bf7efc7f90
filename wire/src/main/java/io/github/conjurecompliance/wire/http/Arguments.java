package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.value.Value;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one call carries: values by argument name, and the token if the endpoint has auth. */
public record Arguments(Map<String, Value> values, @Nullable String auth) {}
