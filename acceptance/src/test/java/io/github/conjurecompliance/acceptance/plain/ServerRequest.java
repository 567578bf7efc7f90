package io.github.conjurecompliance.acceptance.plain;

import okhttp3.Headers;
import okio.ByteString;

/** A request as it arrived. The path and the query are still escaped. */
record ServerRequest(String method, String path, String query, Headers headers, ByteString body) {}
