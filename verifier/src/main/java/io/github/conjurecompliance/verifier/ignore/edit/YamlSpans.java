package io.github.conjurecompliance.verifier.ignore.edit;

import io.github.conjurecompliance.verifier.files.YamlDocuments;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Finds the spans of a YAML file from the marks of SnakeYAML's events. */
final class YamlSpans {
    private final ListText file;
    private final Parser parser;
    private int codePoints;
    private int chars;

    private YamlSpans(ListText file) {
        this.file = file;
        this.parser = new ParserImpl(new StreamReader(YamlDocuments.reader(file.text())), YamlDocuments.options());
    }

    static Span of(ListText file) {
        YamlSpans spans = new YamlSpans(file);
        while (!(spans.parser.peekEvent() instanceof NodeEvent)) {
            spans.parser.getEvent();
        }
        return spans.value();
    }

    private Span value() {
        Event event = parser.getEvent();
        int start = offset(event.getStartMark());
        if (!(event instanceof CollectionStartEvent collection)) {
            // A block scalar's mark lies past its line breaks.
            return Span.scalar(start, file.trimBack(offset(event.getEndMark()), start));
        }
        List<Span.Part> parts = new ArrayList<>();
        int end = start;
        while (!(parser.peekEvent() instanceof CollectionEndEvent)) {
            Span first = value();
            Span.Part part = event.is(Event.ID.MappingStart)
                    ? new Span.Part(first.start(), value())
                    : new Span.Part(collection.isFlow() ? first.start() : file.skipBlank(end), first);
            parts.add(part);
            end = part.value().end();
        }
        Mark close = parser.getEvent().getEndMark();
        return collection.isFlow()
                ? new Span(Span.YamlStyle.FLOW, start, offset(close), parts)
                : new Span(Span.YamlStyle.BLOCK, start, end, parts);
    }

    /** A mark counts code points. */
    private int offset(Mark mark) {
        chars = file.text().offsetByCodePoints(chars, mark.getIndex() - codePoints);
        codePoints = mark.getIndex();
        return chars;
    }
}
