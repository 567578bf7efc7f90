package io.github.conjurecompliance.verifier.ignore;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Types a document out in one of the many ways that people do, with numbered comments. */
final class RandomLayout {
    private final Random random;
    private final boolean yaml;
    private final String step;
    private final List<String> ownLineComments = new ArrayList<>();

    RandomLayout(Random random, boolean yaml) {
        this.random = random;
        this.yaml = yaml;
        this.step = !yaml && random.nextInt(4) == 0 ? "\t" : " ".repeat(1 + random.nextInt(4));
    }

    /** The comments that an update has to keep, whatever it removes. */
    List<String> ownLineComments() {
        return ownLineComments;
    }

    Source print(Node root) {
        boolean block = yaml && !root.members().isEmpty() && random.nextInt(6) > 0;
        String text = (random.nextBoolean() ? comment() + "\n" : "")
                + (yaml && random.nextInt(5) == 0 ? "---\n" : "")
                + (block ? block(root, "").substring(1) : flow(root, ""))
                + (random.nextBoolean() ? "\n" : "");
        text = (random.nextInt(4) == 0 ? "\uFEFF" : "") + (random.nextInt(4) == 0 ? text.replace("\n", "\r\n") : text);
        Charset charset = random.nextInt(6) == 0 ? StandardCharsets.UTF_16LE : UTF_8;
        return new Source(yaml ? "list.yml" : "list.json", Bytes.of(text.getBytes(charset)));
    }

    private String block(Node node, String indent) {
        StringBuilder out = new StringBuilder();
        for (Node.Member member : node.members()) {
            Node value = member.value();
            out.append(newLine(indent)).append(member.key()).append(':');
            if (Removal.children(value).isEmpty() && !value.is(Node.Kind.STRING) && random.nextBoolean()) {
                out.append(pick("", " null", " ~")).append(trailing());
            } else if (member.key().equals("reason") && random.nextBoolean()) {
                out.append(pick(" |", " >-"))
                        .append('\n')
                        .append(indent)
                        .append("  ")
                        .append(value.text());
            } else if (Removal.children(value).isEmpty() || random.nextInt(4) == 0) {
                out.append(' ').append(flow(value, indent + step)).append(trailing());
            } else {
                boolean flush = value.is(Node.Kind.ARRAY) && random.nextBoolean();
                out.append(trailing()).append(block(value, flush ? indent : indent + step));
            }
        }
        for (Node item : node.items()) {
            out.append(newLine(indent)).append('-');
            if (item.is(Node.Kind.OBJECT) && random.nextInt(4) > 0) {
                String members = block(item, indent + "  ");
                out.append(members.stripLeading().startsWith("#") ? members : " " + members.stripLeading());
            } else {
                out.append(' ').append(flow(item, indent + step)).append(trailing());
            }
        }
        return out.toString();
    }

    private String flow(Node node, String indent) {
        if (node.is(Node.Kind.STRING)) {
            return scalar(node.text());
        }
        List<String> parts = new ArrayList<>();
        node.members().forEach(member -> parts.add(scalar(member.key()) + ": " + flow(member.value(), indent + step)));
        node.items().forEach(item -> parts.add(flow(item, indent + step)));
        boolean spread = random.nextBoolean();
        StringBuilder out = new StringBuilder(node.is(Node.Kind.OBJECT) ? "{" : "[");
        for (int i = 0; i < parts.size(); i++) {
            out.append(spread ? newLine(indent + step) : pick("", " ", yaml ? "" : " /* , */ "))
                    .append(parts.get(i));
            out.append(i < parts.size() - 1 || random.nextInt(4) == 0 ? "," : "")
                    .append(spread ? trailing() : "");
        }
        return out.append(spread ? newLine(indent) : "")
                .append(node.is(Node.Kind.OBJECT) ? '}' : ']')
                .toString();
    }

    private String scalar(String text) {
        if (yaml && text.matches("\\w[\\w/-]*") && random.nextBoolean()) {
            return text;
        } else if (yaml && Texts.oneLine(text).equals(text) && random.nextBoolean()) {
            return "'" + text.replace("'", "''") + "'";
        }
        return Texts.oneLine(JsonText.quote(text));
    }

    private String newLine(String indent) {
        return (random.nextInt(8) == 0 ? "\n" : "") + (random.nextInt(6) == 0 ? "\n" + indent + comment() : "") + "\n"
                + indent;
    }

    private String comment() {
        String text = "note " + ownLineComments.size() + ": - \"[\ud83d\ude00, }";
        ownLineComments.add(yaml ? "# " + text : pick("// " + text, "/* " + text + " */"));
        return ownLineComments.get(ownLineComments.size() - 1);
    }

    private String trailing() {
        return random.nextInt(4) > 0 ? "" : yaml ? " # a, b]" : " // a, b]";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
