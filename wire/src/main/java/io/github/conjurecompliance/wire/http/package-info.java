/** HTTP messages, and how they map to an endpoint's arguments, results and errors. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.http;

import org.jspecify.annotations.NullMarked;
