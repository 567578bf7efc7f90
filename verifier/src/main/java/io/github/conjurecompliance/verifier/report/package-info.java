/** Shows the result of a run as JSON, HTML, Markdown, SVG, XML and text, and compares runs. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.report;

import org.jspecify.annotations.NullMarked;
