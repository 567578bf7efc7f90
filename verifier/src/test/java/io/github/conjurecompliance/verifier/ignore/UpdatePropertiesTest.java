package io.github.conjurecompliance.verifier.ignore;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.report.Runs;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class UpdatePropertiesTest {
    private static final List<String> TEXTS = List.of(
            "null",
            "1",
            "1",
            "",
            " ",
            "it's",
            "a: #b",
            "{\"a\":[1]}",
            "- x",
            "\\",
            "a\nb",
            "\ud83d\ude00",
            "\ud800",
            "\u0085\u2028\u007f",
            "// c",
            "*",
            "9".repeat(300));
    private static final Suite SUITE = suite();

    private static Suite suite() {
        Node text = Node.of("positive", List.of("\"a\"", "\"\"")).with("negative", TEXTS);
        Node number = Node.of("positive", List.of("1")).with("negative", List.of("true"));
        return Runs.suite(Node.of(
                        "client",
                        Node.of("autoDeserialize", Node.of("text", text).with("number", number)))
                .with("server", Node.of("autoDeserialize", Node.of("echo", text)))
                .toString());
    }

    @Property(tries = 1000, seed = "6")
    void anUpdateMakesTheRunGreenKeepsTheRestAndSettles(@ForAll long seed) {
        Random random = new Random(seed);
        RandomLayout layout = new RandomLayout(random, random.nextBoolean());
        Source before = layout.print(randomList(random));
        Set<Side> sides = random.nextBoolean() ? Set.of(Side.CLIENT) : Set.of(Side.values());
        boolean strict = random.nextBoolean();
        Map<Case, Fate> fates = randomFates(random);
        IgnoreList old = IgnoreList.load(before);

        Source after;
        try {
            after = revised(before, Runs.of(SUITE, sides, old, strict, fates::get));
        } catch (InputException e) {
            throw new AssertionError(before.text(), e);
        }

        String both = before.text() + "\n=== became ===\n" + after.text();
        IgnoreList list = IgnoreList.load(after);
        RunResult rerun = Runs.of(SUITE, sides, list, strict, fates::get);

        assertThat(rerun.count(Status.FAILED)).as("%s", both).isZero();
        // An update leaves two things for a person: a pattern with a reason that matches nothing, and one that may be
        // for the other side.
        IgnoreFile kept = IgnoreFileReader.read(after);
        List<Node> explained = kept.selectors().stream()
                .filter(each -> each.ignoreEntry().reason() != null)
                .map(IgnoreFile.Selector::node)
                .toList();
        List<Node> sideless = kept.selectors().stream()
                .filter(each -> sides.size() == 1 && each.side() == null && each.by() != IgnoreFile.By.ID)
                .map(IgnoreFile.Selector::node)
                .toList();
        assertThat(rerun.isPartial() ? List.<IgnoreAudit.Problem>of() : IgnoreAudit.of(kept, rerun))
                .as("%s", both)
                .allMatch(problem -> sideless.contains(problem.node())
                        || (explained.contains(problem.node()) && problem.text().contains("matches no case")));
        assertThat(revised(after, rerun).content()).as("%s", both).isEqualTo(after.content());
        assertThat(layout.ownLineComments()).as("%s", both).allMatch(after.text()::contains);
        assertThat(after.charset()).isEqualTo(before.charset());

        for (Case each : SUITE.cases()) {
            Fate fate = sides.contains(each.side()) ? fates.get(each) : Fate.NOT_SELECTED;
            boolean needed =
                    fate == Fate.BREAK_MUST || fate == Fate.BREAK_OTHERWISE || (strict && fate == Fate.BREAK_SHOULD);
            if (fate != Fate.PASS) {
                Optional<IgnoreEntry> was = old.find(new CaseTest(each), Runs.symptom(fate));
                Optional<IgnoreEntry> is = list.find(new CaseTest(each), Runs.symptom(fate));
                assertThat(is.isPresent()).as("%s in %s", each, both).isEqualTo(needed || was.isPresent());
                was.ifPresent(entry -> assertThat(is.orElseThrow().reason())
                        .as("%s in %s", each, both)
                        .isEqualTo(entry.reason()));
            }
        }
    }

    private static Source revised(Source source, RunResult result) {
        return new Source(source.name(), UpdatedList.of(source, result).content());
    }

    private static Map<Case, Fate> randomFates(Random random) {
        List<Fate> kinds = new ArrayList<>(List.of(Fate.PASS));
        kinds.addAll(some(
                random,
                List.of(Fate.BREAK_MUST, Fate.BREAK_OTHERWISE, Fate.BREAK_SHOULD, Fate.SKIP, Fate.NOT_SELECTED),
                2));
        Map<Case, Fate> fates = new HashMap<>();
        SUITE.cases().forEach(each -> fates.put(each, kinds.get(random.nextInt(kinds.size()))));
        return fates;
    }

    private static Node randomList(Random random) {
        List<Node.Member> top = new ArrayList<>();
        for (String side : some(random, List.of("client", "server"), 2)) {
            Map<String, List<String>> endpoints = new LinkedHashMap<>();
            for (String endpoint : some(random, List.of("text", "number", "echo"), 2)) {
                endpoints.put(endpoint, some(random, TEXTS, 1 + random.nextInt(12)));
            }
            top.add(new Node.Member(
                    side,
                    Node.of("misnamed", random.nextInt(5) == 0 ? Map.of() : null)
                            .with("autoDeserialize", random.nextInt(5) == 0 ? null : endpoints)));
        }
        List<Node> rules = new ArrayList<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            rules.add(randomRule(random, i));
        }
        if (!rules.isEmpty() || random.nextBoolean()) {
            top.add(new Node.Member("rules", Node.array(rules)));
        }
        Collections.shuffle(top, random);
        return Node.object(top);
    }

    private static Node randomRule(Random random, int number) {
        List<String> ids = new ArrayList<>(
                some(random, SUITE.cases().stream().map(Case::id).toList(), 20));
        ids.add(
                random.nextBoolean()
                        ? "client/a/b/gone"
                        : SUITE.cases().get(random.nextInt(5)).id());
        List<String> symptoms =
                some(random, List.of("accepts-number-as-string", "string-trimmed", "zero-sign-lost"), 4);
        List<Node.Member> members =
                new ArrayList<>(Node.of("ids", symptoms.isEmpty() || random.nextBoolean() ? ids : null)
                        .with("symptoms", symptoms.isEmpty() ? null : symptoms)
                        .with(
                                "globs",
                                random.nextBoolean()
                                        ? null
                                        : some(random, List.of("**/number/*", "**/gone", "server/**/positive-*"), 2))
                        .with("topics", random.nextInt(4) > 0 ? null : some(random, List.of("primitives", "gone"), 2))
                        .with("reason", random.nextBoolean() ? null : "# because " + number)
                        .members());
        // Beside symptoms alone, an empty key is a mistake.
        boolean hasIds = members.stream().anyMatch(member -> member.key().equals("ids"));
        members.removeIf(member -> !hasIds && member.value().toString().equals("[]"));
        Collections.shuffle(members, random);
        return Node.object(members);
    }

    /** Each item with a chance of one in {@code odds}. */
    private static <T> List<T> some(Random random, List<T> items, int odds) {
        return items.stream().filter(item -> random.nextInt(odds) == 0).toList();
    }
}
