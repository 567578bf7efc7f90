package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** What a text means under a type. The value is null only if a remark says why. */
public record Reading(@Nullable Value value, Remarks remarks) {}
