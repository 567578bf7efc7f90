package io.github.conjurecompliance.cli.api;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns an exception of Conjure's compiler into a message that names the user's file and, if possible, the line. */
final class CompileError {
    private static final Pattern WORD = Pattern.compile("[\\w-]+");

    private CompileError() {}

    /** {@code originals} has the user's file for the path of each copy that was compiled. */
    static InputException of(Throwable thrown, String apiName, Map<String, ConjureFile> originals) {
        ConjureFile file = null;
        SourceLine place = null;
        Throwable innermost = thrown;
        // The outer exceptions give the file and the place, and the innermost says what is wrong.
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            innermost = cause;
            for (Map.Entry<String, ConjureFile> copy : originals.entrySet()) {
                file = String.valueOf(cause.getMessage()).contains(copy.getKey()) ? copy.getValue() : file;
            }
            if (file != null && cause instanceof JsonParseException syntax) {
                place = new SourceLine(file.name(), syntax.getLocation().getLineNr());
            } else if (file != null && place == null && cause instanceof JsonMappingException mapping) {
                place = file.lineOf(mapping.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .filter(Objects::nonNull)
                        .toList());
            }
        }
        String problem = describe(innermost);
        for (Map.Entry<String, ConjureFile> copy : originals.entrySet()) {
            problem = problem.replace(copy.getKey(), copy.getValue().name());
        }
        if (place == null) {
            place = search(problem, file == null ? List.copyOf(originals.values()) : List.of(file), apiName);
        }
        return new InputException(
                place.file(),
                place.line(),
                "Conjure cannot compile this: "
                        + Texts.cut(problem.replaceAll("\\s+", " ").replaceFirst("[.: ]+$", ""), 600),
                suggestFix(innermost, file));
    }

    private static String suggestFix(Throwable problem, @Nullable ConjureFile file) {
        int noBreakSpace = file == null ? 0 : file.firstLineMatching("^ *([\\w-]+:|-)?\u00a0");
        if (noBreakSpace > 0) {
            return "Replace the no-break space on line " + noBreakSpace + " with a plain one";
        } else if (file != null && file.firstLineMatching("^\\W*(types|services)\\W*:") == 0) {
            return "A Conjure file has the key types or services. If this is another kind of file, move it out of the API's folder";
        } else if (problem instanceof UnrecognizedPropertyException unknown) {
            return Spelling.suggest(
                    unknown.getPropertyName(),
                    unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .toList());
        }
        return "Fix the definition";
    }

    /** Leaves out the names of the compiler's classes, which mean nothing to the user. */
    private static String describe(Throwable problem) {
        if (problem instanceof UnrecognizedPropertyException unknown) {
            return "the key " + Texts.quote(unknown.getPropertyName()) + " is unknown";
        } else if (problem.getClass() == MismatchedInputException.class) {
            Class<?> expected = ((MismatchedInputException) problem).getTargetType();
            if (expected != null
                    && (Map.class.isAssignableFrom(expected) || Collection.class.isAssignableFrom(expected))) {
                return Map.class.isAssignableFrom(expected)
                        ? "it expects keys and values here"
                        : "it expects a list here";
            }
        }
        String message =
                problem instanceof JsonProcessingException json ? json.getOriginalMessage() : problem.getMessage();
        return message == null
                ? problem.toString()
                : message.replaceFirst("^Cannot .*problem: (\\(java[\\w.]+\\) )?", "")
                        .replaceFirst(
                                "Unknown LocalReferenceType: TypeName\\{name=(\\w+)}", "the type $1 is not defined")
                        .replaceAll("com\\.palantir\\.conjure\\.[a-z.]+(Immutable)?", "")
                        // The parser of types marks the place with a caret on a line of its own.
                        .replaceFirst("\\R(.*)\\R *\\^\\s*$", ", in $1");
    }

    /** The compiler's later checks give no place, but they name the type that is missing or the declaration that is wrong. */
    private static SourceLine search(String problem, List<ConjureFile> files, String apiName) {
        Matcher missing = Pattern.compile("the type (\\w+) is not defined").matcher(problem);
        if (missing.find() && files.size() == 1) {
            return new SourceLine(
                    files.get(0).name(),
                    files.get(0).firstLineMatching("^[^#\n]*?(?<![\\w-])" + missing.group(1) + "(?![\\w-])"));
        }
        Set<String> words =
                WORD.matcher(problem).results().map(MatchResult::group).collect(Collectors.toSet());
        // The best match has the most of its names in the message: its own, and those of its owners.
        TreeMap<Long, List<SourceLine>> matches = new TreeMap<>();
        files.forEach(file -> file.lines().forEach((key, line) -> {
            List<String> names = List.of(key.replaceFirst("^[^#]*\\.", "").split("#", -1));
            if (words.contains(names.get(names.size() - 1))) {
                long score = 3 * names.stream().filter(words::contains).count() - names.size();
                matches.computeIfAbsent(score, unused -> new ArrayList<>()).add(line);
            }
        }));
        return matches.isEmpty()
                ? new SourceLine(files.size() == 1 ? files.get(0).name() : apiName, 0)
                : matches.lastEntry().getValue().get(0);
    }
}
