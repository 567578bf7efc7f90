package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** The result of reading a text as a type. If the value is null, a violation says why. */
public record Reading(@Nullable Value value, Violations violations) {}
