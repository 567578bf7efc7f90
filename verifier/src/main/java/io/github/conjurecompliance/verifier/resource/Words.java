package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of the names in an IR, which are all that it says about what an endpoint does. A noun is a name's words, each
 * cut to a stem that its plural has too, and joined by spaces.
 */
public final class Words {
    private static final Pattern BOUNDARY =
            Pattern.compile("[^\\p{Alnum}]+|(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})");
    private static final Pattern ENDING = Pattern.compile("((?<!s)s)?e?((?<!s)s)?$");
    private static final Map<String, String> IRREGULAR = Map.of("people", "person", "children", "child");
    private static final Set<String> ID_WORDS = Set.of("id", "ids", "rid", "rids", "uuid", "uuids", "ref");
    private static final Set<String> KEY_WORDS = Set.of("key", "keys", "handle", "slug");
    private static final Set<String> NAME_WORDS = Set.of("name", "names", "code", "codes", "number");
    private static final Set<String> PREPOSITIONS = Set.of("to", "from", "for", "on", "in", "of", "by", "with", "as");
    private static final Set<String> TYPE_PREFIXES =
            Set.of("create", "created", "add", "get", "new", "update", "delete", "list");
    private static final Set<String> TYPE_SUFFIXES =
            Set.of("response", "result", "request", "details", "summary", "info", "dto", "view", "service");

    private Words() {}

    /** In lower case. */
    public static List<String> of(String name) {
        return BOUNDARY.splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** {@code userId}, {@code user-id} and {@code user_id} are all {@code userid}. */
    public static String joined(String name) {
        return String.join("", of(name));
    }

    public static String first(String name) {
        return of(name).stream().findFirst().orElse("");
    }

    public static String last(String name) {
        List<String> words = of(name);
        return words.isEmpty() ? "" : words.get(words.size() - 1);
    }

    static boolean isId(String name) {
        return ID_WORDS.contains(last(name)) || KEY_WORDS.contains(last(name));
    }

    /** {@code id} for any word that means one, a stem such as that of {@code name} or {@code code}, or else nothing. */
    static String keyWord(String name) {
        String last = last(name);
        return ID_WORDS.contains(last) ? "id" : KEY_WORDS.contains(last) || NAME_WORDS.contains(last) ? stem(last) : "";
    }

    public static String noun(String name) {
        return noun(of(name));
    }

    /** What an id or a name belongs to: the noun of {@code order} for {@code OrderId}, and nothing for {@code id}. */
    static String owner(String name) {
        List<String> words = of(name);
        return noun(keyWord(name).isEmpty() ? words : words.subList(0, words.size() - 1));
    }

    /** The noun of {@code order} for {@code Order}, {@code OrderSummary} and {@code CreateOrderResponse}. */
    static String ofType(TypeName type) {
        List<String> words = of(type.name());
        int from = words.size() > 1 && TYPE_PREFIXES.contains(words.get(0)) ? 1 : 0;
        return noun(words.subList(from, words.size() - (TYPE_SUFFIXES.contains(last(type.name())) ? 1 : 0)));
    }

    /** The noun of {@code item} for {@code addItemToOrder}. It is empty if the name is only a verb. */
    static String afterVerb(String name) {
        return noun(of(name).stream()
                .skip(1)
                .dropWhile("all"::equals)
                .takeWhile(word -> !PREPOSITIONS.contains(word))
                .toList());
    }

    /** The noun and each shorter one that it ends with, the longest first. */
    static List<String> endings(String noun) {
        List<String> endings = new ArrayList<>();
        for (String rest = noun;
                !rest.isEmpty();
                rest = rest.substring((rest + " ").indexOf(' ')).strip()) {
            endings.add(rest);
        }
        return endings;
    }

    /** Whether one noun ends with the other, as {@code role assignment} does with {@code assignment}. */
    static boolean areAlike(String one, String other) {
        return endings(one).contains(other) || endings(other).contains(one);
    }

    static boolean isPlural(String name) {
        String last = last(name);
        return IRREGULAR.containsKey(last) || (last.endsWith("s") && !last.endsWith("ss") && !last.endsWith("us"));
    }

    private static String noun(List<String> words) {
        return words.stream().map(Words::stem).collect(Collectors.joining(" "));
    }

    private static String stem(String word) {
        String stem = ENDING.matcher(IRREGULAR.getOrDefault(word, word)).replaceFirst("");
        return stem.isEmpty() ? word : stem.replaceFirst("i$", "y").replaceFirst("lv$", "lf");
    }
}
