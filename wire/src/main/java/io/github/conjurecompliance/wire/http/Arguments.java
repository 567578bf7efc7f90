package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.value.Value;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of one call by name, and the token if the endpoint has auth. */
public record Arguments(Map<String, Value> values, @Nullable String auth) {}
