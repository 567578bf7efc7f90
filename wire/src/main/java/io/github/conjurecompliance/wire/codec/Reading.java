package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** What a text means under a type. The value is null only if a violation says why. */
public record Reading(@Nullable Value value, Violations violations) {}
