/** Sends and receives HTTP messages, with Netty and OkHttp. It knows nothing of cases. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.transport;

import org.jspecify.annotations.NullMarked;
