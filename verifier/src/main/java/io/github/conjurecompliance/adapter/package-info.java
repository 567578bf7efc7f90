/**
 * Public API: how an implementation is plugged into the kit. A client is a {@link
 * io.github.conjurecompliance.adapter.ClientAdapter}, and a server is a {@link
 * io.github.conjurecompliance.adapter.RunningServer}.
 */
@NullMarked
package io.github.conjurecompliance.adapter;

import org.jspecify.annotations.NullMarked;
